import shutil
from pathlib import Path

import pytest

WRITTEN = Path(__file__).parent / "written"


@pytest.fixture
def old_files(tmp_path, monkeypatch):
    """Work in a copy of what the first release wrote."""
    folder = shutil.copytree(WRITTEN, tmp_path / "old files")
    monkeypatch.chdir(folder)
    return folder
