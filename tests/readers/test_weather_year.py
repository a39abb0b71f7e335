import zipfile
from pathlib import Path

import numpy as np
import pandas as pd
import pvlib
import pytest
from numpy.testing import assert_allclose

from suntilt.errors import InputError
from suntilt.readers.weather_year import read_hourly
from suntilt.sources.one_site import load_site

PVLIB_DATA = Path(pvlib.__file__).parent / "data"
STARTS = pd.date_range("2021-01-01", periods=8760, freq="h")
# Eight hours of 400 W/m² make 3.2 kWh/m² a day, of which a quarter is diffuse.
GHI_KWH_M2_DAY, DHI_KWH_M2_DAY = 3.2, 0.8


def ghi_at(start):
    return 400 if 8 <= start.hour < 16 else 0


def epw(starts=STARTS, ghi=ghi_at, comment="COMMENTS 2,", zone=0):
    header = [f"LOCATION,São Tomé,-,STP,Test,0,5.0,0.0,{zone},12", *["X,0"] * 5, comment]
    rows = [
        f"{t.year},{t.month},{t.day},{t.hour + 1},0,?,{'0,' * 7}{ghi(t)},{ghi_at(t)},"
        f"{ghi_at(t) / 4}{',0' * 19}"
        for t in starts
    ]
    return "\n".join([*header, "DATA PERIODS,1,1,Data,Friday,1/1,12/31", *rows]) + "\n"


def pvgis_csv(starts=STARTS):
    header = [
        "Latitude (decimal degrees): 5.000",
        "Longitude (decimal degrees): 0.000",
        "Elevation (m): 12",
        "Irradiance Time Offset (h): 0.25",
        "month,year",
        *(f"{month},2021" for month in range(1, 13)),
        "time(UTC),G(h),Gb(n),Gd(h)",
    ]
    rows = [f"{t:%Y%m%d:%H%M},{ghi_at(t)},{ghi_at(t)},{ghi_at(t) / 4}" for t in starts]
    return "\n".join([*header, *rows, "", "G(h): Global (W/m2)"])


def assert_means(site):
    assert_allclose(site.ghi_kwh_m2_day, GHI_KWH_M2_DAY)
    assert_allclose(site.dhi_kwh_m2_day, DHI_KWH_M2_DAY)


def closure_error_w_m2(year):
    """Root mean square of global less its two parts, with the sun where the index puts it."""
    hours = year.hours
    zenith = pvlib.solarposition.ephemeris(hours.index, year.latitude, year.longitude)["zenith"]
    beam = hours["dni"] * np.maximum(np.cos(np.radians(zenith)), 0)
    return np.sqrt(((hours["ghi"] - hours["dhi"] - beam) ** 2).mean())


def test_an_epw_gives_its_place_its_means_and_mid_hour_instants(write):
    path = write(epw(zone=1), "any name.txt", "cp1252")
    site, year = load_site(radiation=path), read_hourly(path)
    assert (site.name, site.latitude, site.longitude, site.altitude_m) == ("São Tomé", 5, 0, 12)
    assert_means(site)
    assert year.hours.index[0] == pd.Timestamp("2021-01-01 00:30+01:00")
    assert list(year.hours["month"].iloc[[743, 744, -1]]) == [1, 2, 12]


def test_pvgis_formats_are_in_utc_with_their_own_offsets(write):
    as_epw = epw(zone=1, comment="COMMENTS 2,Irradiance Time Offset (h):-0.75")
    for text in (as_epw, pvgis_csv()):
        assert read_hourly(write(text)).hours.index[0] == pd.Timestamp("2021-01-01 00:15Z")
        assert_means(load_site(radiation=write(text)))


def test_a_zipped_epw_among_other_files(tmp_path):
    with zipfile.ZipFile(tmp_path / "a.zip", "w") as archive:
        for name, text in {"a.stat": "x", "a.epw": epw(), "__MACOSX/._a.epw": "x"}.items():
            archive.writestr(name, text)
    assert_means(load_site(radiation=tmp_path / "a.zip"))


