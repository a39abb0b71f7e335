import pandas as pd
import pytest

from suntilt.papers import load_conclusions
from suntilt.reporting.evidence import Facts
from suntilt.reproduction.robustness import standings
from suntilt.reproduction.verdicts import MEANINGS, verdict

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


def test_a_conclusion_is_robust_hangs_on_what_breaks_it_or_fails():
    choices = ["reference", "albedo", "sky model", "sky model"]
    outcomes = [[True] * 4, [True, True, False, True], [False, True, True, True]]
    runs = pd.concat(
        pd.DataFrame(
            {"conclusion": name, "choice": choices, "option": list("abcd"), "holds": holds}
        )
        for name, holds in zip(load_conclusions("li").CONCLUSIONS, outcomes, strict=True)
    ).assign(paper="li", value=7.0)
    found = standings("li", runs)
    assert [each.label for each in found] == [
        "Robust",
        "Hangs on the sky model",
        "Fails in our run",
    ]
    assert found[1].detail.endswith("It fails at 7.0 (sky model: c).")
