"""`make bench`: each speed target as a ratio within this one run. It exits with 1 on a miss."""

import argparse
import os
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

import numpy as np

from peer import Peer
from suntilt.physics.mounts import light_in_blocks, mount_yields
from suntilt.physics.sky import Climate, Sky, light_at
from suntilt.physics.sun import monthly_extraterrestrial_kwh_m2_day

EXAMPLE = Path(__file__).resolve().parents[1] / "examples" / "almeria.csv"
PEER_SITES, BATCH_SITES = 20, 5000
missed = []


def show(measure, value, *, at_most=None, at_least=None):
    met = (at_most is None or value <= at_most) and (at_least is None or value >= at_least)
    target = f"at most {at_most}" if at_most else f"at least {at_least}" if at_least else ""
    print(f"{measure:<72}{value:>10.4g}  {target}{'' if met else '  MISSED'}", flush=True)
    if not met:
        missed.append(measure)


def seconds(*arguments, repeats=1):
    """The median wall time of a Python command, each time in a new folder."""
    times = []
    for _ in range(repeats):
        with tempfile.TemporaryDirectory() as folder:
            start = time.perf_counter()
            command = [sys.executable, *map(str, arguments)]
            subprocess.run(command, cwd=folder, check=True, capture_output=True)
            times.append(time.perf_counter() - start)
    return median(times)


def thirteen_tilts():
    """Sites of random climate, each at its own latitude. Returns the peer's seconds a site."""
    random = np.random.default_rng(0)
    latitude = random.uniform(-60, 60, BATCH_SITES)
    clearness = random.uniform(0.3, 0.7, (BATCH_SITES, 12))
    ghi = monthly_extraterrestrial_kwh_m2_day(latitude) * clearness
    climate = Climate(latitude, np.zeros(BATCH_SITES), ghi, ghi * (1 - clearness))

    start = time.process_time()
    for light in light_in_blocks(climate, Sky()):
        mount_yields(light, ["fixed", "monthly"])
    ours_s = (time.process_time() - start) / BATCH_SITES

    peer_s, lost, apart = [], [], []
    for site in range(PEER_SITES):
        light = light_at(climate.at([site]), Sky())
        sky = Peer(latitude[site]).same_sky(light)
        start = time.process_time()
        peer = Peer(latitude[site])
        best = peer.best_kwh_m2(sky)
        peer_s.append(time.process_time() - start)
        fixed, monthly = mount_yields(light, ["fixed", "monthly"]).values()
        tilts = zip([*fixed.tilt_deg[0], *monthly.tilt_deg[0]], peer.periods, strict=True)
        lost.append(max(1 - np.array([peer.energy_kwh_m2(*each, sky) for each in tilts]) / best))
        ours = np.array([fixed.annual_kwh_m2[0], monthly.annual_kwh_m2[0]])
        # Hourly samples leave an error of their own, so the totals are also compared on finer ones.
        fine = Peer(latitude[site], "6min")
        bests = best, fine.best_kwh_m2(fine.same_sky(light))
        apart.append([max(abs(ours / [each[0], each[1:].sum()] - 1)) for each in bests])
    show("13 tilts, the peer (ms a site)", 1000 * median(peer_s))
    show("13 tilts, ours (ms a site)", 1000 * ours_s)
    show("  times faster", median(peer_s) / ours_s, at_least=50)
    show("  the peer's energy lost at any of our tilts (%)", 100 * max(lost), at_most=0.05)
    hourly_pct, fine_pct = 100 * np.max(apart, axis=0)
    show("  our annual totals against the peer's, worst site (%)", hourly_pct)
    show("  the same with the peer in steps of 6 minutes (%)", fine_pct, at_most=0.05)
    return median(peer_s)


def one_site():
    pvlib_s = seconds("-c", "import pvlib", repeats=5)
    place = "--latitude", 36.84, "--longitude", -2.4
    site_s = seconds("-m", "suntilt", "site", *place, "--radiation", EXAMPLE, "--json", repeats=5)
    show("suntilt site --json (s)", site_s)
    show("  over import pvlib", site_s / pvlib_s, at_most=2)
    show("suntilt --help (s)", seconds("-m", "suntilt", "--help", repeats=5))


def reproduction():
    import_s = seconds("-c", "import pvlib, matplotlib.pyplot", repeats=5)
    run_s = seconds("-m", "suntilt", "reproduce", "--cores", 2)
    show("The reproduction, 2 cores (s)", run_s)
    show("  over import pvlib, matplotlib.pyplot", run_s / import_s, at_most=20)


def studies(peer_s, sites):
    world = [sites.resolve()] if sites else ["--grid", 1]
    world_s = seconds("-m", "suntilt", "study", *world, "--cores", 2)
    tenth_s = seconds("-m", "suntilt", "study", "--grid", 10**0.5, "--cores", 2)
    show("64,800 cells with the report, 2 cores (s)", world_s)
    show("  in sites of the peer", world_s / peer_s, at_most=3000)
    show("  over a tenth of the cells", world_s / tenth_s, at_most=11)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--world", type=Path, help="a 1° grid of real data, in place of clear sky")
    world = parser.parse_args().world
    print(f"{os.cpu_count()} cores, Python {sys.version.split()[0]}")
    peer_s = thirteen_tilts()
    one_site()
    reproduction()
    studies(peer_s, world)
    peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss
    show(
        "Most memory in any job (MB)",
        peak / (2**20 if sys.platform == "darwin" else 2**10),
        at_most=1000,
    )
    sys.exit(bool(missed))
