import csv

import numpy as np
import pandas as pd
import pytest

from helpers import AWKWARD_NAMES
from suntilt.files import replacing
from suntilt.tables import read_table, write_table


def test_names_stay_text_in_a_spreadsheet_and_come_back_whole(tmp_path):
    names = [*AWKWARD_NAMES, "+1", "-A1", "@SUM(A1)", " =1", "'=quoted", "007", "two\nlines"]
    write_table(pd.DataFrame({"site": names, "value": -1.5}), tmp_path / "t.csv")
    with (tmp_path / "t.csv").open(encoding="utf-8-sig", newline="") as stream:
        rows = list(csv.DictReader(stream))
    assert not any(row["site"].strip().startswith(tuple("=+-@")) for row in rows)
    assert {row["value"] for row in rows} == {"-1.5"}
    assert list(read_table(tmp_path / "t.csv")["site"]) == names


def test_a_failed_write_leaves_the_old_file(tmp_path):
    (tmp_path / "t.csv").write_text("old")
    with pytest.raises(RuntimeError), replacing(tmp_path / "t.csv") as scratch:
        scratch.write_text("half")
        raise RuntimeError
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_unrounded_numbers_come_back_to_the_last_bit(tmp_path):
    """A study's chunks rely on it, so that a row equals the answer for one site."""
    values = np.random.default_rng(0).lognormal(0, 5, 1000)
    write_table(pd.DataFrame({"value": values}), tmp_path / "t.csv", decimals=None)
    assert (read_table(tmp_path / "t.csv")["value"] == values).all()


def test_the_text_is_that_of_pandas(tmp_path):
    table = pd.DataFrame(
        {
            "a, b": [1e-5, 1e17, float("nan"), float("inf"), 2.0],
            "count": [1, 2, 2, 4, 5],
            "holds": [True, False, True, True, False],
            "mixed": [1, True, None, "x", 2.5],
            "maybe": pd.array([1, None, 3, 4, 5], dtype="Int64"),
            "text": ['say "no"', "a,b", "two\nlines", " é ", ""],
        }
    )
    for part in (table, table[["text"]], table[:0]):
        write_table(part, tmp_path / "t.csv", decimals=None)
        assert (tmp_path / "t.csv").read_text("utf-8-sig") == part.to_csv(index=False)
