"""Times, units, gaps and clocks of a series. Every file is written from `sunny_year`."""

import zipfile

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

from sunny_year import LATITUDE, LONGITUDE, dates, days, hours, monthly_kwh_m2_day, stamps, table
from suntilt.errors import InputError
from suntilt.physics.hours import sun_at
from suntilt.sources.one_site import load_site

H, D, GHI = hours(), days(), monthly_kwh_m2_day()
DAILY, HOURLY = "date,ghi (Wh/m2)", "time,ghi (W/m2)"
ZONED = f"Time zone: +1\n{HOURLY}"
SUMMER_TIME = H.index.tz_localize("Etc/GMT-1").tz_convert("Europe/Zagreb")


def read(path, latitude=LATITUDE, **options):
    return load_site(latitude=latitude, longitude=LONGITUDE, radiation=path, **options)


def daily(values=D.ghi, header=DAILY):
    return table(header, dates(), values)


def hourly(values=H.ghi, header=HOURLY, **form):
    return table(header, stamps(**form), values)


def half_swapped():
    """What a spreadsheet set for the United States makes of day-first dates."""
    return [f"{day:%Y-%d-%m}" if day.day <= 12 else f"{day:%d/%m/%Y}" for day in D.index]


SAME = {
    "day first": lambda: table(DAILY, dates("%d/%m/%Y"), D.ghi),
    "month first": lambda: table(DAILY, dates("%m/%d/%y"), D.ghi),
    "short year first": lambda: table(DAILY, dates("%y-%m-%d"), D.ghi),
    "half swapped": lambda: table(DAILY, half_swapped(), D.ghi),
    "named months": lambda: table(DAILY, dates('"%A, %B %d, %Y"'), D.ghi),
    "Chinese dates": lambda: table("日期,总辐射(Wh/m2)", dates("%Y年%m月%d日"), D.ghi),
    "day counts": lambda: table(DAILY, range(44197, 44197 + 365), D.ghi),
    "days of the year": lambda: table("day,ghi (Wh/m2)", range(1, 366), D.ghi),
    "newest first": lambda: table(DAILY, dates()[::-1], D.ghi[::-1]),
    "no header": lambda: table("", dates(), D.ghi).lstrip(),
    "row numbers": lambda: table(f",{DAILY}", range(365), dates(), D.ghi),
    "thousands": lambda: table(DAILY, dates(), [f'"{value:,.0f}"' for value in D.ghi]),
    "three decimals": lambda: table(
        "date;ghi (kWh/m2)", dates(), [f"{v / 1000:.3f}".replace(".", ",") for v in D.ghi], sep=";"
    ),
    "spaces": lambda: table("year month day ghi", dates("%Y %m %d"), D.ghi, sep="  "),
    "two downloads": lambda: daily() + daily(),
    "daily mean power": lambda: daily(D.ghi / 24, "date,ghi (W/m2)"),
    "langleys": lambda: daily(D.ghi * 0.36 / 4.184, "date,Sol Rad (Ly/day)"),
    "hundredths": lambda: daily(D.ghi * 0.36, "date,ghi (0.01 MJ/m2)"),
    "daily parts": lambda: table("date,BHI,DHI", dates(), D.bhi, D.dhi),
    "unstated kWh": lambda: daily(D.ghi / 1000, "date,ghi"),
    "unstated MJ": lambda: daily(D.ghi * 0.0036, "date,ghi"),
    "unstated W": lambda: daily(D.ghi / 24, "date,ghi"),
    "unstated kJ an hour": lambda: hourly(H.ghi * 3.6, "time,ghi"),
    "am and pm": lambda: hourly(form="%m/%d/%Y %I:%M:%S %p"),
    "Unix times": lambda: table(HOURLY, H.index.as_unit("s").astype(int), H.ghi),
    "fractions of days": lambda: table(
        HOURLY, [f"{44197 + at / 24:.5f}" for at in range(8760)], H.ghi
    ),
    "hours of the year": lambda: table("hour,ghi", range(1, 8761), H.ghi),
    "hhmm to 2400": lambda: table(
        "date,hour,ghi", stamps("%Y-%m-%d"), H.index.hour * 100 + 100, H.ghi
    ),
    "hours under any name": lambda: table("date,MST,ghi", stamps("%Y-%m-%d,%H:%M"), H.ghi),
    "hhmm under any name": lambda: table("year,doy,PST,ghi", stamps("%Y,%j,%H%M"), H.ghi),
    "one time each day": lambda: table("date,time,ghi (Wh/m2)", dates("%Y%m%d"), "2300", D.ghi),
    "ten digits": lambda: table(
        "NUM;LAT;LON;X;AAAAMMJJHH;GLO", "1;45;15;9", stamps("%Y%m%d%H"), H.ghi * 0.36, sep=";"
    ),
    "two scripts": lambda: table("年/Year,月/Month,日/Day,數值/Value", dates("%Y,%m,%d"), D.ghi),
    "facts in columns above": lambda: table(
        "location,A,A\nlat,45,45\nlon,15,15\nasl,9,9\nunit,C,Wh/m2\ndate,temp,ghi",
        dates(),
        D.air,
        D.ghi,
    ),
    "a legend in cells": lambda: table(
        "name,glbl_amt,Global\nob_end,id,n,glbl_amt", dates(), "7", "24", D.ghi
    ),
    "a year before radiation starts": lambda: table(
        "Q = Global radiation (Wh/m2)\ndate,N,Q",
        pd.date_range("2020", "2021-12-31").date,
        "8",
        [""] * 366 + list(D.ghi),
    ),
    "days below hours": lambda: hourly() + "\n" + table("time,rain,sun", dates(), D.dhi, D.air),
    "radiation only below": lambda: hourly(H.air, "time,temp") + daily(header="time,ghi (Wh/m2)"),
    "only the parts filled": lambda: table("time,ghi,dni,dhi", stamps(), "9999", H.dni, H.dhi),
    "a value among codes": lambda: table("Sensore,Data,Valore", "2008", dates(), D.ghi),
    "a zone by name": lambda: hourly(form="%Y-%m-%d %H:%M:%S CET"),
    "no year": lambda: hourly(form="%d.%m. %H:%M"),
    "aligned": lambda: table("Date        Time    GHI", stamps(), H.ghi, sep="   "),
    "a JSON list": lambda: D[["ghi"]].assign(date=dates()).to_json(orient="records"),
    "a legend below": lambda: table("date,Q,R", dates(), D.ghi, D.dhi) + "Q: Global (Wh/m2)",
    "no night rows": lambda: table(HOURLY, np.array(stamps())[H.ghi > 0], H.ghi[H.ghi > 0]),
    "summer time": lambda: table(HOURLY, SUMMER_TIME.tz_localize(None), H.ghi),
}


