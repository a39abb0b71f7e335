"""Guard each test but the live ones, with its fixtures and every Python that it starts."""

import os
from pathlib import Path

import pytest

from loopback import guard


@pytest.hookimpl(wrapper=True)
def pytest_runtest_protocol(item):
    with pytest.MonkeyPatch.context() as patch:
        if not item.get_closest_marker("live"):
            guard(patch.setattr, patch.setenv)
            patch.delenv("SUNTILT_OFFLINE", raising=False)  # it would refuse loopback too
            patch.setenv("PYTHONPATH", str(Path(__file__).parent), prepend=os.pathsep)
        return (yield)
