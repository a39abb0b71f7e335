"""`python batch.py SITES` prints our CPU seconds a site for 13 tilts, in either version."""

import sys
import time

import numpy as np

from suntilt.physics.mounts import light_in_blocks, mount_yields
from suntilt.physics.sky import Climate, Sky
from suntilt.physics.sun import monthly_extraterrestrial_kwh_m2_day


def random_climate(sites):
    """Each site has its own latitude, so that none can share the sun's path with another."""
    random = np.random.default_rng(0)
    latitude = random.uniform(-60, 60, sites)
    clearness = random.uniform(0.3, 0.7, (sites, 12))
    ghi = monthly_extraterrestrial_kwh_m2_day(latitude) * clearness
    return Climate(latitude, np.zeros(sites), ghi, ghi * (1 - clearness))


def seconds_a_site(sites, work):
    climate, start = random_climate(sites), time.process_time()
    for light in light_in_blocks(climate, Sky()):
        work(light)
    return (time.process_time() - start) / sites


def thirteen_tilts(light):
    return mount_yields(light, ["fixed", "monthly"]).values()


if __name__ == "__main__":
    print(seconds_a_site(int(sys.argv[1]), thirteen_tilts))
