import numpy as np
import pandas as pd
import pvlib
import pytest
from numpy.testing import assert_allclose
from pytest import approx

from helpers import AWKWARD_LATITUDES
from suntilt.checks.sun_check import spa_declination_deg
from suntilt.physics import clear_sky, sun
from suntilt.physics.arrays import arccos_deg
from suntilt.physics.calendar import DAYS, day_of_year
from suntilt.physics.sun_path import sun_path


def cooper_deg(month, day):
    return sun.sine_declination_deg(day_of_year(month, day), equinox_day=81)


def test_the_reference_gives_nrels_spa_case():
    time = pd.DatetimeIndex(["2003-10-17 12:30:30-07:00"])
    spa = pvlib.solarposition.spa_python(time, 39.742476, -105.1786, 1830.14, delta_t=67)
    assert [spa["elevation"].item(), spa["azimuth"].item()] == approx(
        [39.872046, 194.340241], abs=1e-6
    )
    # Our vectors, given SPA's declination and hour angle, are off by the parallax alone.
    hour_angle = pvlib.solarposition.hour_angle(time, -105.1786, spa["equation_of_time"])
    ours = sun.sun_direction(39.742476, spa_declination_deg(time), np.asarray(hour_angle))
    assert ours.angle_to_deg(sun.direction(90 - 39.872046, 194.340241)) < 0.005


def test_declinations_against_pvlib():
    assert_allclose(sun.DECLINATION_DEG, spa_declination_deg(), atol=0.01)
    cooper = np.degrees(pvlib.solarposition.declination_cooper69(DAYS))
    assert_allclose(sun.sine_declination_deg(DAYS, 81), cooper, atol=1e-9)


def test_duffie_and_beckman_example_1_6_1():
    angles = 43, cooper_deg(2, 13), -22.5
    by_vectors = sun.sun_direction(*angles).angle_to_deg(sun.direction(45, 195))
    assert by_vectors == approx(35, abs=0.5)
    assert arccos_deg(sun.duffie_beckman_cos_incidence(*angles, 45, 195)) == approx(by_vectors)


def test_duffie_and_beckman_example_1_6_2():
    rays = sun.sun_direction(43, cooper_deg(7, 1), 97.5)
    assert rays.zenith_deg == approx(79.6, abs=0.05)
    assert rays.azimuth_deg - 180 == approx(112, abs=0.5)


def test_duffie_and_beckman_examples_2_8_1_and_2_8_2():
    up = sun.sun_direction(43, cooper_deg(8, 22), -7.5).up
    factors = clear_sky.climate_factors(43, northern_winter=False)
    beam = clear_sky.hottel_transmittance(up, clear_sky.hottel_coefficients(0.27), factors)
    top = sun.extraterrestrial_w_m2(day_of_year(8, 22)) * up
    assert beam == approx(0.62, abs=0.005)
    # The book rounds the transmittance to two digits on the way, which is worth 0.8%.
    assert top * beam == approx(702, rel=0.008)
    assert top * (beam + clear_sky.liu_jordan_diffuse_transmittance(beam)) == approx(802, rel=0.008)


def test_hottels_winter_is_the_local_one():
    assert clear_sky.climate_factors(-40, False) == clear_sky.climate_factors(40, True)
    assert clear_sky.climate_factors(40, True) == (1.03, 1.01, 1.00)  # Hottel (1976)


@pytest.mark.parametrize(("latitude", "hours"), [(0, 12), (70, 24), (-70, 0), (90, 24), (-90, 0)])
def test_day_length_at_the_june_solstice(latitude, hours):
    assert sun.day_length_h(latitude, 23.45) == approx(hours)


def test_the_sampled_path_integrates_to_the_closed_form():
    path = sun_path(AWKWARD_LATITUDES)
    sampled = (path.up * path.hours).sum(axis=1)
    exact = sun.extraterrestrial_kwh_m2_day(path.latitude_deg[:, 0], sun.DECLINATION_DEG, 1000)
    assert_allclose(sampled, exact, atol=1e-9)
