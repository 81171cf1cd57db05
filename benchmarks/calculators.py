"""Time one call of each calculator of water entry and planing, from Python: the best of seven."""

from functools import partial
from typing import Any

from benchmarks.timing import timed
from seakeep import theory

_WEDGE = {"deadrise": 20, "beam": 0.8, "speed": 4}
_OFFSETS = {"offsets": [(x / 100, 0.5 * x / 100 - 0.1 * (x / 100) ** 4) for x in range(81)]}
_V_PLATE = {"deadrise": 30, "mass": 35, "inertia": 13.2, "lcg": 0.45, "vcg": 0.155}
_V_PLATE |= {"speed": 12, "friction": 0.003}
_WIDE = {"speed": 8, "trim": 4}
_FLAT = {"beam": 0.3, "trim": 5, "speed": 10}

CASES: list[tuple[str, str, dict[str, Any]]] = [
    ("impact", "plate", {"beam": 1, "speed": 2}),
    ("entry", "wedge", _WEDGE | {"immersion": 0.05}),
    ("entry", "81 offsets", _OFFSETS | {"speed": 4, "immersion": 0.05}),
    ("drop", "wedge", _WEDGE | {"mass": 100}),
    ("drop", "81 offsets", _OFFSETS | {"speed": 4, "mass": 100}),
    ("v_plate", "free", _V_PLATE),
    ("porpoising", "band and onset", _V_PLATE | {"model": "printed"}),
    ("v_plate_response", "waves", _V_PLATE | {"wave_length": 3}),
    ("v_plate_captive", "heave", _V_PLATE | {"frequency": 2, "heave_amplitude": 0.005}),
    ("plate_2d", "nonlinear", _WIDE | {"length": 2, "nonlinear": True}),
    ("plate_2d", "given length, deep", _WIDE | {"length": 2}),
    ("plate_2d", "given length, shallow", _WIDE | {"length": 2, "depth": 1.5}),
    ("plate_2d", "given draft, deep", _WIDE | {"draft": 0.05}),
    ("plate_2d", "given load, shallow", _WIDE | {"load": 15000, "depth": 1.5}),
    ("parabola", "given load, deep", {"speed": 8, "radius": 20, "load": 5000}),
    ("parabola", "given load, shallow", {"speed": 8, "radius": 20, "load": 5000, "depth": 3}),
    ("flat_plate", "one vortex", _FLAT | {"draft": 0.02, "model": "elliptic"}),
    ("flat_plate", "lattice, rectangle", _FLAT | {"length": 0.3}),
    ("flat_plate", "lattice, free waterline", _FLAT | {"draft": 0.02}),
    ("flat_plate", "lattice, about to clear", _FLAT | {"draft": -0.00124}),
    ("flat_plate", "lattice, 20 beams long", _FLAT | {"draft": 0.52}),
]

_REPEATS = 7
_COLUMNS = "{:<18}{:<26}{:>10}{:>10}"


def main() -> None:
    print(_COLUMNS.format("calculator", "case", "clock, ms", "CPU, ms"))
    for name, case, inputs in CASES:
        clock, cpu, _ = timed(partial(getattr(theory, name), **inputs), _REPEATS)
        print(_COLUMNS.format(name, case, f"{1000 * clock:.2f}", f"{1000 * cpu:.2f}"))


if __name__ == "__main__":
    main()
