"""The calculators of wave resistance, in open water and on ice."""

import math
from pathlib import Path
from typing import Any

from seakeep.cli.common import load_study, say
from seakeep.cli.theory.declare import DENSITY, DEPTH, GRAVITY, SPEED, Calculator, Option

_NOT_SAFETY = "This model tells nothing about whether the ice is safe."
_FILE_KEYS = ("units", "forward", "up")
_WATER = (DEPTH, DENSITY, GRAVITY)
_SUBMERGENCE = Option("submergence", "length", "Of the centre, below the surface.", required=True)


def _read_hull(inputs: dict[str, Any]) -> dict[str, Any]:
    """Read the hull's file once, however many cases follow."""
    if "hull" not in inputs:
        return inputs
    keys = {key: inputs.pop(key) for key in _FILE_KEYS if key in inputs}
    if inputs["hull"].suffix.lower() == ".toml":
        return _with_study(inputs.pop("hull"), keys, inputs)
    from seakeep.theory.wavemaking.ship_files import read_ship

    hull, remarks = read_ship(inputs["hull"], **keys)
    for remark in remarks:
        say(f"Note: {remark}")
    return inputs | {"hull": hull}


def _with_study(path: Path, keys: dict[str, str], inputs: dict[str, Any]) -> dict[str, Any]:
    """A study's hull, loading and water, where no option says otherwise."""
    study = load_study(path, [f"hull.{key}={value}" for key, value in keys.items()])
    if any(axis.key.startswith(("hull.", "loading.", "water.")) for axis in study.axes):
        say("Note: the study varies the hull, loading or water; this is its first case.")
    craft = study.case(0).craft
    water, loading = craft.water, craft.loading
    found = {"hull": craft.hull, "density": water.density, "gravity": water.gravity}
    if water.depth < math.inf:
        found["depth"] = water.depth
    if "draft" not in inputs:
        found |= {"mass": loading.mass, "lcg": loading.lcg, "vcg": loading.vcg}
    return found | inputs


def _caution(inputs: dict[str, Any]) -> dict[str, Any]:
    if inputs["thickness"] != 0:
        say(f"Note: {_NOT_SAFETY}")
    return inputs


def _stage(stage: str) -> tuple[Option, ...]:
    return (
        Option(f"{stage}_speed", "speed", f"The {stage} speed of a run; 0 to stop."),
        Option(f"{stage}_rate", "rate", "Of the change to that speed, 1/s."),
        Option(f"{stage}_time", "time", "When that change is half done."),
    )


CALCULATORS = (
    Calculator(
        "thin-ship",
        "Wave resistance of a slender hull, in deep or shallow water.\n\n"
        "Give --length, --beam and --draft for the Wigley hull, or --hull for your own.",
        (
            SPEED,
            Option("length", "length", "Of the Wigley hull."),
            Option("beam", "length", "Of the Wigley hull."),
            Option(
                "draft", "length", "Of the Wigley hull, or above a file's baseline at the transom."
            ),
            Option("hull", "file", "A table of half-breadths, offsets, a mesh or a study."),
            Option("trim", "angle", "Bow up, with --draft; level if absent."),
            Option("mass", "mass", "Float the hull with this, in place of --draft."),
            Option("lcg", "length", "Forward of the transom; with --vcg, lets the hull trim."),
            Option("vcg", "length", "Above the keel."),
            Option("units", "text", "Of the file's lengths, such as mm."),
            Option("forward", "text", "The file's axis toward the bow, such as -x."),
            Option("up", "text", "The file's axis toward the deck, such as +y."),
            *_WATER,
        ),
        ("resistance", "resistance_coefficient"),
        "resistance.draw_body",
        _read_hull,
    ),
    Calculator(
        "ellipsoid",
        "Wave resistance and vertical force of a submerged ellipsoid.",
        (
            Option(
                "semi_axes",
                "length",
                "Along the course, across it, and upright.",
                required=True,
                parts=("A", "B", "C"),
            ),
            _SUBMERGENCE,
            SPEED,
            *_WATER,
        ),
        ("resistance", "lift"),
        "resistance.draw_body",
    ),
    Calculator(
        "sphere",
        "Wave resistance and vertical force of a submerged sphere.",
        (Option("radius", "length", "Of the sphere.", required=True), _SUBMERGENCE, SPEED, *_WATER),
        ("resistance", "lift"),
        "resistance.draw_body",
    ),
    Calculator(
        "sources",
        "Wave resistance and side force of a set of point sources.",
        (
            Option(
                "table",
                "file",
                "Columns x (forward), y (to port), z (up) and flux (m³/s).",
                required=True,
            ),
            SPEED,
            *_WATER,
        ),
        ("resistance", "side_force"),
        "resistance.draw_body",
    ),
    Calculator(
        "ice",
        "Wave resistance of a hovercraft on ice or open water.\n\n"
        "Steady with --speed alone; a run from rest with --start-rate and --time, or with "
        f"--speed-table. {_NOT_SAFETY}",
        (
            Option("thickness", "length", "Of the ice; 0 for open water.", required=True),
            Option("young", "pressure", "Young's modulus; 5 GPa if absent."),
            Option("poisson", "number", "Poisson's ratio; 1/3 if absent."),
            Option(
                "retardation", "time", "Kelvin-Voigt time; 0.69 s if absent, 0 for elastic ice."
            ),
            Option("ice_density", "density", "900 kg/m³ if absent."),
            Option("length", "length", "Of the cushion.", required=True),
            Option("beam", "length", "Of the cushion.", required=True),
            Option("pressure", "pressure", "In the cushion.", required=True),
            Option(
                "sharpness",
                "wavenumber",
                "Of the pressure's edges, along and across, 1/m; 10/length if absent.",
                parts=("AX", "AY"),
            ),
            Option("speed", "speed", "Steady, or the first speed of a run."),
            Option("start_rate", "rate", "From rest, the speed rises as tanh(rate time); 1/s."),
            Option("time", "time", "How long the run lasts."),
            *_stage("second"),
            *_stage("third"),
            Option("speed_table", "file", "Columns time and speed, in place of --speed."),
            Option(
                "kernel",
                "choice",
                "exact if absent; paper only to compare with Pogorelova's graphs.",
                choices=("exact", "paper"),
            ),
            Option(
                "field", "flag", "Find the steady deflection all around; print it with --curves."
            ),
            *_WATER,
        ),
        ("resistance", "peak_resistance", "deflection"),
        "resistance.draw_ice",
        _caution,
    ),
)
