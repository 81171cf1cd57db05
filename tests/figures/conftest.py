import shutil

import h5py
import pytest

import seakeep
from tests.plates import plate_study


@pytest.fixture(scope="session")
def sweep(tmp_path_factory):
    """Without histories. Its axes fall, and its last corner overturns."""
    path = tmp_path_factory.mktemp("figures") / "sweep.h5"
    study = plate_study(
        title="<b>& $5 to $6^",
        speed=[14, 8],
        waves__height=[0.3, 0.15, 0.07],
        waves__length=[3, 5],
        output__samples=0,
    )
    seakeep.run(study, path)
    return path


@pytest.fixture
def unfinished(sweep, tmp_path):
    """As a run leaves it when it is stopped with the cases at 8 m/s still to do."""
    path = shutil.copy(sweep, tmp_path / "unfinished.h5")
    with h5py.File(path, "r+") as file:
        file["status"][1] = 0
    return path


@pytest.fixture(scope="session")
def seas():
    """A boat within the range of Savitsky and Brown's formulas."""
    study = seakeep.Study(
        model="zarnick",
        speed=["4.5 kn", "8 kn", "11 kn"],
        hull={
            "length": 1.143,
            "beam": 0.2286,
            "deadrise": 20,
            "bow_length": 0.2286,
            "bow_rise": 0.14,
        },
        loading={"mass": 7.26, "gyradius": 0.287, "lcg": 0.43, "vcg": 0.067},
        waves={
            "spectrum": "pierson-moskowitz",
            "significant_height": [0.05, 0.06, 0.15],
            "encounters": 30,
        },
        limits={"overload_mean_peak": 0.4},
    )
    return seakeep.run(study)
