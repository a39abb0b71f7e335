import pandas as pd
import pytest

from suntilt.papers.conclusions import Conclusion
from suntilt.reporting.evidence import Facts
from suntilt.reproduction.standings import Standing
from suntilt.reproduction.verdicts import MEANINGS, verdict

LONE = "Robust for sunlight on a lone panel"
CASES = {  # of ten claims: within, within as printed, their origin, and whether the data tells
    "reproduced": (8, 8, "paper", []),
    "reproduced in one reading": (10, 9, "paper", []),
    "consistent": (9, 2, "paper", [True, False]),
    "inconclusive": (10, 10, "paper", [False, True]),
    "supported": (10, 10, "ours", []),
    "differs": (7, 10, "paper", [True]),
}


@pytest.mark.parametrize("word", MEANINGS)
def test_each_verdict_is_reached(word):
    within, as_printed, origin, tells = CASES[word]
    verdicts = ["reproduced"] * within + ["differs"] * (10 - within)
    claims = pd.DataFrame({"verdict": verdicts, "origin": origin})
    assert verdict(Facts(None, "", claims, pd.DataFrame({"tells": tells})), as_printed) == word


@pytest.mark.parametrize(
    ("values", "label", "failures"),
    [
        ([1, 5, 2, 3, 4], "Robust", []),
        ([1, 2, 3, 5.004, 4], "Hangs narrowly on the sky model", ["Perez (5.004)"]),
        ([1, 2, 9, 3, 4], "Hangs on the reading", ["corrected, once a day (9.0)"]),
        ([1, 6, 9, 3, 4], "Fails with textbook physics, and hangs on the reading", None),
        ([1, 2, 2, 3, 9], f"{LONE}, but hangs on the kind of array", None),
        ([1, 2, 9, 5.1, 4], "Hangs on the reading, and narrowly on the sky model", None),
        ([1, 5.1, 9, 3, 4], "Hangs on the reading", None),
        ([6, 2, 2, 3, 4], "Fails in our reconstruction", None),
    ],
)
def test_a_conclusions_standing_names_what_breaks_it(values, label, failures):
    runs = pd.DataFrame(
        {
            "choice": ["reference", "reading", "reading", "sky model", "array"],
            "option": ["reconstructed", "corrected", "corrected, once a day", "Perez", "rows"],
            "value": values,
            "holds": [value <= 5 for value in values],
        }
    )
    standing = Standing(Conclusion("it is small", "Size", None, "", high=5), runs)
    assert standing.label == label and failures in (None, standing.failures)
    assert standing.cells[:2] == ["in words", "≤ 5"]
