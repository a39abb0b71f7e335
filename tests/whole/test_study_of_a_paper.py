import pytest
from pandas.testing import assert_frame_equal

from helpers import suntilt
from suntilt.files import read_json
from suntilt.names import READINGS
from suntilt.tables import read_table


@pytest.mark.xdist_group("reproduction")
def test_a_papers_own_sites_as_a_users_table_give_the_reproductions_numbers(clone, tmp_path):
    suntilt(
        "study",
        clone.results / "radiation/li.csv",
        "--paper",
        "li",
        "--chunk-sites",
        16,
        "--out",
        "out",
        cwd=tmp_path,
    )
    for reading in READINGS:
        for name in ("table1", "fit"):
            file = f"papers/li/{reading}/{name}.csv"
            expected, ours = read_table(clone.results / file), read_table(tmp_path / "out" / file)
            assert_frame_equal(ours[expected.columns], expected, rtol=0, atol=2e-6)
    assert "papers/li/printed/table1.csv" in read_json(tmp_path / "out/manifest.json")["files"]
    assert "new fit to these sites" in (tmp_path / "out/report.html").read_text()
