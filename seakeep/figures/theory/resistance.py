"""Pictures of wave resistance: against speed, against time, and the deflection of ice."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle
from matplotlib.ticker import MaxNLocator

from seakeep import theory
from seakeep.figures.style import BLACK, DIVERGING, GREY, label, new_figure
from seakeep.theory.checks import OutOfRangeError
from seakeep.theory.wavemaking.haskind import WaveResistance
from seakeep.theory.wavemaking.hovercraft import CushionOnIce

_BODIES = {"semi_axes": "ellipsoid", "radius": "sphere", "table": "sources"}


def draw_body(result: WaveResistance, inputs: dict[str, Any]) -> Figure:
    """The case on its curve of resistance against speed, with deep water for comparison."""
    name = next((name for key, name in _BODIES.items() if key in inputs), "thin_ship")
    calculate: Callable[..., WaveResistance] = getattr(theory, name)

    def resistance(**changes: float) -> float:
        try:
            return calculate(**inputs | changes).resistance
        except OutOfRangeError:
            return math.nan

    speeds = np.linspace(0.3, 2, 137) * inputs["speed"]
    figure, axes = new_figure()
    for depth in sorted({inputs.get("depth", math.inf), math.inf}):
        curve = [resistance(speed=speed, depth=depth) for speed in speeds]
        axes.plot(speeds, curve, label="deep" if depth == math.inf else f"depth {depth:.4g} m")
    axes.plot(inputs["speed"], result.resistance, "o", color=BLACK, label="this case")
    if result.critical_speed and speeds[0] < result.critical_speed < speeds[-1]:
        axes.axvline(result.critical_speed, color=GREY, linestyle=":", label="critical speed")
    axes.set(xlabel=label("speed", "m/s"), ylabel=label("wave resistance", "N"))
    axes.set_ylim(bottom=0)
    axes.legend(fontsize="small")
    return figure


def draw_ice(result: CushionOnIce, inputs: dict[str, Any]) -> Figure:
    """A run's history, or else the steady deflection. `inputs` are the arguments of `ice`."""
    if result.times is not None:
        figure = _draw_run(result)
    else:
        if result.deflections is None:
            inputs = {**inputs, "field": True}
            result = theory.ice(**inputs)
        figure = _draw_deflection(result, inputs["length"], inputs["beam"])
    if inputs["thickness"]:
        figure.supxlabel(
            "This tells nothing about whether the ice is safe.", fontsize="small", color=GREY
        )
    return figure


def _draw_run(result: CushionOnIce) -> Figure:
    figure, (above, below) = new_figure(2, sharex=True, height_ratios=(2, 1), size=(7, 5))
    above.plot(result.times, result.resistances)
    above.set_ylabel(label("wave resistance", "N"))
    if result.kernel == "paper":
        above.set_title("The paper's kernel", loc="right", fontsize="small")
    below.plot(result.times, result.speeds)
    below.set(xlabel=label("time", "s"), ylabel=label("speed", "m/s"))
    if result.critical_speed:
        below.axhline(result.critical_speed, color=GREY, linestyle=":", label="critical speed")
        below.legend(fontsize="small")
    return figure


def _draw_deflection(result: CushionOnIce, length: float, beam: float) -> Figure:
    assert result.deflections is not None
    millimetres = 1000 * result.deflections
    largest = np.abs(millimetres).max()
    figure, (plan, profile) = new_figure(2, sharex=True, height_ratios=(5, 3), size=(7, 6.9))
    levels = np.linspace(-largest, largest, 42)
    shading = plan.contourf(result.x, result.y, millimetres, levels, cmap=DIVERGING)
    plan.add_patch(Rectangle((-length / 2, -beam / 2), length, beam, fill=False, color=BLACK))
    plan.set(ylabel=label("to port", "m"), aspect="equal")
    plan.grid(False)
    figure.colorbar(
        shading,
        ax=plan,
        location="top",
        shrink=0.6,
        aspect=35,
        ticks=MaxNLocator(6, symmetric=True),
        label=label("deflection, upward", "mm"),
    )
    profile.plot(result.x, millimetres[len(millimetres) // 2])
    profile.axvspan(-length / 2, length / 2, color=GREY, alpha=0.15, linewidth=0)
    profile.set(
        xlabel=label("forward of the cushion's centre", "m"), ylabel=label("on the track", "mm")
    )
    return figure
