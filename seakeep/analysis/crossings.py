"""Every place along a line where a margin changes sign, including islands between samples."""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple

from scipy.optimize import brentq, minimize_scalar

_PRECISION = 1e-5
"""Of the whole range."""
_JUMP = 0.02
_EDGE_HALVINGS = 8


class Crossing(NamedTuple):
    place: float
    falling: bool
    """The margin turns negative here."""
    abrupt: bool
    """It jumps across zero rather than passing through it."""


class _Gap(Exception):
    """The margin is NaN at this place."""


def crossings(margin: Callable[[float], float], places: Sequence[float]) -> list[Crossing]:
    """In rising order. `margin` may be NaN in places, and should cache its values."""
    span = places[-1] - places[0]
    known = {place: margin(place) for place in places}
    for low, high in pairwise(places):
        if math.isnan(known[low]) != math.isnan(known[high]):
            edge = _last_known(margin, *((high, low) if math.isnan(known[low]) else (low, high)))
            known[edge] = margin(edge)
    for index, place in enumerate(places):
        around = places[max(index - 1, 0) : index + 2]
        if _may_hide_island(known[place], [known[other] for other in around]):
            nearest = _nearest_to_zero(margin, around[0], around[-1], known[place] < 0, span)
            known[nearest] = margin(nearest)
    return [
        _locate(margin, low, high, _PRECISION * span)
        for low, high in pairwise(sorted(known))
        if (known[low] < 0 <= known[high]) or (known[high] < 0 <= known[low])
    ]


def _last_known(margin: Callable[[float], float], known: float, unknown: float) -> float:
    for _ in range(_EDGE_HALVINGS):
        middle = (known + unknown) / 2
        known, unknown = (known, middle) if math.isnan(margin(middle)) else (middle, unknown)
    return known


def _may_hide_island(value: float, around: list[float]) -> bool:
    """A sample that is nearer to zero than its neighbours, and than it is to one of them."""
    sizes = [other * math.copysign(1, value) for other in around]
    return all(size >= abs(value) for size in sizes) and 2 * abs(value) < max(sizes)


def _nearest_to_zero(
    margin: Callable[[float], float], low: float, high: float, negative: bool, span: float
) -> float:
    def size(place: float) -> float:
        value = margin(place)
        return 1e3 if math.isnan(value) else -value if negative else value

    options = {"xatol": 30 * _PRECISION * span}
    return float(minimize_scalar(size, bounds=(low, high), method="bounded", options=options).x)


def _locate(margin: Callable[[float], float], low: float, high: float, within: float) -> Crossing:
    def known(place: float) -> float:
        if math.isnan(value := margin(place)):
            raise _Gap(place)
        return value

    falling = margin(high) < 0
    try:
        place = float(brentq(known, low, high, xtol=within))
    except _Gap as gap:
        return Crossing(float(gap.args[0]), falling, True)
    sides = margin(max(place - 2 * within, low)), margin(min(place + 2 * within, high))
    return Crossing(place, falling, not abs(sides[0] - sides[1]) < _JUMP)
