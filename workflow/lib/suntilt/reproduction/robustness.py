"""For each paper, a figure of how far each choice moves each of its conclusions."""

from functools import partial
from math import isfinite
from textwrap import fill

import numpy as np
import pandas as pd

from suntilt.papers import paper_names
from suntilt.reporting import style
from suntilt.reporting.plot import Axes, Canvas, Plot, legend
from suntilt.reproduction.standings import REFERENCE, Standing, choice_name, standings

_LOOKS = {True: ("o", style.INK, "Holds"), False: ("X", style.RED, "Fails")}


def _figure(paper: str, canvas: Canvas, robustness: pd.DataFrame) -> None:
    found = standings(paper, robustness)
    tried = robustness["choice"][robustness["paper"] == paper]
    choices = [choice for choice in tried.unique() if choice != REFERENCE]
    panels = canvas.subplots(1, len(found), sharey=True, squeeze=False)[0]
    width = 66 // len(found)
    for axes, standing in zip(panels, found, strict=True):
        _marks(axes, standing, choices)
        _band(axes, standing)
        axes.set_title(fill(standing.text, width), size=9, weight="normal")
        axes.set_xlabel(fill(standing.conclusion.quantity, width), size=9)
    panels[0].set_yticks(range(len(choices)), [choice_name(c).capitalize() for c in choices])
    panels[0].set_ylim(len(choices) - 0.5, -0.5)
    legend(canvas, 4)


def _marks(axes: Axes, standing: Standing, choices: list[str]) -> None:
    if (published := standing.conclusion.published) is not None:
        axes.axvline(published, color=style.ORANGE, lw=3.5, label="Published")
    axes.axvline(standing.ours, color=style.BLUE, lw=1.2, label="Rebuilt")
    between = np.arange(1, len(choices)) - 0.5
    axes.hlines(between, 0, 1, style.GREY, lw=0.4, transform=axes.get_yaxis_transform())
    runs = standing.runs[standing.runs["choice"] != REFERENCE]
    # A choice's options step down within its row, so that none hides another.
    options = runs.groupby("choice")["value"]
    step = (options.cumcount() + 0.5) / options.transform("size") - 0.5
    height = runs["choice"].map(choices.index) + 0.7 * step
    for holds, rows in runs.groupby("holds"):
        marker, colour, label = _LOOKS[bool(holds)]
        size = 5 if holds else 8
        axes.plot(
            rows["value"], height[rows.index], marker, color=colour, ms=size, mew=0, label=label
        )
    across = axes.get_yaxis_transform()
    for row in np.flatnonzero(~np.isin(choices, runs["choice"])).tolist():
        axes.text(0.5, row, "not tried", transform=across, size=8, ha="center", va="center")


def _band(axes: Axes, standing: Standing) -> None:
    """The bounds are always in view, so that a small spread looks small."""
    conclusion = standing.conclusion
    bounds = [conclusion.low, conclusion.high, conclusion.published]
    shown = [*standing.runs["value"], *(x for x in bounds if x is not None and isfinite(x))]
    margin = 0.12 * (max(shown) - min(shown))
    left, right = min(shown) - margin, max(shown) + margin
    band = max(conclusion.low, left), min(conclusion.high, right)
    axes.axvspan(*band, color=style.GREY, alpha=0.18, lw=0)
    axes.set_xlim(left, right)
    axes.locator_params(axis="x", nbins=4)
    axes.grid(False)


PLOTS = {paper: Plot(partial(_figure, paper), ("robustness",), 3.7) for paper in paper_names()}
