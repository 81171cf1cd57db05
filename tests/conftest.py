import os
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def samples():
    """Third parties' hull and wave files, which their licences keep out of the project."""
    if named := os.environ.get("SEAKEEP_SAMPLES"):
        return Path(named)
    for nearby in Path(__file__).resolve().parents[2:4]:
        for record in nearby.glob("*/samples/wafo_sea.dat"):
            return record.parent
    pytest.skip("no sample files: set SEAKEEP_SAMPLES to their folder")
