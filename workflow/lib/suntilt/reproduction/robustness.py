"""Which of a paper's conclusions are robust, and which hang on a choice."""

from collections import Counter
from functools import partial
from math import isfinite
from textwrap import fill
from typing import NamedTuple

import pandas as pd

from suntilt.papers import load_conclusions, load_section, paper_names
from suntilt.papers.conclusions import Conclusion
from suntilt.reporting import style
from suntilt.reporting.pages import Results, Values, listed, number
from suntilt.reporting.plot import Axes, Canvas, Plot, legend

REFERENCE = "reference"  # the choice of the run that changes nothing
NARROW = 0.1  # a miss of at most this share of the way from our value to the bound


class Standing(NamedTuple):
    kind: str  # robust, hangs or fails
    label: str
    text: str
    detail: str
    choices: tuple[str, ...] = ()  # that it hangs on

    @property
    def sentence(self) -> str:
        return f"{self.label}: {self.text}."


def standings(paper: str, robustness: pd.DataFrame) -> list[Standing]:
    own = robustness[robustness["paper"] == paper]
    return [
        _standing(conclusion, own[own["conclusion"] == name])
        for name, conclusion in load_conclusions(paper).CONCLUSIONS.items()
    ]


def _standing(conclusion: Conclusion, runs: pd.DataFrame) -> Standing:
    ours, broken = runs["value"][runs["choice"] == REFERENCE].iloc[0], runs[~runs["holds"]]
    shown = partial(_apart_from_bounds, conclusion)
    detail = (
        f"{conclusion.why} We test: {conclusion.quantity}. Our reconstruction gives {shown(ours)}"
    )
    if broken.empty:
        low, high = map(shown, runs["value"].agg(["min", "max"]))
        detail += f", and {len(runs) - 1} other runs keep it between {low} and {high}."
        return Standing("robust", "Robust", conclusion.text, detail)
    if (broken["choice"] == REFERENCE).any():
        return Standing("fails", "Fails in our run", conclusion.text, f"{detail}.")
    failures = (
        f"{shown(run['value'])} ({run['choice']}: {run['option']})"
        for run in broken.to_dict("records")
    )
    choices = list(broken["choice"].unique())
    if "model" in choices and "array" in choices:  # an array is tried under the common model
        choices.remove("array")
    bound = broken["value"].clip(conclusion.low, conclusion.high)
    narrowly = ((broken["value"] - bound).abs() <= NARROW * (bound - ours).abs()).all()
    label = f"Hangs {'narrowly ' * int(narrowly)}on the {listed(map(_named, choices))}"
    detail += f". It fails at {listed(failures)}."
    return Standing("hangs", label, conclusion.text, detail, tuple(choices))


def _apart_from_bounds(conclusion: Conclusion, value: float) -> str:
    """With enough decimals to show which side of a bound it is on."""
    decimals = 2 if abs(value) < 1 else 1
    while conclusion.holds(round(value, decimals)) != conclusion.holds(value):
        decimals += 1
    return number(value, decimals)


def _named(choice: str) -> str:
    return {"model": "choice of model", "array": "kind of array"}.get(choice, choice)


def values(results: Results) -> Values:
    """What the conclusions across the papers rest on."""
    runs, verdicts = results.tables["robustness"], results.tables["verdicts"]
    found = [standing for paper in verdicts["paper"] for standing in standings(paper, runs)]
    counts = Counter(choice for standing in found for choice in standing.choices)
    harmless = runs.groupby("choice", sort=False)["holds"].all().drop(REFERENCE)
    names = verdicts["paper"].map(lambda paper: load_section(paper).SHORT_NAME)
    return {
        "conclusions": len(found),
        "robust": sum(standing.kind == "robust" for standing in found),
        "broken_by": [f"{count} on the {_named(choice)}" for choice, count in counts.most_common()],
        "harmless": [f"the {_named(choice)}" for choice in harmless.index[harmless]],
        "needed_reading": list(names[verdicts["as_printed"] < verdicts["reconstructed"]]),
        "no_radiation": list(names[verdicts["baseline"].notna()]),
    }


def _figure(paper: str, canvas: Canvas, robustness: pd.DataFrame) -> None:
    own, conclusions = robustness[robustness["paper"] == paper], load_conclusions(paper).CONCLUSIONS
    choices = [choice for choice in own["choice"].unique() if choice != REFERENCE]
    panels = canvas.subplots(1, len(conclusions), sharey=True, squeeze=False)[0]
    width = 66 // len(conclusions)
    for letter, axes, (name, conclusion) in zip(
        "abcdef", panels, conclusions.items(), strict=False
    ):
        _panel(axes, conclusion, own[own["conclusion"] == name], choices)
        axes.set_title(f"({letter})")
        axes.set_xlabel(fill(conclusion.quantity, width), size=9)
    panels[0].set_yticks(range(len(choices)), [_named(choice).capitalize() for choice in choices])
    panels[0].set_ylim(len(choices) - 0.5, -0.5)
    legend(canvas, 4)


def _panel(axes: Axes, conclusion: Conclusion, runs: pd.DataFrame, choices: list[str]) -> None:
    is_reference = runs["choice"] == REFERENCE
    axes.axvline(runs["value"][is_reference].iloc[0], color=style.INK, lw=1, label="Ours")
    if conclusion.published is not None:
        axes.axvline(conclusion.published, color=style.INK, lw=1.2, ls=":", label="Published")
    looks = {True: ("o", style.INK, "Holds"), False: ("X", style.RED, "Fails")}
    for holds, rows in runs[~is_reference].groupby("holds"):
        marker, colour, label = looks[bool(holds)]
        heights = rows["choice"].map(choices.index)
        axes.plot(rows["value"], heights, marker, color=colour, ms=7, mec="white", label=label)
    # The bounds are always in view, so that a small spread looks small.
    bounds = [conclusion.low, conclusion.high, conclusion.published]
    shown = [*runs["value"], *(x for x in bounds if x is not None and isfinite(x))]
    margin = 0.12 * (max(shown) - min(shown))
    left, right = min(shown) - margin, max(shown) + margin
    band = max(conclusion.low, left), min(conclusion.high, right)
    axes.axvspan(*band, color=style.GREY, alpha=0.18, lw=0)
    axes.set_xlim(left, right)
    axes.locator_params(axis="x", nbins=4)
    axes.grid(axis="x", visible=False)


PLOTS = {paper: Plot(partial(_figure, paper), ("robustness",), 3.1) for paper in paper_names()}
