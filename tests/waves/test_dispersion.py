import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from seakeep.waves.dispersion import frequency, group_speed, wavenumber


def test_a_ten_second_wave_is_156_metres_long_in_deep_water_and_92_in_ten_metres():
    assert math.tau / wavenumber(math.tau / 10, math.inf, 9.81) == pytest.approx(156.13, abs=0.01)
    assert math.tau / wavenumber(math.tau / 10, 10.0, 9.81) == pytest.approx(92.37, abs=0.01)


@settings(derandomize=True, deadline=None)
@given(st.floats(-6, 5))
def test_wavenumber_inverts_frequency_at_every_depth(exponent):
    given_wavenumber = 10.0**exponent
    found = wavenumber(frequency(given_wavenumber, 2.0, 9.81), 2.0, 9.81)
    assert type(found) is float
    assert found == pytest.approx(given_wavenumber, rel=1e-13)


@pytest.mark.parametrize("depth", [0.5, 30.0, math.inf])
def test_group_speed_is_the_slope_of_the_dispersion_relation(depth):
    wavenumbers = np.geomspace(1e-3, 1e3, 40)
    above, below = (frequency(wavenumbers * (1 + e), depth, 9.81) for e in (1e-5, -1e-5))
    slope = (above - below) / (2e-5 * wavenumbers)
    np.testing.assert_allclose(group_speed(wavenumbers, depth, 9.81), slope, rtol=1e-8)
