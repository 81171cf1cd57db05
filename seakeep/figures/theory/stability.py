"""Pictures of the V plate: its porpoising boundary and its forced motion."""

import math
from contextlib import suppress
from dataclasses import replace
from typing import Any, cast

import numpy as np
from matplotlib.figure import Figure

from seakeep.figures.style import BLACK, GREY, PALETTE, label, new_figure
from seakeep.theory.checks import OutOfRangeError
from seakeep.theory.stability.arguments import PlateKeys
from seakeep.theory.stability.boundary import (
    Porpoising,
    motion_at,
    plate_trimmed_by,
    searched_trims,
)
from seakeep.theory.stability.calm import VPlate
from seakeep.theory.stability.forced import VPlateCaptive, VPlateResponse, v_plate_response
from seakeep.theory.stability.plate import MODELS, free_trim


def draw_boundary(result: VPlate | Porpoising, inputs: dict[str, Any]) -> Figure:
    """Trim against speed: shaded where this model porpoises, outlined where the others do."""
    trim_by = inputs.get("trim_by", "moment")
    keys = cast(PlateKeys, {key: inputs[key] for key in inputs.keys() - {"trim", "trim_by"}})
    plate = plate_trimmed_by(trim_by, keys)
    fastest = max(2 * plate.speed, 1.2 * (getattr(result, "onset_speed", None) or 0))
    speeds = np.linspace(plate.speed / 2, fastest, 120)
    trims = searched_trims(plate)[::2]
    degrees, top = np.degrees(trims), 2 * (result.trim or 0)

    figure, axes = new_figure(size=(7.5, 4.5))
    for (name, model), colour in zip(MODELS.items(), PALETTE, strict=False):
        motion = motion_at(replace(plate, model=model, speed=speeds[:, None]), trims, trim_by)
        margins = motion.margin.T
        if (margins < 0).any():
            top = max(top, 1.1 * degrees[(margins < 0).any(axis=1)].max())
            axes.contour(speeds, degrees, margins, [0], colors=[colour], linewidths=1.2)
        if name != result.model:
            axes.plot([], [], color=colour, linewidth=1.2, label=f"boundary, {name}")
            continue
        axes.contourf(speeds, degrees, margins, [-np.inf, 0], colors=[colour], alpha=0.25)
        axes.fill([], [], color=colour, alpha=0.4, label=f"unstable, {name}")
        outside = np.maximum(
            motion.running.wetted_beam / inputs.get("beam", math.inf),
            motion.running.length / inputs.get("length", math.inf),
        )
        if outside.max() > 1:
            axes.contourf(speeds, degrees, outside.T, [1, np.inf], colors=[GREY], alpha=0.2)
            axes.fill([], [], color=GREY, alpha=0.2, label="wet chines or bow")
    if trim_by == "moment":
        free = np.degrees(free_trim(replace(plate, speed=speeds)))
        axes.plot(speeds, free, color=BLACK, linestyle="--", label=f"free trim, {result.model}")
    if result.trim is not None:
        axes.plot(plate.speed, result.trim, "o", color=BLACK, label="this case")
    axes.set(xlabel=label("speed", "m/s"), ylabel=label("trim", "degree"))
    axes.set_ylim(degrees[0], max(min(top or math.inf, degrees[-1]), 1.1 * (result.trim or 0)))
    figure.legend(fontsize="small", loc="outside right upper", frameon=False)
    return figure


def draw_response(result: VPlateResponse, inputs: dict[str, Any]) -> Figure:
    """The case on its curves against wave length, or against the frequency of the forcing."""
    in_waves = "wave_length" in inputs
    varied, units = ("wave_length", "m") if in_waves else ("frequency", "Hz")
    names = [f"{motion}_{'response' if in_waves else 'amplitude'}" for motion in ("heave", "pitch")]
    values = inputs[varied] * np.geomspace(1 / 3, 6 if in_waves else 3, 150)
    curves = np.full((len(values), 2), np.nan)
    for row, value in zip(curves, values.tolist(), strict=True):
        with suppress(OutOfRangeError):
            response = v_plate_response(**inputs | {varied: value})
            row[:] = [getattr(response, name) for name in names]
    figure, panels = new_figure(2, sharex=True)
    for axes, name, curve in zip(panels, names, curves.T, strict=True):
        axes.plot(values, curve)
        axes.plot(inputs[varied], getattr(result, name), "o", color=BLACK, label="this case")
        axes.set_ylabel(label(name, result.units[name]))
        axes.set_ylim(bottom=0)
    panels[0].legend(fontsize="small")
    panels[1].set_xlabel(label(varied, units))
    return figure


def draw_captive(result: VPlateCaptive, inputs: dict[str, Any]) -> Figure:
    cycles = np.linspace(0, 1, 121)
    figure, panels = new_figure(2, sharex=True)
    for axes, name in zip(panels, ("lift", "moment"), strict=True):
        angles = math.tau * cycles + math.radians(getattr(result, f"{name}_phase"))
        amplitude = getattr(result, f"{name}_amplitude")
        axes.plot(cycles / inputs["frequency"], amplitude * np.cos(angles))
        axes.set_ylabel(label(f"change of {name}", result.units[f"{name}_amplitude"]))
    panels[1].set_xlabel(label("time from the top of the motion", "s"))
    return figure
