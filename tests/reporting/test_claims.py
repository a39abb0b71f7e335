import pandas as pd
import pytest

from helpers import published, published_path
from suntilt import InputError
from suntilt.papers.golubovska import claims
from suntilt.reporting.claims import judge
from suntilt.reporting.drawing import render
from suntilt.reporting.latex import latex_table
from suntilt.reporting.plot import plot
from suntilt.tables import TableStore, write_table


def judged(tmp_path, ours):
    write_table(ours, tmp_path / "ours.csv")
    paths = {
        "papers/golubovska/reconstructed/table2": tmp_path / "ours.csv",
        "published/golubovska_table2": published_path("golubovska_table2"),
    }
    return judge({"golubovska": claims}, TableStore(paths)).set_index(["row", "column"])["verdict"]


def test_a_verdict_turns_just_past_the_tolerance(tmp_path):
    ours = (
        published("golubovska_table2")
        .astype({"jun": float, "jul": float})
        .set_index("latitude_deg")
    )
    ours.loc[40, "jun"] += 1
    ours.loc[40, "jul"] -= 1.01
    ours.loc[90, "dec"] = 90  # blank in the print
    ours.loc[0, "jan"] = None
    verdicts = judged(tmp_path, ours.reset_index())
    assert verdicts["40", "jun"] == "reproduced"
    assert set(verdicts[verdicts == "differs"].index) == {
        ("40", "jul"),
        ("90", "dec"),
        ("0", "jan"),
    }


def test_a_printed_row_that_was_not_computed_is_named(tmp_path):
    with pytest.raises(InputError, match="prints '0'"):
        judged(tmp_path, published("golubovska_table2").iloc[1:])


def test_latex_escapes_text_and_keeps_the_papers_decimals():
    table = pd.DataFrame({"site": ["A&B_1 $", "C"], "tilt_deg": [-1.234, None]})
    lines = latex_table(table, pd.DataFrame({"tilt_deg": ["1", "2.5"]})).splitlines()
    assert lines[0] == r"\begin{tabular}{lr}" and lines[2] == r"site & tilt\_deg \\"
    assert lines[4:6] == [r"A\&B\_1 \$ & $-1.2$ \\", r"C &  \\"]


def test_a_dollar_in_a_label_is_not_mathematics():
    figure = plot()(lambda canvas: canvas.subplots().set_title(r"$\nosuch{ $"))
    assert rb"$\nosuch{ $" in render(figure, [], ["svg"])["svg"]
