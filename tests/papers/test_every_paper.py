import pytest

from helpers import plain_climate
from suntilt.papers import load_paper, paper_names
from suntilt.radiation.record import Site, site_table


@pytest.mark.parametrize("latitude", [-90, -66.5, -34, 0, 5, 52, 66.5, 78])
@pytest.mark.parametrize("paper", paper_names())
def test_every_paper_advises_anywhere(paper, latitude):
    _, _, ghi, dhi = plain_climate(latitude)
    for advice in load_paper(paper).advise(
        site_table([Site("x", latitude, 0, 0, ghi[0], dhi[0], "test")])
    ):
        assert "nan" not in advice.text
        assert advice.mount is None or 0 <= advice.tilt_deg <= 90
