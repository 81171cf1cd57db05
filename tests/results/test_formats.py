"""Files written by released versions stay readable."""

import pytest
import xarray as xr

import seakeep
from seakeep.results.layout import FORMAT_VERSION
from tests.commands import command
from tests.sweep.runs import ROOT


@pytest.fixture(params=range(1, FORMAT_VERSION + 1))
def fixture(request):
    return ROOT / "tests" / "fixtures" / f"format-{request.param}.h5"


def test_it_opens_whole(fixture, tmp_path, capsys):
    results = seakeep.open_results(fixture)
    histories = seakeep.open_results(fixture, group="history")
    with xr.open_datatree(fixture, engine="h5netcdf") as tree:
        xr.testing.assert_identical(results, tree.to_dataset())
        xr.testing.assert_equal(histories, tree["history"].to_dataset())
    assert dict(histories.seat_acceleration.sizes) == {"speed": 2, "wave_height": 2, "sample": 16}
    assert (results.status == 1).all()
    assert "Wrote 4 rows" in command(capsys, "export", fixture, "-o", tmp_path / "t.csv")[1]


def test_a_case_runs_again_from_it(fixture):
    place = {"speed": 8, "wave_height": 0.07}
    stored = seakeep.open_results(fixture).sel(place)
    again = seakeep.run(seakeep.study_of(fixture).select(**place))
    assert again.period_multiple == stored.period_multiple
    for name in ("trim", "resistance", "heave_range", "pitch_range", "overload", "seat_overload"):
        assert again[name].item() == pytest.approx(stored[name].item(), rel=0.01)
