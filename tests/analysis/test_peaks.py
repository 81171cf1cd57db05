import math

import numpy as np
import pytest

from seakeep.analysis.peaks import peak_statistics


def test_exponential_peaks_have_the_known_ratios():
    peaks = -np.log((np.arange(100_000) + 0.5) / 100_000)
    assert peak_statistics(peaks) == pytest.approx((1, 1 + math.log(3), 1 + math.log(10)), 1e-4)


@pytest.mark.parametrize(
    ("peaks", "expected"),
    [([], (0, 0, 0)), ([2.0], (2, 2, 2)), ([1.0, 3.0], (2, 3, 3)), ([1, 2, 3, 6], (3, 5.25, 6))],
)
def test_few_peaks(peaks, expected):
    assert peak_statistics(peaks) == pytest.approx(expected)
