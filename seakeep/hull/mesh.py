"""A hull from a mesh: cut it into sections, and fit each with a V."""

import math
import os

import numpy as np

from seakeep.arrays import Floats
from seakeep.errors import InputError
from seakeep.hull.frame import Axis, infer_scale
from seakeep.hull.orientation import orient
from seakeep.hull.shape import (
    LEAST_STEP,
    ONLY_ONE_VEE,
    HullReading,
    Mask,
    bridged,
    checked_hull,
    step_error,
)
from seakeep.hull.slicing import Slicer, underside
from seakeep.hull.triangles import read_triangles
from seakeep.hull.vee import Section, keel_height, measure

# Fractions of the length from the transom, closing up toward the stem.
_STATIONS = np.r_[np.linspace(0, 0.8, 81)[:-1], 1 - 0.2 * np.linspace(1, 0, 41) ** 2]
_PLANING = (_STATIONS > 0.025) & (_STATIONS < 0.505)
_DRAWN = (0, 10, 20, 30, 40, 50, 60, 70, 80, 92, 100)
_INSET = 1e-5  # of the length, so that the end sections miss the end faces
_DEEPEST_HOLLOW = 0.1  # of the half-breadth; chine flats and strakes leave less
_MOST_BRIDGED = 0.35  # of the length
_STEEPEST_ROCKER = 0.3  # a keel that rises aft more steeply than this is transom
_QUICKEST_FADE = 4  # of a chine, in half-breadths per length


def read_mesh(
    path: str | os.PathLike[str], scale: float | None, forward: Axis | None, up: Axis | None
) -> HullReading:
    remarks: list[str] = []
    slicer = Slicer(orient(read_triangles(path), forward, up, remarks))
    try:
        reading = _fit(slicer, remarks)
    except InputError as error:
        if up:
            raise
        raise InputError(f"{error} ({remarks[0]} If that is wrong, give the keys.)") from None
    return reading.scaled(scale or infer_scale(reading.hull.length, reading.hull.beam, remarks))


def _fit(slicer: Slicer, remarks: list[str]) -> HullReading:
    transom = _transom(slicer)
    length = slicer.end - transom
    if (overhang := (transom - slicer.start) / length) > 0.002:
        remarks.append(
            f"Put the transom where the keel ends, {overhang:.1%} of the length forward of the "
            "mesh's aft end; lcg is measured from there."
        )
    outlines = [slicer.cut(transom + length * t) for t in _STATIONS.clip(_INSET, 1 - _INSET)]
    _refuse_several_hulls(outlines)
    sections = [measure(outline) for outline in outlines]
    widest = np.array([outline[..., 0].max(initial=0) for outline in outlines])
    at_stem = (widest < 0.01 * widest.max()) & (_STATIONS > 0.9)
    fair = _fair(sections, widest, at_stem, remarks)

    keel = _column(sections, "keel")
    keel[at_stem] = [outlines[n][..., 1].min(initial=np.inf) for n in np.flatnonzero(at_stem)]
    _refuse_steps(keel, fair, 2 * widest.max())
    half_beam = np.where(fair, _chine_shares(sections, fair, remarks) * widest, widest)
    deadrise = np.array(
        [s.deadrise(half_beam[n]) if s and fair[n] else np.nan for n, s in enumerate(sections)]
    )
    if np.isnan(deadrise).all():
        raise InputError("the mesh has no bottom. Export the hull's whole skin, or half of it.")
    keel = bridged(_STATIONS, keel, (fair | at_stem) & np.isfinite(keel))
    hull = checked_hull(
        length * _STATIONS,
        keel,
        bridged(_STATIONS, half_beam, fair | at_stem),
        bridged(_STATIONS, deadrise, ~np.isnan(deadrise)),
        remarks,
    )
    flare = float(np.median((widest / hull.half_beam.clip(1e-300))[_PLANING & fair])) - 1
    if flare > 0.05:
        remarks.append(
            f"The topsides are {flare:.0%} wider than the chines aft; the model's are vertical."
        )
    drawn = [(length * _STATIONS[n], outlines[n] - [0, keel.min()]) for n in _DRAWN]
    return HullReading(hull, remarks, drawn)


def _column(sections: list[Section | None], name: str) -> Floats:
    return np.array([getattr(section, name, np.nan) for section in sections], dtype=float)


def _transom(slicer: Slicer) -> float:
    """The aft corner of the keel, forward of any rake, platform or rudder."""
    low, high, corner = _INSET, 0.2, 0.0
    for count in (41, 9, 9, 9, 9):
        places = np.linspace(low, high, count)
        keel = np.array([keel_height(slicer.cut_at(place)) for place in places])
        reach = np.nan_to_num(keel, nan=np.inf) + _STEEPEST_ROCKER * slicer.length * places
        best = int(reach.argmin())
        low, corner, high = places[np.clip([best - 1, best, best + 1], 0, count - 1)]
    return slicer.start + (corner if corner > 2 * _INSET else 0) * slicer.length


