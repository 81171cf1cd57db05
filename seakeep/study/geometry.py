"""Values that fit no combination of the others. Those that fit some are cases with a status."""

from collections.abc import Iterator

from seakeep.hull.stations import Hull
from seakeep.study.definition import Keys, extremes

_UNITS_CURE = 'A bare number is in metres; write any other unit, as in "450 mm".'


def impossibilities(keys: Keys, hull: Hull | None) -> Iterator[str]:
    ends = extremes(keys, hull)
    if "hull.length" in ends and (hull is None or keys.get("hull.scale", 1) is not None):
        yield from _off_the_hull(ends)
    for key in ("waves.height", "waves.significant_height"):
        if key in ends and "water.depth" in ends and ends["water.depth"][1] <= ends[key][0] / 2:
            yield (
                f"water.depth: {ends['water.depth'][1]:g} m would leave the bottom dry in the "
                f"trough of a {ends[key][0]:g} m wave. Give more depth, or a lower {key}."
            )


def _off_the_hull(ends: dict[str, tuple[float, float]]) -> Iterator[str]:
    length = ends["hull.length"][1]
    faults = {
        "loading.lcg": "puts the CG off the hull",
        "loading.vcg": "puts the CG further above the keel than the length of the hull",
        "hull.bow_length": "makes the bow longer than the hull",
        **{key: "puts the point off the hull" for key in ends if key.startswith("points.")},
    }
    for key, fault in faults.items():
        least = ends.get(key, (0.0,))[0]
        if least > length or (least == length and key == "loading.lcg"):
            yield (
                f"{key}: {least:g} m {fault}, which is {length:g} m long. "
                f"Give a smaller value. {_UNITS_CURE}"
            )