def test_a_leap_year_saved_by_a_european_spreadsheet(write):
    text = epw(pd.date_range("2020-01-01", periods=8784, freq="h"))
    saved = text.replace(",", ";").replace(".", ",").replace("\n", ";;\r\n")
    assert_means(load_site(radiation=write(saved, encoding="utf-8-sig")))


def test_a_short_gap_is_filled_and_noted(write):
    site = load_site(radiation=write(epw(ghi=lambda t: 9999 if t.day_of_year == 70 else ghi_at(t))))
    assert_means(site)
    assert any("hours lack global" in note for note in site.notes)
    assert_means(load_site(radiation=write(pvgis_csv(STARTS[STARTS.day_of_year != 70]))))


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: epw(ghi=lambda t: 9999 if 60 <= t.day_of_year < 75 else ghi_at(t)), "of Mar"),
        (lambda: epw(ghi=lambda t: 9999 if t.hour == 12 else ghi_at(t)), "of Jan"),
        (lambda: epw(STARTS[:-300]), "300 of the 744 hours of Dec"),
        (lambda: pvgis_csv(STARTS[STARTS.month != 6]), "720 of the 720 hours of Jun"),
        (lambda: epw(STARTS.append(STARTS[:1])), "1 Jan is repeated"),
        (lambda: epw(STARTS[:0]), "damaged or cut off|of Jan"),
        (lambda: epw().replace("2021,3,5,", "2021,x,5,"), "damaged or cut off"),
        (lambda: "month,ghi\n1,2\n", "not an hourly year"),
    ],
)
def test_a_bad_year_is_refused(write, make, cause):
    with pytest.raises(InputError, match=cause):
        read_hourly(write(make()))


# The files' own rounding leaves up to 6 W/m²; a quarter of an hour's error leaves over 9.
@pytest.mark.parametrize("name", ["723170TYA.CSV", "703165TY.csv", "12839.tm2"])
def test_the_instants_of_pvlibs_years_agree_with_the_sun(name):
    year = read_hourly(PVLIB_DATA / name)
    assert len(year.hours) == 8760
    assert (year.hours["month"] == year.hours.index.month).all()
    assert closure_error_w_m2(year) < 7


def test_a_tmy2_station_with_a_name_of_several_words(write):
    text = (PVLIB_DATA / "12839.tm2").read_text().replace("MIAMI      ", "MIAMI BEACH")
    year = read_hourly(write(text))
    assert (year.name, year.latitude) == ("MIAMI BEACH", 25.8)  # the header's N 25 48


@pytest.mark.parametrize("name", ["chicago_tmy3.epw", "pvgis_tmy_45_8.epw", "pvgis_tmy_45_8.csv"])
def test_the_instants_of_real_years_agree_with_the_sun(samples, name):
    assert closure_error_w_m2(read_hourly(samples / name)) < 2


def test_the_two_pvgis_formats_of_one_year_agree(samples):
    one, other = (read_hourly(samples / f"pvgis_tmy_45_8.{end}").hours for end in ("csv", "epw"))
    assert abs(one.index - other.index).max() < pd.Timedelta(seconds=1)
    assert_allclose(one, other, atol=0.01)


@pytest.mark.parametrize(
    ("file", "name", "source"),
    [("morelia_tmyx.epw", "Morelia", "tmyx"), ("lhasa_cswd.epw", "Lhasa", "cswd")],
)
def test_real_years_give_the_bundled_means_within_their_last_digit(samples, file, name, source):
    site, bundled = load_site(radiation=samples / file), load_site(name=name, source=source)
    # The bundled means have three decimals.
    assert_allclose(site.ghi_kwh_m2_day, bundled.ghi_kwh_m2_day, atol=0.001, rtol=0)
    assert_allclose(site.dhi_kwh_m2_day, bundled.dhi_kwh_m2_day, atol=0.001, rtol=0)
