"""A table of sites reads back the same however it is written, and no bytes crash the reader."""

import csv
import io
from contextlib import suppress

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose

import replay
from suntilt.errors import InputError
from suntilt.physics.calendar import DAYS_IN_MONTH, MONTHS
from suntilt.radiation.record import GHI_COLUMNS
from suntilt.sources.many_sites import load_study_sites

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=30)

PER_KWH_M2_DAY = {"kWh/m2/day": 1, "MJ/m²/day": 3.6, "kWh/m2/month": DAYS_IN_MONTH}
SPANISH = "Enero Febrero Marzo Abril Mayo Junio Julio Agosto Setiembre Octubre Noviembre Diciembre"
PLACES = {
    "signed": (["lat", "lon"], lambda y, x: [y, x]),
    "to 360": (["Latitude", "Longitude"], lambda y, x: [y, x % 360]),
    "south and west": (["lat (°S)", "lon"], lambda y, x: [f"{abs(y)} {'NS'[y < 0]}", x]),
    "columns": (
        ["lat", "N/S", "lon", "E/W"],
        lambda y, x: [abs(y), "NS"[y < 0], abs(x), "EW"[x < 0]],
    ),
}
NAMES = ["A", "São Paulo", "北京", "a,b", 'the "x"', "x;y", "=1+1", "007", "S", "May"]


def hundredths(limit):
    return st.integers(-100 * limit + 1, 100 * limit - 1).map(lambda number: number / 100)


@st.composite
def tables(draw):
    site = st.tuples(st.sampled_from(NAMES), hundredths(60), hundredths(180))
    sites = draw(st.lists(site, min_size=1, max_size=3, unique_by=lambda site: site[0]))
    heads, place = draw(st.sampled_from(list(PLACES.values())))
    unit = draw(st.sampled_from(list(PER_KWH_M2_DAY)))
    months = draw(st.sampled_from([MONTHS, SPANISH.split(), range(1, 13)]))
    starts = [[name, *place(y, x)] for name, y, x in sites]
    values = [(replay.ghi_kwh_m2_day(y) * PER_KWH_M2_DAY[unit]).round(5) for _, y, _ in sites]
    if draw(st.booleans()):
        rows = [[f"Global radiation ({unit})"], ["site", *heads, *months]]
        rows += [[*start, *own] for start, own in zip(starts, values, strict=True)]
    else:
        rows = [["site", *heads, "month", f"ghi ({unit})"]]
        for month in draw(st.permutations(range(12))):
            rows += [[*s, months[month], v[month]] for s, v in zip(starts, values, strict=True)]
    separator, mark = draw(st.sampled_from([",.", ";,", ";.", "\t.", "\t,", ",,"]))
    text = io.StringIO()
    writer = csv.writer(
        text, delimiter=separator, lineterminator=draw(st.sampled_from(["\n", "\r\n"]))
    )
    writer.writerows([str(cell).replace(".", mark) for cell in row] for row in rows)
    return sites, text.getvalue().encode(draw(st.sampled_from(["utf-8", "utf-8-sig", "utf-16"])))


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return tmp_path_factory.mktemp("table") / "sites.csv"


@seeded
@given(tables())
def test_any_way_of_writing_reads_back_the_same(path, table):
    sites, content = table
    path.write_bytes(content)
    read = load_study_sites(path).sites
    assert list(read["site"]) == [name for name, _, _ in sites]
    assert_allclose(read[["latitude", "longitude"]], [site[1:] for site in sites], atol=1e-9)
    assert_allclose(read[GHI_COLUMNS], [replay.ghi_kwh_m2_day(y) for _, y, _ in sites], atol=1e-5)


DAMAGE = st.one_of(st.binary(max_size=6), st.text(',;"\n-#. 9eS', max_size=4).map(str.encode))


@seeded
@given(tables(), st.lists(st.tuples(st.integers(0, 999), st.integers(0, 30), DAMAGE), max_size=4))
def test_damaged_bytes_give_sites_or_an_input_error(path, table, edits):
    content = table[1]
    for at, length, inserted in edits:
        at %= len(content) + 1
        content = content[:at] + inserted + content[at + length :]
    path.write_bytes(content)
    with suppress(InputError):
        sites = load_study_sites(path, skip_bad_rows=True).sites
        assert np.isfinite(sites[["latitude", "longitude", "altitude_m", *GHI_COLUMNS]]).all(
            axis=None
        )
