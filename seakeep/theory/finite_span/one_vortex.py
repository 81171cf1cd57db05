"""Shcheglova's (1959) wetted length, from one bound vortex at the quarter chord.

Lengths are in beams. The still length is that of the plate below still water: draft over trim.
"""

import math
from functools import cache

from scipy.optimize import brentq, minimize_scalar
from scipy.special import ellipe, ellipk


def lift(length: float) -> float:
    """Over ρU²b²τ: half of Prandtl's for the wing."""
    return math.pi / 2 * length / (1 + 2 * length)


def still_length(length: float, elliptic: bool) -> float:
    aspect = 1 / length
    if elliptic:
        parameter = 1 / (1 + (length / 2) ** 2)
        integrals = ellipk(parameter) - 2 * ellipe(parameter)
        rise = 2 * integrals / (math.pi * math.sqrt(parameter)) + length / 2
    else:
        rise = math.asinh(2 * aspect) / 2 - aspect / (math.hypot(2 * aspect, 1) + 1)
    return length - float(rise) / (aspect + 2)


@cache
def fold(elliptic: bool) -> tuple[float, float]:
    """The wetted and still lengths at which a plate that is being lifted leaves the water."""
    least = minimize_scalar(
        still_length, bounds=(0.01, 0.2), args=(elliptic,), options={"xatol": 1e-9}
    )
    return float(least.x), float(least.fun)


def wetted_length(still: float, elliptic: bool) -> float:
    """The longer of the two roots; the shorter is unstable."""
    return brentq(lambda x: still_length(x, elliptic) - still, fold(elliptic)[0], still + 1)
