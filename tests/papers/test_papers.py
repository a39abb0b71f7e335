"""Expected values are the papers' printed ones, or else an independent prototype's, as marked."""

from functools import cache

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from pytest import approx

from helpers import REPO, plain_climate, published, published_path
from suntilt.config import resolve
from suntilt.papers import load_paper, paper_names
from suntilt.papers.barbon import model as barbon
from suntilt.papers.interface import every_reading
from suntilt.physics.calendar import MONTHS, mean_by_month
from suntilt.radiation.record import Site, site_table
from suntilt.reporting.claims import last_digit
from suntilt.sources.one_site import load_paper_sites


@cache
def tables(paper):
    sites = pd.DataFrame()
    if settings := resolve()["papers"].get(paper):
        sites, _ = load_paper_sites(REPO / "config" / settings["sites"], settings["sources"])
    return every_reading(load_paper(paper), sites)


def less_printed(paper, table, reading="reconstructed"):
    printed = published(f"{paper}_{table}")
    ours = tables(paper)[f"{reading}/{table}"]
    assert list(ours.columns) == list(printed.columns)
    return ours.set_index(ours.columns[0]) - printed.set_index(printed.columns[0])


@pytest.mark.parametrize("table", ["table1", "tables2_3", "table4", "annual"])
def test_golub_rounds_to_every_printed_digit(table):
    printed = pd.read_csv(published_path(f"golub_{table}"), dtype=str)
    keys = [name for name in ("latitude_deg", "mount", "day") if name in printed]
    ours = tables("golub")[f"reconstructed/{table}"].astype(dict.fromkeys(keys, str))
    both = printed.merge(ours, on=keys, suffixes=("", "_ours"))
    assert len(both) == len(printed) == len(ours)
    for column in printed.columns.drop(keys):
        miss = (both[column].astype(float) - both[f"{column}_ours"]).abs()
        assert (miss <= both[column].map(last_digit) / 2).all()


def test_golubs_other_readings_against_the_prototype():
    printed, corrected = (tables("golub")[f"{name}/annual"] for name in ("printed", "corrected"))
    assert_allclose(printed["efficiency_pct"][:2], [49.11, 61.99], atol=0.01)
    assert_allclose(
        corrected["efficiency_pct"][[0, 1, 2, 3, 5]], [41.77, 58.97, 68.92, 95.86, 61.03], atol=0.01
    )
    assert_allclose(
        tables("golub")["corrected/table1"]["day_length_h"], [12.21, 16.45, 8], atol=0.005
    )


def test_golubovska_against_the_print():
    miss = less_printed("golubovska", "table2").abs()
    assert (miss <= 1).sum().sum() == 340 and (miss == 0).sum().sum() >= 325
    printed = published("golubovska_table2")
    printed.loc[printed["latitude_deg"] == 70, "dec"] = np.nan  # printed as 100, in polar night
    assert (
        tables("golubovska")["reconstructed/table2"].isna().to_numpy() == printed.isna().to_numpy()
    ).all()


def test_golubovskas_other_readings_against_the_prototype():
    assert (less_printed("golubovska", "table2", "printed").abs() <= 1).sum().sum() == 40
    yearly = tables("golubovska")["corrected/yearly_tilts"]
    assert list(yearly["corrected_deg"]) == [16, 32, 43]
    assert_allclose(yearly["reconstructed_loss_pct"], [0.1, 0.9, 3.7], atol=0.05)


def test_li_against_the_print():
    miss = less_printed("li", "table1").abs().mean()
    assert miss["fixed_tilt_deg"] <= 0.7 and miss["vertical_axis_tilt_deg"] <= 0.7
    assert miss["gain_over_fixed"] <= 0.012 and miss["share_of_two_axis"] <= 0.002


def test_lis_misprint_lowers_only_the_trackers_tilt():
    shift = (less_printed("li", "table1", "printed") - less_printed("li", "table1")).mean()
    assert shift["fixed_tilt_deg"] == 0
    assert shift["vertical_axis_tilt_deg"] == approx(-2.4, abs=0.2)  # the prototype


def test_barbon_against_the_print():
    tilts = less_printed("barbon", "table3").abs()
    assert tilts.loc["Almeria"].max() <= 1 and tilts[list(MONTHS)].mean(axis=None) <= 2
    printed = published("barbon_table4").set_index("site").loc["Almeria"]
    assert (less_printed("barbon", "table4").loc["Almeria"].abs() / printed).max() <= 0.02


def test_which_of_barbons_cities_face_the_pole():
    june = {
        r: tables("barbon")[f"{r}/table3"].set_index("site")["jun"]
        for r in ("printed", "reconstructed", "corrected")
    }
    assert june["printed"]["Medellin"] == 0 and june["reconstructed"]["Bangkok"] == 0.1
    assert june["reconstructed"]["Medellin"] == -june["corrected"]["Medellin"] > 10
    assert june["corrected"]["Bangkok"] < -5


def test_the_fourier_series_keeps_each_months_mean():
    means = np.random.default_rng(0).uniform(2, 3, (5, 12))
    assert_allclose(mean_by_month(barbon.fourier_days(means)), means)


@pytest.mark.parametrize(
    ("reading", "season", "panel", "largest", "mean"),
    [
        ("reconstructed", "summer", "continuous", 33.4, 13.3),
        ("reconstructed", "winter", "continuous", 13.6, 5.2),
        ("reconstructed", "equinox", "continuous", 0, 0),
        ("reconstructed", "summer", "hourly", 35.3, 14.4),
        ("reconstructed", "equinox", "hourly", 7.5, 3.8),
        ("reconstructed", "winter", "hourly", 15.0, 6.8),
        ("reconstructed", "summer", "horizontal", 90, 52.2),
        ("reconstructed", "summer", "tilted", None, 62.7),
        ("corrected", "summer", "continuous", 31.5, None),
    ],
)
def test_diaconescu_against_the_prototype(reading, season, panel, largest, mean):
    row = (
        tables("diaconescu")[f"{reading}/incidence"]
        .set_index(["season", "panel"])
        .loc[season, panel]
    )
    assert largest is None or row["largest_deg"] == approx(largest, abs=0.2)
    assert mean is None or row["mean_deg"] == approx(mean, abs=0.2)


@pytest.mark.parametrize("latitude", [-90, -66.5, -34, 0, 5, 52, 66.5, 78])
@pytest.mark.parametrize("paper", paper_names())
def test_every_paper_advises_anywhere(paper, latitude):
    _, _, ghi, dhi = plain_climate(latitude)
    for advice in load_paper(paper).advise(
        site_table([Site("x", latitude, 0, 0, ghi[0], dhi[0], "test")])
    ):
        assert "nan" not in advice.text
        assert advice.mount is None or 0 <= advice.tilt_deg <= 90
