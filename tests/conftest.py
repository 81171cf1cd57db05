import os
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def samples():
    """Third parties' hull and wave files, which their licences keep out of the project."""
    named = os.environ.get("SEAKEEP_SAMPLES")
    beside = [folder / "shared" / "samples" for folder in Path(__file__).resolve().parents[2:4]]
    for folder in [Path(named)] if named else beside:
        if folder.is_dir():
            return folder
    pytest.skip("no sample files: set SEAKEEP_SAMPLES to their folder")