def _refuse_several_hulls(outlines: list[Floats]) -> None:
    tunnels = 0
    for outline in (outlines[n] for n in np.flatnonzero(_PLANING)):
        widest = outline[..., 0].max(initial=0)
        heights = np.nan_to_num(
            underside(outline, widest * np.linspace(0.03, 0.97, 32)), nan=np.inf
        )
        tunnels += heights[0] > heights.min() + 0.1 * widest
    if tunnels > 0.6 * _PLANING.sum():
        raise InputError(
            "the bottom is open or raised along the centreline, as with two hulls or a tunnel. "
            + ONLY_ONE_VEE
        )


def _fair(
    sections: list[Section | None], widest: Floats, at_stem: Mask, remarks: list[str]
) -> Mask:
    """The stations that no hole, tunnel or appendage spoils."""
    hollow = np.nan_to_num(_column(sections, "hollow") / widest.max(), nan=np.inf)
    hollow[at_stem] = 0
    spoiled = hollow > _DEEPEST_HOLLOW
    # An appendage emerges gradually, so follow it out to where the bottom is as usual.
    unusual = hollow > 0.01 + 1.5 * np.median(hollow[: len(hollow) * 2 // 3])
    for _ in range(10):
        spoiled |= unusual & (np.r_[spoiled[1:], False] | np.r_[False, spoiled[:-1]])
    share = float(np.gradient(_STATIONS) @ spoiled)
    if share > _MOST_BRIDGED or not (_PLANING & ~spoiled).any():
        raise InputError(
            f"over {min(share, 1):.0%} of the length the bottom has holes, tunnels, side hulls or "
            f"appendages. {ONLY_ONE_VEE} Export the bare hull."
        )
    if spoiled.any():
        first, last = _STATIONS[spoiled][[0, -1]]
        remarks.append(
            f"Left out holes, tunnels or appendages between {first:.0%} and {last:.0%} of the "
            "length from the transom, and carried the neighbouring sections across them."
        )
    # A transom that is curved or leans forward cuts the corners off the first sections.
    clipped = (_STATIONS < 0.05) & (widest < 0.93 * widest[5])
    return ~(spoiled | clipped | at_stem)


def _refuse_steps(keel: Floats, fair: Mask, beam: float) -> None:
    drop = -np.diff(np.where(fair, keel, np.nan))[:80]
    # Over two intervals, as the face of a step may slope; less the keel's own slope on each side.
    sudden = drop[1:-2] + drop[2:-1] - 2 * np.maximum(drop[:-3], drop[3:]).clip(0)
    sudden = np.nan_to_num(sudden) / beam
    if sudden.max() > LEAST_STEP:
        raise step_error(_STATIONS[sudden.argmax() + 2], sudden.max())


def _chine_shares(sections: list[Section | None], fair: Mask, remarks: list[str]) -> Floats:
    """The chine's half-beam at each station, as a share of the section's half-breadth."""
    widest, bend = _column(sections, "widest"), _column(sections, "bend")
    knee = _column(sections, "knee") / widest
    sharp = (_column(sections, "is_sharp") == 1) & fair
    aft = _PLANING & fair
    turning = np.median(_column(sections, "turning")[aft])
    bulge = np.median((_column(sections, "bulge") / widest)[aft])
    has_chine = sharp[aft].mean() >= 0.5
    if bulge > 0.12 or (not has_chine and turning > math.radians(45)):
        raise InputError(
            f"the bilge is round, or has several chines: no one corner parts the bottom from the "
            f"side. {ONLY_ONE_VEE} To try the nearest such hull, write a table of offsets."
        )
    if not has_chine:
        remarks.append(
            "Found no chine below the top of the mesh, so took the bottom to reach its edge."
            + (" It is curved; each V has its section's area." if bulge > 0.02 else "")
        )
        return np.ones(len(sections))
    # Where the chine fades out forward, the V widens gradually to take in the whole section.
    firmness = np.where(sharp, 1, np.interp(np.degrees(bend), (10, 30), (0, 1)))
    shares = bridged(_STATIONS, 1 + firmness * (knee - 1), fair)
    nearby = np.lib.stride_tricks.sliding_window_view(np.pad(shares, 2, mode="edge"), 5)
    usual = np.median(nearby, axis=1)
    shares = np.where(np.abs(shares - usual) > 0.03, usual, shares)
    distance = np.abs(_STATIONS[:, None] - _STATIONS)
    shares = np.where(sharp, shares, (shares + _QUICKEST_FADE * distance).min(axis=1))
    if (faded := _STATIONS[sharp][-1]) < 0.9:
        remarks.append(
            f"The chine fades out {faded:.0%} of the length from the transom; forward of there, "
            "the V widens to take in the flared side."
        )
    return shares
