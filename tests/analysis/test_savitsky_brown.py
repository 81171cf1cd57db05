from dataclasses import replace

import pytest

from seakeep.analysis.savitsky_brown import VALID, SavitskyBrown, speed_length_ratio

FRIDSMA_C = SavitskyBrown(
    length_over_beam=5,
    trim=4,
    deadrise=10,
    height_over_beam=0.444,
    speed_length_ratio=6,
    load_coefficient=0.6,
)


def test_fridsmas_speed_length_ratio():
    assert speed_length_ratio(5.977, 1.143) == pytest.approx(6.0, abs=0.002)


def test_near_the_runs_that_it_was_fitted_to():
    # Fridsma (1971), conditions 7 and 2.
    assert FRIDSMA_C.mean_peak == pytest.approx(2.40, rel=0.1)
    assert FRIDSMA_C.bow_mean_peak == pytest.approx(7.20, rel=0.2)
    slow = replace(FRIDSMA_C, speed_length_ratio=2)
    assert slow.bow_mean_peak == pytest.approx(1.44, rel=0.1)
    assert slow.added_resistance_over_weight == pytest.approx(0.023, rel=0.1)


def test_the_formulas_worked_through():
    assert FRIDSMA_C.mean_peak == pytest.approx(0.0104 * 0.528 * 4 / 3 * 300)
    assert FRIDSMA_C.added_resistance_over_weight == pytest.approx(0.070152 / 1.50616 / 0.6)
    middling = replace(FRIDSMA_C, speed_length_ratio=4)
    assert middling.added_resistance_over_weight == pytest.approx(0.07636, rel=1e-3)


@pytest.mark.parametrize("name", VALID)
def test_range_of_validity(name):
    low, high = VALID[name]
    for value, valid in ((0.95 * low, False), (low, True), (high, True), (1.05 * high, False)):
        assert replace(FRIDSMA_C, **{name: value}).valid == valid


def test_no_resistance_beyond_the_pole():
    assert (
        replace(FRIDSMA_C, length_over_beam=3, load_coefficient=0.7).added_resistance_over_weight
        is None
    )
