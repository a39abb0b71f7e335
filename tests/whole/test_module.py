"""The workflow as a Snakemake module, which is how the catalog deploys it."""

import sys

from helpers import REPO, run
from suntilt.cli import main

SNAKEFILE = f"""
module suntilt:
    snakefile: {str(REPO / "workflow/Snakefile")!r}
    config: {{"reproduce": {{"papers": ["diaconescu"]}}}}
    prefix: "theirs"

use rule * from suntilt as st_*

rule mine:
    default_target: True
    input: claims="theirs/results/claims.csv", rest=rules.st_all.input
    output: "mine.csv"
    shell: "cp {{input.claims}} {{output}}"
"""


def test_renamed_rules_a_prefix_and_a_rule_of_ones_own(tmp_path):
    (tmp_path / "Snakefile").write_text(SNAKEFILE)
    snakemake = sys.executable, "-m", "snakemake", "--cores", "2", "--scheduler", "greedy"
    run(*snakemake, cwd=tmp_path)
    papers = {
        line.partition(",")[0]
        for line in (tmp_path / "mine.csv").read_text("utf-8-sig").splitlines()
    }
    assert papers == {"paper", "diaconescu"} and not (tmp_path / "results").exists()
    assert main(["verify", str(tmp_path / "theirs/results")]) == 0
    again = run(*snakemake, cwd=tmp_path)
    assert "Nothing to be done" in again.stdout + again.stderr
