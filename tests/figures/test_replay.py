import numpy as np
import pytest

import seakeep
from tests.plates import plate_study

DOUBLED = {"speed": 8, "wave_height": 0.15, "wave_length": 3}


def test_a_replay_gives_the_independent_check_values_from_a_file_with_no_histories(sweep):
    motion = seakeep.replay(sweep, DOUBLED)
    assert np.ptp(motion.heave.values) == pytest.approx(0.0965, rel=0.005)
    assert np.ptp(motion.pitch.values) == pytest.approx(4.535, rel=0.005)
    assert motion.acceleration.max() == pytest.approx(2.275, rel=0.01)
    assert (np.diff(motion.time) > 0).all()
    assert motion.speed == 8 and motion.pitch.units == "degree"
    assert motion.attrs == {"status": "ok", "warnings": "bow_immersed", "remarks": ""}


def test_each_place_replays_its_own_case_whatever_the_order_of_the_axes(sweep):
    results = seakeep.open_results(sweep).transpose()
    for height in (0.07, 0.15):
        for speed in (8, 14):
            case = results.sel(speed=speed, wave_height=height, wave_length=3)
            motion = seakeep.replay(case)
            assert motion.acceleration.max() == pytest.approx(case.overload.item(), rel=0.02)


def test_even_samples_are_those_of_a_stored_history(tmp_path):
    seakeep.run(plate_study(output__samples=64), tmp_path / "one.h5")
    stored = seakeep.open_results(tmp_path / "one.h5", group="history")
    motion = seakeep.replay(tmp_path / "one.h5", samples=64)
    for name in ("time", "wave", "heave", "bow_acceleration"):
        np.testing.assert_allclose(motion[name], stored[name], atol=1e-5)


def test_a_place_may_have_units_and_the_studys_keys(sweep):
    at = {"Speed": "28.8 km/h", "waves.height": "150 mm", "wave-length": [3]}
    assert seakeep.replay(sweep, at).identical(seakeep.replay(sweep, DOUBLED))


def test_a_place_between_cases_is_the_nearest_and_says_so(sweep):
    with pytest.warns(seakeep.InputWarning, match=r"9 m/s .* not run; the nearest is 8 m/s"):
        assert seakeep.replay(sweep, DOUBLED | {"speed": 9}).speed == 8


@pytest.mark.parametrize(
    ("at", "message"),
    [
        ({"speed": 8}, "choose a value of wave_height and wave_length"),
        (DOUBLED | {"speed": 20}, r"speed: 20 m/s .* was not run.* 8 m/s"),
        ({"mass": 35}, "no such axis. Its axes are: speed, wave_height, wave_length"),
        ({"speed": "8 kg"}, "^speed: "),
        ("speed=8", "at takes axes and their values"),
    ],
)
def test_a_bad_place_is_refused(sweep, at, message):
    with pytest.raises(seakeep.InputError, match=message):
        seakeep.replay(sweep, at)


def test_results_that_left_the_grid_are_refused(sweep):
    results = seakeep.open_results(sweep)
    for changed in (results.max("speed", keep_attrs=True), results.assign_coords(speed=[27, 15])):
        with pytest.raises(seakeep.InputError, match="speed: these results no longer lie"):
            seakeep.replay(changed)


def test_a_study_is_not_results():
    with pytest.raises(seakeep.InputError, match="not a Study"):
        seakeep.replay(plate_study())


def test_a_mishap_is_replayed_up_to_its_end(sweep):
    motion = seakeep.replay(sweep, {"speed": 14, "wave_height": 0.3, "wave_length": 5})
    assert motion.status == "overturned"
    assert abs(motion.pitch[-1]) == pytest.approx(30, abs=1)


def test_a_pending_case_is_simply_run(unfinished, sweep):
    assert seakeep.replay(unfinished, DOUBLED).identical(seakeep.replay(sweep, DOUBLED))


def test_a_replay_that_disagrees_with_its_file_says_so(sweep):
    results = seakeep.open_results(sweep)
    results["overload"] *= 2
    assert "where the file has 4.55 g" in seakeep.replay(results, DOUBLED).remarks


def test_a_case_with_no_trim_has_no_motion():
    results = seakeep.run(plate_study(speed=0.5, loading__mass=500))
    with pytest.raises(seakeep.InputError, match=r"no motion to show.*no_trim"):
        seakeep.replay(results)
