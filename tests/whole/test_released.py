"""The reproduction still writes what the first release wrote. The rest is in tests/released."""

import pandas as pd
import pytest

from released.interface import RELEASED, lost_columns

pytestmark = pytest.mark.xdist_group("reproduction")


def test_every_table_keeps_its_columns(clone):
    assert lost_columns(clone.results, "reproduction") == {}


def test_the_verdicts_keep_their_words(clone):
    assert set(RELEASED["verdicts"]) <= set(pd.read_csv(clone.results / "claims.csv")["verdict"])
