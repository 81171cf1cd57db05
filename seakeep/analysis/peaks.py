"""The peaks of a signal and their statistics."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from seakeep.arrays import Floats


def up_crossings(signal: Floats) -> NDArray[np.intp]:
    """The index of the first sample above zero after each one that is not."""
    above = signal > 0
    return np.flatnonzero(above[1:] & ~above[:-1]) + 1


def mean_of_highest(peaks: Floats, share: float) -> float:
    """The mean of the highest share of the peaks; the one on the border counts in part."""
    weights = np.clip(share * len(peaks) - np.arange(len(peaks)), 0, 1)
    return float(np.average(np.sort(peaks)[::-1], weights=weights))


def peak_statistics(peaks: Sequence[float] | Floats) -> tuple[float, float, float]:
    """The mean of all peaks, of the highest third and of the highest tenth.

    A share that holds less than one peak gives the largest; no peaks at all give zeros.
    """
    values = np.asarray(peaks, dtype=float)
    if not len(values):
        return 0.0, 0.0, 0.0
    return float(values.mean()), mean_of_highest(values, 1 / 3), mean_of_highest(values, 1 / 10)


def cycle_peaks(signal: Floats) -> tuple[NDArray[np.intp], Floats]:
    """Where each whole cycle between up-crossings of zero begins, and its largest value."""
    starts = up_crossings(signal)
    if len(starts) < 2:
        return starts[:0], signal[:0]
    return starts[:-1], np.maximum.reduceat(signal, starts)[:-1]
