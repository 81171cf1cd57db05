"""Where the period doubles, or porpoising begins."""

import itertools
import math
from typing import Any

import numpy as np
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from seakeep.figures import absence, captions, lines, style
from seakeep.figures.view import THRESHOLDS

_SCANNED = {"doubling": "doubling_multiplier", "porpoising": "growth_rate"}
_UNSTABLE = {"doubling": "unstable to doubling", "porpoising": "unstable in calm water"}
_SHADE = "#F6CFA8"


def draw_boundary(boundary: xr.Dataset) -> Figure:
    """`boundary` is from `doubling_boundary` or `porpoising_boundary`."""
    boundary, others, fixed = lines.longest_first(boundary, "crossings")
    kind, along = boundary.attrs["boundary"], boundary.attrs["along"]
    parts = lines.combinations(boundary, others[1:])
    nudged = kind == "porpoising" and bool(boundary["crossings"].any()) and len(parts) == 1
    count = len(parts) + nudged * (2 if others else 1)
    columns = min(count, 3)
    rows = math.ceil(count / columns)
    size = (max(7, 4.2 * columns), 0.8 + 3.6 * rows)
    figure, grid = style.new_figure(rows, columns, size=size, squeeze=False)
    for spare in grid.flat[count:]:
        spare.remove()
    key: absence.Key = {}
    for axes, (label, part) in zip(grid.flat, parts.items(), strict=False):
        if others:
            _draw_regions(axes, part, others[0], key)
        else:
            _draw_scan(axes, part, key)
        axes.set_title(style.label(label), fontsize=10)
    if nudged:
        _draw_nudges(grid.flat[count - 1], boundary, others)
    if nudged and others:
        _draw_crossings(grid.flat[1], boundary, boundary[along], boundary["trim"], key)
        grid.flat[1].set(xlabel=lines.label_of(boundary, along), ylabel="Trim on the boundary (°)")
    flags = captions.explained(captions.warnings_in(boundary["warnings"].values))
    where = "where the period doubles" if kind == "doubling" else "where porpoising begins"
    remarks = [lines.left_out(boundary, others[1:]), *flags]
    if kind == "doubling":
        remarks.append(
            "Where there is no shade, other motions may still exist; a sweep shows them."
        )
    subtitle = ", ".join(filter(None, [where, fixed]))
    captions.caption(figure, boundary.attrs["title"], subtitle, remarks, key)
    return figure


def unstable_ranges(line: xr.Dataset) -> list[tuple[float, float]]:
    """Along one searched line. A range ends at a root, or where nothing more is known."""
    scan, margin = line["scan"].values, line["margin"].values
    roots, begins = line[line.attrs["along"]].values, line["begins"].values
    unknown, cells = np.isnan(margin), np.clip(absence.edges(scan), scan[0], scan[-1])
    gaps = cells[np.flatnonzero(np.diff(unknown, prepend=False, append=False))]
    fences = np.unique(np.r_[scan[0], scan[-1], roots[~np.isnan(roots)], gaps])
    found = []
    for low, high in itertools.pairwise(fences):
        # An island may lie between two samples, so a root's word counts first.
        opened, closed = begins[roots == low], begins[roots == high]
        inside = margin[(scan >= low) & (scan <= high)]
        if (
            (opened == 1).any()
            or (closed == 0).any()
            or (not opened.size and not closed.size and (inside < 0).any())
        ):
            found.append((float(low), float(high)))
    return found


def _shade(boundary: xr.Dataset, key: absence.Key) -> dict[str, Any]:
    look: dict[str, Any] = {"facecolor": _SHADE, "linewidth": 0, "zorder": 0.05}
    key[_UNSTABLE[boundary.attrs["boundary"]]] = Patch(**look)
    return look


def _draw_scan(axes: Axes, line: xr.Dataset, key: absence.Key) -> None:
    name, along = _SCANNED[line.attrs["boundary"]], line.attrs["along"]
    scan, level = line["scan"].values, THRESHOLDS[name][0]
    axes.plot(scan, line[name])
    axes.axhline(level, color=style.BLACK, linestyle="--", linewidth=1)
    for low, high in unstable_ranges(line):
        axes.axvspan(low, high, **_shade(line, key))
    absence.mark_along(axes, scan, line["margin"].values, line["status"].values, key)
    _draw_crossings(axes, line, line[along], xr.full_like(line[along], level), key)
    axes.set(xlabel=lines.label_of(line, along), ylabel=lines.label_of(line, name))
    axes.set_xlim(scan[0], scan[-1])


def _draw_regions(axes: Axes, part: xr.Dataset, other: str, key: absence.Key) -> None:
    """A column for each searched line, shaded between its roots."""
    along, x, scan = part.attrs["along"], part[other].values, part["scan"].values
    sides = absence.edges(x)
    for index in range(len(x)):
        for low, high in unstable_ranges(part.isel({other: index})):
            axes.fill_between(sides[index : index + 2], low, high, aa=False, **_shade(part, key))
    for cases, look in absence.causes(part["margin"].values.T, part["status"].values.T, key):
        absence.cover(axes, sides, absence.edges(scan), cases, **look)
    _draw_crossings(axes, part, part[other].broadcast_like(part[along]), part[along], key)
    axes.set(xlabel=lines.label_of(part, other), ylabel=lines.label_of(part, along))
    axes.set(xlim=sides[[0, -1]], ylim=scan[[0, -1]])


def _draw_crossings(
    axes: Axes, part: xr.Dataset, x: xr.DataArray, y: xr.DataArray, key: absence.Key
) -> None:
    found = part["confirmed"].notnull().values
    sure = (part["confirmed"] == 1).values
    clean = (part["warnings"] == 0).values
    for label, chosen, shape, face in (
        ("boundary, confirmed by simulation", sure & clean, "o", style.BLACK),
        ("confirmed, but has a warning", sure & ~clean, "o", "white"),
        ("not confirmed", found & ~sure, "x", style.BLACK),
    ):
        if chosen.any():
            look: dict[str, Any] = {"marker": shape, "ls": "", "color": style.BLACK, "mfc": face}
            axes.plot(x.values[chosen], y.values[chosen], markersize=5, **look)
            key[label] = Line2D([], [], **look)


def _draw_nudges(axes: Axes, boundary: xr.Dataset, others: list[str]) -> None:
    """The time histories on each side of the first crossing."""
    first = boundary.isel(
        {axis: int((boundary["crossings"].values > 0).argmax()) for axis in others}
    )
    first, along = first.isel(crossing=0), boundary.attrs["along"]
    for side in first["side"].values[:: -1 if first["begins"] else 1]:  # the larger lies beneath
        run = first.sel(side=side)
        place = style.measure(run["checked_at"].item(), run["checked_at"].attrs["units"])
        pitch = run["pitch"].values - run["pitch"].values.mean()
        axes.plot(run["time"], pitch, linewidth=0.8, label=f"{captions.axis_words(along)} {place}")
    where = lines.described(first, others)
    axes.set_title(style.literal(", ".join(filter(None, ["After a nudge", where]))), fontsize=10)
    axes.set(xlabel="Time (s)", ylabel="Pitch about its mean (°)")
    axes.margins(y=0.25)
    axes.legend(frameon=False, loc="upper left")
