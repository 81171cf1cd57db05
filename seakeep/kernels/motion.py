"""The equations of motion, and RK4 in heave and pitch.

A state is the tuple (heave, pitch, heave rate, pitch rate). A trace has one row a step.
"""

import math
from typing import TypeAlias

from seakeep.arrays import Floats
from seakeep.kernels.compiling import compiled, inline, inner
from seakeep.kernels.rig import Rig, call

State: TypeAlias = tuple[float, float, float, float]

(
    TIME,
    HEAVE,
    PITCH,
    HEAVE_RATE,
    PITCH_RATE,
    HEAVE_ACCELERATION,
    PITCH_ACCELERATION,
    RESISTANCE,  # the mean over the step that ends at this row
    WETTED_LENGTH,
    IMMERSION,
    BOW_IMMERSION,
) = range(11)
COLUMNS = 11

REACHED, OVERTURNED, BROKE_DOWN, TRACE_FULL = range(4)

OVERTURNING_PITCH = math.radians(30)


@inline
def find_loads(rig: Rig, time: float, state: State) -> None:
    if time != rig.surface_time:  # RK4 asks for each time twice
        call(rig.sea, rig, (time,))
        rig.surface_time = time
    call(rig.model, rig, state)


@inline
def unbalanced(rig: Rig, pitch: float) -> tuple[float, float]:
    """The net force and moment, from the loads last found."""
    force = rig.lift + (rig.buoyancy + rig.friction_lift - rig.weight)
    moment = rig.moment + (rig.buoyancy_moment + rig.friction_moment)
    if rig.thrust != 0.0:
        force += rig.thrust * math.sin(rig.thrust_angle + pitch)
        moment += rig.thrust * rig.thrust_arm
    return force, moment


@inline
def rates(rig: Rig, time: float, state: State) -> State:
    """The state's derivative."""
    find_loads(rig, time, state)
    force, moment = unbalanced(rig, state[1])
    mass, inertia = rig.mass + rig.heave_mass, rig.inertia + rig.pitch_inertia
    inverse = 1.0 / (mass * inertia - rig.heave_coupling * rig.pitch_coupling)
    heave_acceleration = (force * inertia - moment * rig.heave_coupling) * inverse
    pitch_acceleration = (moment * mass - force * rig.pitch_coupling) * inverse
    return state[2], state[3], heave_acceleration, pitch_acceleration


@compiled
def evaluate(rig: Rig, time: float, state: State) -> State:
    """The state's derivative, leaving the loads in the rig."""
    return rates(rig, time, state)


@inline
def _resistance(rig: Rig, rate: State) -> float:
    inertial = rig.drag_per_heave * rate[2] + rig.drag_per_pitch * rate[3]
    return rig.drag + rig.friction_drag - inertial


@inline
def moved(state: State, direction: State, amount: float) -> State:
    return (
        state[0] + amount * direction[0],
        state[1] + amount * direction[1],
        state[2] + amount * direction[2],
        state[3] + amount * direction[3],
    )


@inline
def state_in(table: Floats, row: int) -> State:
    return table[row, HEAVE], table[row, PITCH], table[row, HEAVE_RATE], table[row, PITCH_RATE]


@inner
def _runge_kutta(
    rig: Rig, time: float, end: float, state: State, first: State
) -> tuple[State, State, State, float]:
    """One step: the new state, its rate, the sum of the two midway rates, and the mean resistance
    less the first stage's share."""
    step = end - time
    second = rates(rig, time + 0.5 * step, moved(state, first, 0.5 * step))
    resistance = _resistance(rig, second)
    third = rates(rig, time + 0.5 * step, moved(state, second, 0.5 * step))
    resistance += _resistance(rig, third)
    fourth = rates(rig, end, moved(state, third, step))
    resistance = (2.0 * resistance + _resistance(rig, fourth)) / 6.0
    midway = moved(second, third, 1.0)
    after = moved(moved(state, moved(first, midway, 2.0), step / 6.0), fourth, step / 6.0)
    return after, rates(rig, end, after), midway, resistance


@inline
def _write(rig: Rig, trace: Floats, row: int, time: float, state: State, rate: State) -> None:
    trace[row, TIME] = time
    trace[row, HEAVE], trace[row, PITCH], trace[row, HEAVE_RATE], trace[row, PITCH_RATE] = state
    trace[row, HEAVE_ACCELERATION], trace[row, PITCH_ACCELERATION] = rate[2], rate[3]
    trace[row, WETTED_LENGTH] = rig.wetted_length
    trace[row, IMMERSION] = rig.immersion
    trace[row, BOW_IMMERSION] = rig.bow_immersion


@inner
def advance(rig: Rig, time: float, end: float, state: State, trace: Floats) -> tuple[int, int]:
    """March to `end`, writing the start and every step. Gives the last row and how it ended.

    The step is held by the bend in the acceleration across it. That sees an impact or a kink in
    the load, which an embedded pair misses when it comes from the wave rather than the state.
    """
    rate = rates(rig, time, state)
    resistance = _resistance(rig, rate)
    _write(rig, trace, 0, time, state, rate)
    trace[0, RESISTANCE] = resistance
    row, step = 0, rig.longest_step
    while time < end:
        if row + 1 == len(trace):
            return row, TRACE_FULL
        reached = end if time + 1.001 * step >= end else time + step
        after, new_rate, midway, mean_resistance = _runge_kutta(rig, time, reached, state, rate)
        heave_bend = rate[2] - midway[2] + new_rate[2]
        pitch_bend = rate[3] - midway[3] + new_rate[3]
        step = reached - time
        error = step * (abs(heave_bend) + rig.gyradius * abs(pitch_bend)) / rig.step_error
        if not error <= 1.0:
            step *= max(0.2, 0.8 / math.sqrt(error)) if error < math.inf else 0.2
            if step < 1e-9 * rig.longest_step or rig.step_error == math.inf:
                return row, BROKE_DOWN
            continue
        time, state, rate = reached, after, new_rate
        row += 1
        _write(rig, trace, row, time, state, rate)
        trace[row, RESISTANCE] = mean_resistance + resistance / 6.0
        resistance = _resistance(rig, rate)
        if abs(state[1]) > OVERTURNING_PITCH:
            return row, OVERTURNED
        step *= 2.0 if error < 0.04 else 0.9 / math.sqrt(math.sqrt(error))
        step = min(step, rig.longest_step)
    return row, REACHED


@compiled
def march(rig: Rig, time: float, end: float, state: State, trace: Floats) -> tuple[int, int]:
    """`advance`, from Python."""
    return advance(rig, time, end, state, trace)


@inner
def retrace(rig: Rig, trace: Floats, first: int, last: int, state: State) -> State:
    """March another state over a trace's own steps, so that the two differ smoothly."""
    rate = rates(rig, trace[first, TIME], state)
    for row in range(first, last):
        state, rate, _, _ = _runge_kutta(rig, trace[row, TIME], trace[row + 1, TIME], state, rate)
    return state
