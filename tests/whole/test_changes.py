"""Runs with another config, a failing rule, or another paper."""

import json

import pandas as pd
import yaml

from helpers import suntilt
from replay import SEA, replay


def test_a_failed_rule_names_its_cause_and_log_and_leaves_no_output(tmp_path):
    (tmp_path / "c.yaml").write_text("sun_check: {limits: {declination_deg: 1.2}}")
    done = suntilt(
        "reproduce", "--config", "c.yaml", "--", "--until", "sun_check", cwd=tmp_path, check=False
    )
    log = tmp_path / "results/logs/sun_check.log"
    assert done.returncode != 0 and "suntilt: diaconescu's declination is 1.46 deg" in done.stderr
    assert done.stderr.splitlines()[-1].endswith(str(log)) and "Traceback" in log.read_text()
    assert not list(tmp_path.glob("results/sun/*"))


def test_a_paper_on_fetched_data(tmp_path):
    with replay() as server:
        server.always(SEA, latitude=53.55)

        def reproduce(sources, *arguments, **options):
            config = {
                "papers": {"barbon": {"sources": sources}},
                "services": server.config("downloads"),
            }
            (tmp_path / "c.yaml").write_text(yaml.dump(config))
            return suntilt("reproduce", "--config", "c.yaml", *arguments, cwd=tmp_path, **options)

        refused = reproduce(["pvgis"], "--", "--until", "radiation_barbon", check=False)
        assert refused.returncode != 0
        assert "Hamburg" in refused.stderr and "Location over the sea" in refused.stderr
        assert server.count() == 10

        reproduce(["pvgis", "tmyx"], "--out", "other")
        assert server.count() == 10
    sources = pd.read_csv(tmp_path / "other/radiation/barbon.csv").set_index("site")["source"]
    assert sources.pop("Hamburg") == "tmyx" and set(sources) == {"pvgis"}
    assert "PVGIS 5.3" in (tmp_path / "other/report.html").read_text()
    manifest = json.loads((tmp_path / "other/manifest.json").read_text())
    assert len(manifest["downloads"]) == 9 and str(tmp_path) not in json.dumps(manifest)


SIXTH = {
    "lib/suntilt/papers/sixth.py": """
import pandas as pd
from suntilt.papers.interface import SunFormulas, textbook_incidence
from suntilt.physics.sun import DECLINATION_DEG

SAME_AS = {"printed": "reconstructed", "corrected": "reconstructed"}
FORMULAS = {"reconstructed": SunFormulas(DECLINATION_DEG, textbook_incidence)}
TABLE = pd.DataFrame({"day": [172], "tilt_deg": 50 - DECLINATION_DEG[171]})
tables = lambda reading, sites: {"table1": TABLE}
headline = lambda sites, declination_deg: {"June tilt (°)": 50 - declination_deg[171]}
advise = lambda site: []
""",
    "resources/published/sixth_table1.csv": "day,tilt_deg\n172,26.6\n",
    "lib/suntilt/reporting/sections/sixth.py": """
SHORT_NAME, CITATION, KEYS, NOTES = "Sixth", "A made-up paper.", {"table1": ["day"]}, {}
tolerance = lambda table, column, printed: 0.1
statements = lambda tables: []
""",
    "report/sixth/section.html.j2": """
{% import "shared/paper.html.j2" as p %}
{% set subject = "Noon tilts" %}
{% macro finding() %}It holds.{% endmacro %}
{% macro body() %}{{ p.beside("sixth", "table1", "The sixth table") }}{% endmacro %}
""",
}
SIXTH_RULE = """

rule sixth:
    output:
        tables_of("sixth", "table1"),
        record=record_of("sixth"),
    log:
        log_of("sixth"),
    params:
        made_with=made_with("paper", ["papers.sixth"]),
    script:
        "../scripts/paper.py"
"""


def test_a_sixth_paper_takes_a_module_a_table_a_rule_and_a_section(fresh_clone):
    workflow = fresh_clone.folder / "workflow"
    for name, text in SIXTH.items():
        (workflow / name).parent.mkdir(exist_ok=True)
        (workflow / name).write_text(text)
    with (workflow / "rules/papers.smk").open("a") as rules:
        rules.write(SIXTH_RULE)
    fresh_clone.snakemake()
    claims = pd.read_csv(fresh_clone.results / "claims.csv")
    assert list(claims.query("paper == 'sixth'")["verdict"]) == ["reproduced"]
    page = (fresh_clone.results / "report.html").read_text()
    assert "The sixth table" in page and "Sixth: June tilt" in page