@pytest.mark.parametrize("make", SAME.values(), ids=SAME)
def test_a_series_as_people_write_it_gives_the_same_months(write, make):
    assert_allclose(read(write(make())).ghi_kwh_m2_day, GHI, rtol=0.002)


def test_sums_over_ten_minutes_become_means_and_are_kept_as_hours(write):
    short = hours("5min")[::2]
    text = table("time (UTC+1),ghi (Wh/m2)", short.index - pd.Timedelta("150s"), short.ghi / 6)
    site = read(write(text))
    assert_allclose(site.ghi_kwh_m2_day, monthly_kwh_m2_day(frame=short), rtol=1e-3)
    assert site.hours.ghi_w_m2.mean() == pytest.approx(short.ghi.mean(), rel=1e-3)


def test_a_guess_is_kept_apart_and_the_options_settle_it(write):
    path = write(table("date,Turin,Milan", dates(), D.ghi, D.dhi))
    with pytest.raises(InputError, match="'Turin', 'Milan' could each be global; say which"):
        read(path)
    assert [guess[:22] for guess in read(path, column="turin").guesses] == [
        "The unit is not stated"
    ]
    site = read(path, column="Turin", units="Wh/m2/day")
    assert_allclose(site.ghi_kwh_m2_day, GHI)
    assert not site.guesses
    with pytest.raises(InputError, match="give --column one of 'Turin', 'Milan'"):
        read(path, column="Rome")
    site = read(write(daily(header="date,POA (Wh/m2)")), column="POA")
    assert "seems to be radiation on a tilted plane, but is read as global" in site.guesses[0]


def test_a_month_that_one_year_lacks_takes_the_other_years(write):
    two = days(years=2)
    values = (two.ghi * np.where(two.index.year == 2021, 1.0, 0.8)).mask(
        two.index.strftime("%Y-%m") == "2022-03", 0
    )
    site = read(write(table(DAILY, two.index.date, values)))
    assert_allclose(site.ghi_kwh_m2_day, GHI * np.where(np.arange(12) == 2, 1.0, 0.9), rtol=0.002)
    assert any("nothing for 2022-03" in note for note in site.notes)


