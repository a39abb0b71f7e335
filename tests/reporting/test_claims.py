from types import SimpleNamespace

import pandas as pd
import pytest

from helpers import published, published_path
from suntilt import InputError
from suntilt.papers.golub import claims as golub
from suntilt.papers.golubovska import claims as golubovska
from suntilt.reporting.claims import Run, Statement, compare, judge
from suntilt.reporting.evidence import BASELINES, Measure, weigh
from suntilt.tables import TableStore, write_table


def compared(tmp_path, claims, name, ours, statements=()):
    paper, item = name.split("_", 1)
    write_table(ours, tmp_path / "ours.csv")
    paths = {
        f"papers/{paper}/reconstructed/{item}": tmp_path / "ours.csv",
        f"published/{name}": published_path(name),
    }
    section = SimpleNamespace(TABLES={item: claims.TABLES[item]}, statements=lambda _: statements)
    return compare(section, Run(TableStore(paths), paper))


def test_a_verdict_turns_just_past_the_tolerance(tmp_path):
    table = published("golubovska_table2")
    ours = table.astype({"jun": float, "jul": float}).set_index("latitude_deg")
    ours.loc[40, "jun"] += 1
    ours.loc[40, "jul"] -= 1.01
    ours.loc[90, "dec"] = 90  # blank in the paper
    ours.loc[0, "jan"] = None
    found = compared(tmp_path, golubovska, "golubovska_table2", ours.reset_index())
    literal = found.assign(reproduced=-1)
    claims = judge(Run(TableStore({}), "golubovska"), found, literal).set_index(["row", "column"])
    assert claims["verdict"]["40", "jun"] == "reproduced"
    differing = claims.index[claims["verdict"] == "differs"]
    assert set(differing) == {("40", "jul"), ("90", "dec"), ("0", "jan")}
    assert set(claims["printed_reading"]) == {-1} and set(claims["origin"]) == {"paper"}


def test_a_bound_is_broken_on_one_side_only(tmp_path):
    statements = [
        Statement("text", f"{relation} {value}", 5, value, 1, relation)
        for relation in ("at least", "at most")
        for value in (3.9, 6.1, float("nan"))
    ]
    table = published("golubovska_table2")
    found = compared(tmp_path, golubovska, "golubovska_table2", table, statements).loc["text"]
    assert [row for row, _ in found.index[found["within"]]] == ["at least 6.1", "at most 3.9"]


def test_a_number_given_for_several_rows_counts_once_and_all_of_them_must_match(tmp_path):
    ours = published("golub_tables2_3")
    ours.loc[ours.eval("latitude_deg == 0 and mount == 'full' and day == 355"), "noon_cosine"] = 0.9
    found = compared(tmp_path, golub, "golub_tables2_3", ours)
    assert len(found) == 28  # the numbers at noon in Golub's Tables 2 and 3
    assert list(found.index[~found["within"]]) == [("tables2_3", "50 full 172", "noon_cosine")]


def test_a_published_row_that_was_not_computed_points_to_a_study(tmp_path):
    with pytest.raises(InputError, match=r"row for '0'.*study SITES --paper golubovska"):
        compared(tmp_path, golubovska, "golubovska_table2", published("golubovska_table2")[1:])


@pytest.mark.parametrize(("best_baseline", "tells"), [(4.0, True), (3.9, False)])
def test_agreement_tells_only_at_half_the_best_baselines_error(best_baseline, tells):
    def run(*errors):
        places = pd.MultiIndex.from_product([["t"], ["a", "b", "c"], ["tilt"]])
        reproduced = pd.Series([*errors, 99], places) + 50
        return pd.DataFrame(
            {"published": 50.0, "reproduced": reproduced, "within": reproduced < 52}
        )

    runs = dict.fromkeys(BASELINES, run(9, 9)) | {"reconstructed": run(3, -1)}
    runs["other_site"] = run(best_baseline, -best_baseline)
    measures = [Measure(unit, unit, "t", ["tilt"], ["a", "b"]) for unit in "°%"]
    found = weigh(measures, runs).set_index(["run", "unit"]).loc["reconstructed"]
    scores = found[["cells", "within", "mean_error", "bias", "tells"]]
    assert scores.to_numpy().tolist() == [[2, 1, 2, 1, tells], [2, 1, 4, 2, tells]]
