"""A hard-chine hull as a row of V sections."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from seakeep.arrays import Floats


@dataclass(frozen=True, eq=False)
class Hull:
    """Stations from transom to stem, to be interpolated linearly. Sides are vertical."""

    position: Floats
    """Forward of the transom, m; rises from 0 to the length."""
    keel_height: Floats
    """Above the baseline, which passes through the keel's lowest point, m."""
    half_beam: Floats
    """At the chine, m."""
    deadrise: Floats
    """Radians, above zero."""

    @cached_property
    def length(self) -> float:
        return float(self.position[-1])

    @cached_property
    def beam(self) -> float:
        """The greatest beam between the chines."""
        return 2 * float(self.half_beam.max())

    def scaled(self, factor: float) -> "Hull":
        """The same shape with every length multiplied by `factor`."""
        lengths = (self.position, self.keel_height, self.half_beam)
        position, keel_height, half_beam = (factor * row for row in lengths)
        return Hull(position, keel_height, half_beam, self.deadrise)

    @property
    def chine_height(self) -> Floats:
        """Above the baseline, m."""
        return self.keel_height + self.half_beam * np.tan(self.deadrise)

    @cached_property
    def _shape(self) -> bytes:
        rows = (self.position, self.keel_height, self.half_beam, self.deadrise)
        return b"".join(row.tobytes() for row in rows)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Hull) and self._shape == other._shape

    def __hash__(self) -> int:
        return hash(self._shape)