@pytest.mark.parametrize("fill", [0, -9, -999, 9999, np.nan, 55])
def test_a_short_outage_is_a_gap(write, fill):
    outage = (H.index.month == 9) & (H.index.day > 12) & (H.index.day <= 18)
    site = read(write(hourly(H.ghi.mask(outage, fill), ZONED)))
    assert_allclose(site.ghi_kwh_m2_day, monthly_kwh_m2_day(frame=H[~outage]))
    assert len(site.hours.ghi_w_m2) == 8760 - 6 * 24
    assert any("144 hours lack global" in note for note in site.notes)


def test_a_dark_day_or_two_is_kept_with_a_warning(write):
    values = H.ghi.mask(H.index.day_of_year == 200, 0)
    site = read(write(hourly(values)))
    assert_allclose(site.ghi_kwh_m2_day, monthly_kwh_m2_day(frame=values.to_frame()))
    assert any("around 2021-07-19, are kept as written" in note for note in site.notes)


def test_a_last_day_with_only_its_night_is_no_dark_day(write):
    site = read(write(hourly() + "2022-01-01 00:00,0\n2022-01-01 01:00,0\n"))
    assert_allclose(site.ghi_kwh_m2_day, GHI)
    assert not any("Zeros" in note for note in site.notes)


def test_dark_days_all_through_the_year_are_gaps(write):
    dark = D.index.day == 10
    site = read(write(daily(D.ghi.mask(dark, 0))))
    assert_allclose(site.ghi_kwh_m2_day, monthly_kwh_m2_day(frame=D[~dark]) / 24)


def test_a_fill_that_could_be_a_value_is_known_by_standing_out(write):
    gap = D.index.day == 10
    site = read(write(daily((D.ghi * 0.0036).mask(gap, 99.9), "date,ghi (MJ/m2)")))
    assert_allclose(site.ghi_kwh_m2_day, monthly_kwh_m2_day(frame=D[~gap]) / 24)


def test_a_dead_diffuse_sensor_leaves_global_alone(write):
    text = table("time,ghi,dhi", stamps(), H.ghi, H.dhi.mask(H.index.month == 5, 0))
    site = read(write(text))
    assert_allclose(site.ghi_kwh_m2_day, GHI)
    assert site.dhi_kwh_m2_day is None and any("Diffuse is missing" in note for note in site.notes)


def test_polar_night_is_no_gap(write):
    up = np.maximum(sun_at(H.index.to_numpy(), 78, LONGITUDE).up, 0)
    light = pd.DataFrame({"ghi": 800 * up}, H.index)
    site = read(write(hourly(light.ghi, f"Time zone: 0\n{HOURLY}")), latitude=78)
    assert_allclose(site.ghi_kwh_m2_day, monthly_kwh_m2_day(frame=light), atol=1e-5)
    assert len(site.hours.ghi_w_m2) == 8760


CLOCKS = {
    "starts": lambda: hourly(header=ZONED),
    "middles": lambda: hourly(header=ZONED, shift="30min"),
    "ends": lambda: hourly(header=ZONED, shift="1h"),
    "a zone in the heading": lambda: hourly(header="time (UTC-03:30),ghi", shift="-270min"),
    "offsets with summer time": lambda: table(HOURLY, SUMMER_TIME, H.ghi),
}


@pytest.mark.parametrize("make", CLOCKS.values(), ids=CLOCKS)
def test_the_sun_settles_where_a_stamp_stands_in_its_hour(write, make):
    found = read(write(make())).hours
    assert (found.middle_utc == H.index - pd.Timedelta("30min")).all()
    assert_allclose(found.ghi_w_m2, H.ghi)


UNFIT = {
    "does not state its time zone": hourly,
    "150 minutes off the sun": lambda: hourly(header=ZONED, shift="210min"),
    "15 minutes off the sun": lambda: hourly(header=ZONED, shift="15min"),
    "as with summer time": lambda: table(ZONED, SUMMER_TIME.tz_localize(None), H.ghi),
    "3 hours apart": lambda: table(ZONED, stamps()[::3], H.ghi.resample("3h").mean()),
}


@pytest.mark.parametrize("reason", UNFIT)
def test_a_doubtful_clock_falls_back_to_months_and_says_why(write, reason):
    site = read(write(UNFIT[reason]()))
    assert site.hours is None and any(reason in note for note in site.notes)
    assert_allclose(site.ghi_kwh_m2_day, GHI, rtol=0.002)


