"""Classical theories of planing, water entry and wave resistance, as calculators.

Each takes keyword arguments in SI, with angles in degrees, and returns a frozen `Result` that
knows its `units` and carries `warnings`. A case that a theory cannot answer raises
`OutOfRangeError`, a kind of `InputError`.
"""

from importlib import import_module
from typing import Any

# Each public name and its module, imported on first use. No module may share a public name.
_HOMES = {
    "OutOfRangeError": "checks",
    "Result": "result",
    "Drop": "water_entry.falling",
    "Entry": "water_entry.instant",
    "Impact": "water_entry.blow",
    "drop": "water_entry.falling",
    "entry": "water_entry.instant",
    "impact": "water_entry.blow",
    "VPlate": "stability.calm",
    "v_plate": "stability.calm",
    "Porpoising": "stability.boundary",
    "porpoising": "stability.boundary",
    "VPlateCaptive": "stability.forced",
    "VPlateResponse": "stability.forced",
    "v_plate_captive": "stability.forced",
    "v_plate_response": "stability.forced",
    "Plate2D": "planing_2d.outcome",
    "Parabola": "planing_2d.outcome",
    "plate_2d": "planing_2d.flat",
    "parabola": "planing_2d.convex",
    "FlatPlate": "finite_span.plate",
    "flat_plate": "finite_span.plate",
    "CushionOnIce": "wavemaking.hovercraft",
    "HalfBreadths": "wavemaking.half_breadths",
    "SourceSet": "wavemaking.point_sources",
    "SubmergedBody": "wavemaking.submerged",
    "ThinShip": "wavemaking.ship",
    "ellipsoid": "wavemaking.submerged",
    "ice": "wavemaking.hovercraft",
    "sources": "wavemaking.point_sources",
    "sphere": "wavemaking.submerged",
    "thin_ship": "wavemaking.ship",
}

__all__ = sorted(_HOMES)


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'seakeep.theory' has no attribute '{name}'")
    return getattr(import_module(f"seakeep.theory.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return list(__all__)
