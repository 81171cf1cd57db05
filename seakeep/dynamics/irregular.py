"""One case in an irregular sea."""

import math
import threading
from dataclasses import dataclass, replace

import numpy as np

from seakeep.analysis.ride import PointMotion, ride_statistics
from seakeep.analysis.savitsky_brown import SavitskyBrown, speed_length_ratio
from seakeep.arrays import Floats
from seakeep.case import Case, Craft
from seakeep.dynamics.calm import Calm
from seakeep.dynamics.response import Response, measure, peaks
from seakeep.dynamics.voyage import MOST_STEPS, Voyage, embark, final_state
from seakeep.kernels import motion
from seakeep.outcome import Notes, Outcome, Status, Warnings
from seakeep.quantities import point_prefixes
from seakeep.waves.realisation import Realisation, realise
from seakeep.waves.seas import IrregularSea

SHORTEST_WAVE = 1 / 4
"""As a share of the hull's length. Shorter waves all but cancel along the keel."""

_RAMP_CYCLES = 4
"""The waves grow over this many cycles, and as many again pass before measuring begins."""
_FEWEST_ENCOUNTERS = 100
"""As ITTC procedure 7.5-02-05-04 asks of tank tests."""
_HEIGHT_TOLERANCE = 0.1
_MOST_ENERGY_LOST = 0.05
_STEEPEST = 1 / 10
_KEEPING_PACE = 0.1
"""A wave whose speed is within this share of the craft's travels with it."""
_MOST_KEEPING_PACE = 0.4
"""Of the energy. A JONSWAP sea passes this when its peak travels with the craft."""
_SAMPLES_PER_ENCOUNTER = 48
_GAUGE_POSITION = 0.9
"""Of Fridsma's bow accelerometer, as a share of the length."""


@dataclass(slots=True)
class _LongResponse(Response):
    def history(self, samples: int) -> Floats | None:
        """As much of the run as the samples can resolve, around the hardest blow or the mishap."""
        if not samples or self.trace is None or len(self.trace) < 2:
            return None
        start, end = self.span
        encounters = max(samples / _SAMPLES_PER_ENCOUNTER, 4)
        shown = min(end - start, encounters / self.outcome.values["encounter_frequency"])
        middle = end
        if self.outcome.status is Status.OK:
            middle = self.trace[self.trace[:, motion.HEAVE_ACCELERATION].argmax(), motion.TIME]
        first = min(max(middle - shown / 2, start), end - shown)
        return self.at(np.linspace(first, first + shown, samples))


def realise_for(craft: Craft, sea: IrregularSea) -> Realisation:
    """The sea that this craft meets, which is the same at every speed."""
    water, shortest = craft.water, SHORTEST_WAVE * craft.hull.length
    return realise(sea, depth=water.depth, gravity=water.gravity, shortest_wavelength=shortest)


def _keeps_pace(waves: Realisation, speed: float) -> bool:
    """Whether the craft travels with the sea's dominant waves."""
    overtaking = waves.encounter_rates(speed) / (waves.components.wavenumber * speed)
    return waves.mean(np.abs(overtaking) < _KEEPING_PACE) > _MOST_KEEPING_PACE


def _sea_warnings(sea: IrregularSea, waves: Realisation, depth: float) -> Warnings:
    found = Warnings.FOLLOWING_SEA if sea.following else Warnings(0)
    if waves.energy_lost > _MOST_ENERGY_LOST:
        found |= Warnings.SEA_TRUNCATED
    wavenumber = waves.mean(waves.components.wavenumber)
    steepness = waves.significant_height * wavenumber / math.tau
    if steepness > _STEEPEST * math.tanh(wavenumber * depth):
        found |= Warnings.WAVE_TOO_STEEP
    return found


def _embark_in(case: Case, calm: Calm, waves: Realisation, stop: threading.Event | None) -> Voyage:
    speed = case.craft.speed
    # The shortest waves are small, so strips may be twice as wide for them as for a regular wave.
    voyage = embark(case, calm, float(waves.components.wavenumber.max()) / 2, stop)
    voyage.rigging.meet_irregular(waves.components)
    voyage.pace(
        waves.kept_height / 4,
        math.tau * waves.encounter_frequency(speed),
        float(np.abs(waves.encounter_rates(speed)).max()),
    )
    return voyage


def _point_motion(voyage: Voyage, trace: Floats, lever: float, largest: float) -> PointMotion:
    turning = trace[:, motion.PITCH_ACCELERATION]
    if lever and not voyage.rig["small_angles"]:
        pitch = trace[:, motion.PITCH]
        turning = turning * np.cos(pitch) - trace[:, motion.PITCH_RATE] ** 2 * np.sin(pitch)
    upward = trace[:, motion.HEAVE_ACCELERATION] + lever * turning
    gravity = voyage.case.craft.water.gravity
    return PointMotion(upward / gravity, *peaks(voyage, trace, lever), largest)