REFUSED = {
    "from 2021-01-01 to 2021-07-19, have nothing for Aug": lambda: table(
        DAILY, dates()[:200], D.ghi[:200]
    ),
    "168 hours apart": lambda: table(DAILY, dates()[::7], D.ghi[::7]),
    "2021-01-01 00:00 is repeated": lambda: daily() + daily(D.dhi),
    "00:00 is repeated": lambda: table(
        "date,plot,ghi", np.repeat(dates(), 2), [1, 2] * 365, np.ravel([D.ghi, D.dhi], "F")
    ),
    "they fit Wh/m2": lambda: daily(header="date,ghi (W/m2)"),
    "falls at night": lambda: hourly(H.air * 0 + 300, "time,value"),
    "all gaps or zeros": lambda: daily(D.ghi * 0),
    "seems to be wind speed": lambda: daily(header="date,WS10M"),
    "plane tilted 30°": lambda: hourly(header="Slope: 30 deg.\ntime,G(i)"),
    "plane tilted 20°": lambda: table("date,Tilt (deg),Irradiation", dates(), "20", D.ghi),
    "are hours of sunshine": lambda: table("date,value,unit", dates(), D.ghi / 700, "h"),
    "plane tilted 40°": lambda: daily(header="date,value") + "\nOn a plane tilted 40 degrees\n",
    "needs rows at most an hour apart": lambda: table("date,dni,dhi", dates(), D.dni, D.dhi),
    "row 2: its cells do not line up": lambda: table(DAILY, dates(), D.ghi + 0.01, decimal=","),
    "row 335: 'later' is one of 32": lambda: table(DAILY, [*dates()[:-32], *["later"] * 32], D.ghi),
    "check the latitude's sign": lambda: daily(np.roll(D.ghi, 182)),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_a_bad_series_is_refused_with_its_cause(write, cause):
    with pytest.raises(InputError) as caught:
        read(write(REFUSED[cause]()))
    assert cause in str(caught.value)


def test_the_sheet_that_holds_radiation_is_found_with_the_place_from_another(workbook):
    def sheet(values):
        return [["Date", "Value"], *zip(D.index.to_pydatetime(), values, strict=True)]

    about = [["Latitude", 45], ["Longitude", 15]]
    path = workbook(
        About=about, Temperature=sheet(D.air), Radiation=sheet(D.ghi), Rain=sheet(D.dhi)
    )
    site = load_site(radiation=path)
    assert_allclose(site.ghi_kwh_m2_day, GHI)
    assert (site.latitude, site.longitude) == (45, 15)


def test_a_workbook_with_times_of_day_or_with_a_csv_in_one_column(workbook):
    rows = zip(H.index.date, H.index.time, H.ghi, strict=True)
    assert read(workbook(A=[["Date", "Time (UTC+1)", "GHI"], *rows])).hours is not None
    lines = [[line] for line in daily().splitlines()]
    assert_allclose(read(workbook(A=lines)).ghi_kwh_m2_day, GHI)


def test_of_two_sheets_of_radiation_the_finer_is_taken(workbook):
    def sheet(times, values):
        return [["time", "ghi (Wh/m2)"], *zip(times, values, strict=True)]

    site = read(workbook(Days=sheet(dates(), D.dhi), Hours=sheet(stamps(), H.ghi)))
    assert_allclose(site.ghi_kwh_m2_day, GHI)
    assert "'Hours' is used" in site.guesses[0]


def test_an_opendocument_workbook(tmp_path):
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    cell = '<table:table-cell office:value-type="{}" office:{}="{}"/>'.format
    rows = [cell("string", "string-value", "date") + cell("string", "string-value", "ghi (Wh/m2)")]
    rows += [
        cell("date", "date-value", day) + cell("float", "value", ghi)
        for day, ghi in zip(dates(), D.ghi, strict=True)
    ]
    body = "".join(f"<table:table-row>{row}</table:table-row>" for row in rows)
    with zipfile.ZipFile(tmp_path / "a.ods", "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:body><office:spreadsheet>"
            f'<table:table table:name="A">{body}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        )
    assert_allclose(read(tmp_path / "a.ods").ghi_kwh_m2_day, GHI)


def test_real_files_give_the_means_that_were_worked_out_apart(samples):
    folder = samples.parent / "user_files"
    expected = pd.read_csv(folder / "expected.csv", index_col="file")
    causes = iter(["tilted 35°", "are an outage", "tilted 30°", "4 of the 12 months"])
    for name, row in expected.iterrows():
        place = {} if row.states_its_place == "yes" else dict(row[["latitude", "longitude"]])
        if pd.notna(row.refuse_because):
            with pytest.raises(InputError, match=next(causes)):
                load_site(radiation=folder / name, **place)
            continue
        site = load_site(radiation=folder / name, **place)
        assert_allclose(
            [site.latitude, site.longitude], list(row[["latitude", "longitude"]]), atol=1e-4
        )
        assert_allclose(site.ghi_kwh_m2_day, list(row["jan":]), atol=0.00051)  # three decimals
