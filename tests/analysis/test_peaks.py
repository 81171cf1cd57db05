import math

import numpy as np
import pytest

from seakeep.analysis.peaks import cycle_peaks, peak_statistics


def test_exponential_peaks_have_the_known_ratios():
    peaks = -np.log((np.arange(100_000) + 0.5) / 100_000)
    assert peak_statistics(peaks) == pytest.approx((1, 1 + math.log(3), 1 + math.log(10)), 1e-4)


@pytest.mark.parametrize(
    ("peaks", "expected"),
    [([], (0, 0, 0)), ([2.0], (2, 2, 2)), ([1.0, 3.0], (2, 3, 3)), ([1, 2, 3, 6], (3, 5.25, 6))],
)
def test_few_peaks(peaks, expected):
    assert peak_statistics(peaks) == pytest.approx(expected)


def test_one_peak_to_each_whole_cycle():
    starts, peaks = cycle_peaks(np.array([9.0, -1, 1, 0.5, 2, -1, -3, 4, -1, 8]))
    assert (list(starts), list(peaks)) == ([2, 7], [2, 4])
    assert len(cycle_peaks(np.zeros(5))[1]) == 0
