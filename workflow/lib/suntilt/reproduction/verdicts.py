"""One verdict for each paper, from its claims, its baselines and how robust its advice is."""

from collections.abc import Sequence
from importlib import import_module
from types import ModuleType
from typing import Any

import pandas as pd

from suntilt.papers import load_section
from suntilt.reporting.claims import Run, compare, judge
from suntilt.reporting.evidence import BASELINES, Facts, weigh
from suntilt.reproduction.standings import standings
from suntilt.tables import TableStore

ENOUGH = 0.8  # the share of a paper's claims that must be within tolerance
MEANINGS = {
    "reproduced": "The paper needs no outside data, and its text gives its numbers.",
    "reproduced in one reading": "The paper needs no outside data. Our reconstruction, which "
    "departs from the text, gives its numbers, and the text taken literally does not.",
    "consistent": "The paper does not print its radiation. On a substitute we are within "
    "tolerance, and its tilts are clearly nearer than on any uninformed sky.",
    "inconclusive": "As for consistent, but an uninformed sky comes nearly as close to its "
    "tilts. That is a limit of our data, and no fault of the paper.",
    "supported": "Our copy has no numbers to check. Its statements pass tests that we chose.",
    "differs": f"Fewer than {ENOUGH:.0%} of the claims are within tolerance.",
}


def section_of(paper: str) -> ModuleType:
    return import_module(f"suntilt.papers.{paper}.section")


def assess(papers: Sequence[str], tables: TableStore) -> dict[str, pd.DataFrame]:
    """The tables `claims`, `evidence` and `verdicts`."""
    found = [_assess(paper, tables) for paper in papers]
    return {
        "claims": pd.concat(facts.claims for facts, _ in found),
        "evidence": pd.concat(facts.evidence for facts, _ in found),
        "verdicts": pd.DataFrame(row for _, row in found).astype({"baseline": "Int64"}),
    }


def _assess(paper: str, tables: TableStore) -> tuple[Facts, dict[str, Any]]:
    section: Any = load_section(paper)
    baselines = list(BASELINES) if f"radiation/{paper}" in tables else []
    runs = {
        name: compare(section, Run(tables, paper, name))
        for name in ["reconstructed", "printed", *baselines]
    }
    claims = judge(Run(tables, paper), runs["reconstructed"], runs["printed"])
    # A run is scored on the reconstruction's claims, whatever else it fills in.
    counted = runs["reconstructed"].index
    within = {name: int(run["within"][run.index.isin(counted)].sum()) for name, run in runs.items()}
    measures = section.measures(Run(tables, paper)) if baselines else []
    facts = Facts(tables, paper, claims, weigh(measures, runs).assign(paper=paper))
    sentences = [standing.sentence for standing in standings(paper, tables["robustness"])]
    return facts, {
        "paper": paper,
        "verdict": verdict(facts, within["printed"]),
        "claims": len(claims),
        "as_printed": within["printed"],
        "reconstructed": within["reconstructed"],
        "baseline": max((within[name] for name in baselines), default=None),
        "summary": " ".join([section_of(paper).finding(facts), *sentences]),
    }


def verdict(facts: Facts, as_printed: int) -> str:
    """On substitute radiation it turns on the paper's first measure."""
    within = (facts.claims["verdict"] != "differs").sum()
    if within < ENOUGH * len(facts.claims):
        return "differs"
    if (facts.claims["origin"] == "ours").all():
        return "supported"
    if len(facts.evidence):
        return "consistent" if facts.evidence["tells"].iloc[0] else "inconclusive"
    return "reproduced" if as_printed >= within else "reproduced in one reading"