def _resistance(trace: Floats) -> Floats:
    """The mean over the steps on both sides of each row; the trace has that over each step."""
    steps = np.diff(trace[:, motion.TIME])
    impulse = steps * trace[1:, motion.RESISTANCE]
    return np.convolve(impulse, [1, 1]) / np.convolve(steps, [1, 1])


def _analyse(outcome: Outcome, voyage: Voyage, trace: Floats, waves: Realisation) -> None:
    case, time = voyage.case, trace[:, motion.TIME].copy()
    measured, warnings = measure(voyage, trace)
    prefixes = point_prefixes([name for name, _ in case.points])
    outcome.warnings |= warnings
    outcome.values |= measured | ride_statistics(
        time,
        wave=waves.elevation_met(case.craft.speed, time[0], time[-1]),
        heave=trace[:, motion.HEAVE],
        pitch=np.degrees(trace[:, motion.PITCH]),
        added_resistance=_resistance(trace) - voyage.steady.resistance,
        points={
            prefix: _point_motion(voyage, trace, lever, measured[f"{prefix}overload"])
            for prefix, lever in zip(prefixes, voyage.levers, strict=True)
        },
        gravity=case.craft.water.gravity,
    )


def _add_savitsky_brown(outcome: Outcome, case: Case, sea: IrregularSea, height: float) -> None:
    craft, hull, water = case.craft, case.craft.hull, case.craft.water
    load = craft.loading.mass * craft.loading.load_fraction
    estimate = SavitskyBrown(
        length_over_beam=hull.length / hull.beam,
        trim=outcome.values["trim"],
        deadrise=math.degrees(np.interp(craft.loading.lcg, hull.position, hull.deadrise)),
        height_over_beam=height / hull.beam,
        speed_length_ratio=speed_length_ratio(craft.speed, hull.length, water.gravity),
        load_coefficient=load / (water.density * hull.beam**3),
    )
    found = {}
    if estimate.valid and not sea.following and craft.loading.load_fraction == 1:
        found["overload_mean_peak"] = estimate.mean_peak
        if abs(case.points[0][1] / hull.length - _GAUGE_POSITION) < 0.02:
            found["bow_overload_mean_peak"] = estimate.bow_mean_peak
        if (share := estimate.added_resistance_over_weight) is not None:
            found["added_resistance"] = share * load * water.gravity
    outcome.values |= {f"savitsky_brown_{name}": value for name, value in found.items()}
    if len(found) < 3:
        outcome.notes |= Notes.OUTSIDE_SAVITSKY_BROWN


def respond(case: Case, calm: Calm, sea: IrregularSea, stop: threading.Event | None) -> Response:
    """Ramp the waves up, let the start be forgotten, and measure for the encounters asked."""
    speed, water = case.craft.speed, case.craft.water
    waves = realise_for(case.craft, sea)
    frequency = waves.encounter_frequency(speed)
    values = calm.values | {"encounter_frequency": frequency, "energy_lost": waves.energy_lost}
    warnings = calm.warnings | _sea_warnings(sea, waves, water.depth)
    outcome = Outcome(Status.NO_ENCOUNTER, warnings, Notes.IRREGULAR_SEA, values)
    if _keeps_pace(waves, speed):
        return Response(outcome)
    _add_savitsky_brown(outcome, case, sea, waves.significant_height)

    longest = waves.longest_run(speed, water.depth, water.gravity)
    cycle = min(max(1 / frequency, math.tau / calm.frequency), 10 / frequency)
    settling = min(_RAMP_CYCLES * cycle, longest / 8)
    ramp = min(case.start.ramp or settling, longest / 2)
    voyage = _embark_in(replace(case, start=replace(case.start, ramp=ramp)), calm, waves, stop)
    outcome.warnings |= voyage.warnings
    begin = ramp + settling
    asked_end = begin + sea.encounters / frequency
    trace, outcome.status = voyage.record(0.0, begin, voyage.start)
    if outcome.status is Status.OK:
        trace, outcome.status = voyage.record(begin, min(asked_end, longest), final_state(trace))
        if outcome.status is Status.FAILED and len(trace) > MOST_STEPS:
            outcome.status = Status.OK  # the trace is full, and is measured as far as it goes
    if outcome.status is Status.OK:
        _analyse(outcome, voyage, trace, waves)
        height_error = abs(values["realised_significant_height"] / waves.kept_height - 1)
        too_few = sea.encounters < _FEWEST_ENCOUNTERS or trace[-1, motion.TIME] < asked_end
        if too_few or height_error > _HEIGHT_TOLERANCE:
            outcome.warnings |= Warnings.SHORT_RUN
    return _LongResponse(outcome, voyage, trace, waves.components)
