import pytest

from suntilt.cli import main


@pytest.fixture
def site(capsys):
    def call(*arguments):
        status = main(["site", *map(str, arguments)])
        return status, *capsys.readouterr()

    return call


@pytest.fixture
def even_plans(monkeypatch):
    """Skip the search for the best dates, which is most of an answer's time."""

    def even(daily, most_periods):
        return [tuple(range(1, 365, 30))[:periods] for periods in range(1, most_periods + 1)]

    monkeypatch.setattr("suntilt.physics.adjusting.best_divisions", even)
