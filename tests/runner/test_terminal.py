import io
import sys

from suntilt.progress import AGAIN, PREFIX
from suntilt.runner.terminal import terminal


def play_a_study():
    with terminal(show_all=False) as screen:
        screen.from_snakemake("Building DAG of jobs...")
        for rule in ("study_chunk", "manifest"):
            screen.from_snakemake(f"{AGAIN}{rule}, since model.albedo was 0.2 and is 0.7")
        for done in range(1, 101):
            screen.from_job(f"{PREFIX}{done}/100 downloads")
        for done in range(1, 201):
            screen.from_snakemake(f"Finished jobid: {done} (Rule: study_chunk)")
            screen.from_snakemake(f"{done} of 200 steps (1%) done")


def test_a_pipe_gets_a_few_plain_lines(capsys):
    play_a_study()
    assert capsys.readouterr().err.splitlines() == [
        "Again: study_chunk, since model.albedo was 0.2 and is 0.7",
        *(f"{done} of 100 downloads done" for done in (25, 50, 75, 100)),
        *(f"{done} of 200 jobs done" for done in (50, 100, 150, 200)),
    ]


def test_a_terminal_gets_bars(monkeypatch):
    screen = io.StringIO()
    screen.isatty = lambda: True
    monkeypatch.setattr(sys, "stderr", screen)
    monkeypatch.setenv("TERM", "xterm")
    play_a_study()
    shown = screen.getvalue()
    assert all(part in shown for part in ("━━━", "100/100", "200/200", "chunks", "Again"))
    assert "DAG" not in shown and "jobs done" not in shown
