"""The water as a moving body meets it."""

import math
from dataclasses import dataclass

from scipy.optimize import brentq

from seakeep.theory import checks

NEAR_CRITICAL = 0.1
"""How near, as a fraction, a speed may come to a critical speed without a warning."""


@dataclass(frozen=True)
class Stream:
    """Depth may be infinite, and gravity 0."""

    speed: float
    depth: float
    density: float
    gravity: float

    def __post_init__(self) -> None:
        checks.positive(speed=self.speed, density=self.density)
        checks.not_negative(gravity=self.gravity)
        checks.positive(gravity=self.gravity or None)
        checks.water_depth(self.depth)

    @property
    def deep(self) -> bool:
        return self.depth == math.inf

    @property
    def critical_speed(self) -> float | None:
        """Of the longest waves. Deep or weightless water has none."""
        return None if self.deep or not self.gravity else math.sqrt(self.gravity * self.depth)

    @property
    def depth_froude_number(self) -> float | None:
        return self.critical_speed and self.speed / self.critical_speed

    def length_froude_number(self, length: float) -> float | None:
        return self.speed / math.sqrt(self.gravity * length) if self.gravity else None

    def is_critical(self, within: float = NEAR_CRITICAL) -> bool:
        return abs((self.depth_froude_number or 0) - 1) < within


def steady_wavenumber(deep_wavenumber: float, depth: float) -> float:
    """Of the wave that keeps pace with a body: the root of k = ν tanh kh, where ν = g/U².

    Zero from the critical speed up, where there is none.
    """
    limit = deep_wavenumber * depth
    if limit > 20:
        return deep_wavenumber
    if not limit > 1 + 1e-14:
        return 0.0
    return brentq(lambda kh: limit * math.tanh(kh) / kh - 1, 1e-9, limit + 1, xtol=1e-15) / depth
