"""The weighting of vertical whole-body vibration, ISO 2631-1's Wk (constants read second-hand)."""

import math

import numpy as np

from seakeep.arrays import Complexes, Floats


def wk(frequency: Floats) -> Complexes:
    """The filter's response at frequencies in Hz."""
    s = 1j * frequency

    def resonance(corner: float, quality: float) -> Complexes:
        return corner**2 + s * (corner / quality + s)

    butterworth = 1 / math.sqrt(2)
    band = s * s * 100.0**2 / (resonance(0.4, butterworth) * resonance(100.0, butterworth))
    transition = 12.5 * (12.5 + s) / resonance(12.5, 0.63)
    return band * transition * resonance(2.37, 0.91) / resonance(3.35, 0.91)


class Weighting:
    """Applies Wk to signals that share one set of unevenly spaced instants."""

    def __init__(self, time: Floats) -> None:
        needed = 1.5 * len(time)
        count = min(odd * 2 ** math.ceil(math.log2(needed / odd + 1)) for odd in (2, 3, 5))
        edges, self._interval = np.linspace(time[0], time[-1], count + 1, retstep=True)
        self.time: Floats = edges[:-1] + self._interval / 2
        """The even instants of the weighted signals."""
        self._steps = np.diff(time)
        self._row = np.minimum(np.searchsorted(time, edges, "right") - 1, len(time) - 2)
        self._into_step = edges - time[self._row]
        self._share_of_step = self._into_step / self._steps[self._row]
        frequency = np.arange(count // 2 + 1, dtype=float) / (count * self._interval)
        # The division undoes the smoothing of the averages taken below.
        self._response = wk(frequency) / np.sinc(frequency * self._interval)

    def _even(self, signal: Floats) -> Floats:
        """Averages over even intervals. Sampling instead would hit or miss a brief slam."""
        rise = np.diff(signal)
        area = np.concatenate([[0.0], np.cumsum(self._steps * (signal[:-1] + rise / 2))])
        row = self._row
        at_edges = area[row] + self._into_step * (signal[row] + rise[row] * self._share_of_step / 2)
        return np.diff(at_edges) / self._interval

    def apply(self, acceleration: Floats) -> Floats:
        even = self._even(acceleration)
        # The transform joins the end to the start. Wk ignores a ramp, but would ring at a step.
        even -= np.linspace(even[0], even[-1], len(even))
        return np.fft.irfft(np.fft.rfft(even) * self._response, len(even))
