"""The expected values are pvlib's, from its Perez run on every hour."""

import re
from functools import cache

import pandas as pd
import pytest

from helpers import REPO
from suntilt.checks.validation import PVLIB_YEARS, validate
from suntilt.names import ACCURACY, SKY_MODELS
from suntilt.physics.sky import KINDS_OF_DAY

pytestmark = pytest.mark.xdist_group("validation")  # so that each year is run once

SAMPLES = [
    "chicago_tmy3.epw",
    "lhasa_cswd.epw",
    "morelia_tmyx.epw",
    "pvgis_tmy_45_8.csv",
    "pvgis_tmy_45_8.epw",
]
TARGETS = {
    "tilt_error_deg": 4,
    "loss_at_our_tilt_pct": 0.15,
    "fixed_error_pct": 5,
    "two_axis_error_pct": 7,
}

all_errors_of = cache(lambda path: validate([path]))


def errors_of(path):
    return all_errors_of(path).query("diffuse == 'measured'")


def check(path):
    errors = errors_of(path)
    ours = errors[errors["kinds_of_day"] == KINDS_OF_DAY].set_index("sky")[list(TARGETS)].abs()
    assert len(ours) == 2 and (ours <= list(TARGETS.values())).all(axis=None)
    stated = [float(number) for number in re.findall(r"([\d.]+)[°%]", ACCURACY)]
    assert (ours.loc["hay_davies"].drop("loss_at_our_tilt_pct") <= stated).all()


@pytest.mark.parametrize("path", PVLIB_YEARS, ids=lambda path: path.name)
def test_pvlibs_years(path):
    check(path)


@pytest.mark.parametrize("name", SAMPLES)
def test_sample_years(samples, name):
    check(samples / name)


@pytest.mark.parametrize("path", PVLIB_YEARS, ids=lambda path: path.name)
def test_a_mix_of_days_beats_the_average_day_under_the_same_sky(path):
    perez = errors_of(path).query("sky == 'perez'").set_index("kinds_of_day")[list(TARGETS)].abs()
    assert (perez.loc[KINDS_OF_DAY] < perez.loc[1]).all()


def test_the_documented_errors_are_the_measured_ones(samples):
    errors = pd.concat(map(all_errors_of, [*PVLIB_YEARS, *(samples / name for name in SAMPLES)]))
    worst = errors.set_index(["sky", "kinds_of_day", "diffuse"])[list(TARGETS)].abs()
    methods = (REPO / "docs/methods.md").read_text().replace("**", "")
    for (sky, kinds, diffuse), row in worst.groupby(level=[0, 1, 2]).max().iterrows():
        days = "Average" if kinds == 1 else "Five kinds"
        given = "Given" if diffuse == "measured" else "Estimated"
        numbers = "{:.1f}° | {:.2f}% | {:.1f}% | {:.1f}%".format(*row)
        assert f"| {SKY_MODELS[sky]} | {days} | {given} | {numbers} |" in methods
    assert ACCURACY in " ".join((REPO / "README.md").read_text().split())
