"""Estimates from one run with 95% confidence intervals.

Waves come in groups, so neighbouring peaks are not independent. The run is therefore cut into
batches of equal time, and the scatter is judged by leaving out one batch after another.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from seakeep.arrays import Floats

BATCHES = 10
_STUDENT = 2.262
"""The 97.5% point of Student's t for BATCHES − 1 degrees of freedom."""
_NORMAL = 1.960
_GUMBEL_BELOW_MEAN, _GUMBEL_ABOVE_MEAN = 1.882, 3.099
"""From the mean of Gumbel's distribution to its 2.5% and 97.5% points, in units of its scale."""
_TAIL_PEAKS = 12

Batch = NDArray[np.intp]


class Estimate(NamedTuple):
    value: float
    low: float
    high: float

    def apply(self, rising: Callable[[float], float]) -> "Estimate":
        """The estimate of a rising function of this quantity."""
        return Estimate(*(rising(number) for number in self))


class Sampling:
    """The instants of a trace: how much time each stands for, and to which batch it belongs."""

    def __init__(self, time: Floats) -> None:
        self.duration = float(time[-1] - time[0])
        self.weight = np.diff(np.concatenate([time[:1], (time[1:] + time[:-1]) / 2, time[-1:]]))
        self._start = time[0]
        self._batch = self.batch_of(time)
        self._batch_time = np.bincount(self._batch, self.weight, BATCHES)

    def batch_of(self, times: Floats) -> Batch:
        share = (times - self._start) / self.duration
        return np.minimum((share * BATCHES).astype(np.intp), BATCHES - 1)

    def mean(self, signal: Floats) -> float:
        return float(self.weight @ signal) / self.duration

    def _means_without_each_batch(self, signal: Floats) -> Floats:
        sums = np.bincount(self._batch, self.weight * signal, BATCHES)
        return (sums.sum() - sums) / (self.duration - self._batch_time)

    def estimate_mean(self, signal: Floats) -> Estimate:
        mean, margin = self.mean(signal), _margin(self._means_without_each_batch(signal))
        return Estimate(mean, mean - margin, mean + margin)

    def estimate_root_mean(self, power: Floats, order: int) -> Estimate:
        """The root of the mean of a signal that has already been raised to that order."""
        mean = _positive(self.mean(power), self._means_without_each_batch(power))
        return mean.apply(lambda number: number ** (1 / order))


def _margin(replicates: Floats) -> float:
    """Half the width of the jackknife's interval."""
    return _STUDENT * math.sqrt((BATCHES - 1) * np.var(replicates))


def _positive(value: float, replicates: Floats) -> Estimate:
    """An interval even in the logarithm, since what cannot be negative errs further upward."""
    if value <= 0:
        return Estimate(0.0, 0.0, 0.0)
    factor = math.exp(_margin(np.log(np.maximum(replicates / value, 0.01))))
    return Estimate(value, value / factor, value * factor)


def estimate_from_peaks(
    statistic: Callable[[Floats], tuple[float, ...]], peaks: Floats, batch: Batch
) -> list[Estimate]:
    """An estimate for each of the numbers that `statistic` makes of the peaks."""
    replicates = np.array([statistic(peaks[batch != left_out]) for left_out in range(BATCHES)])
    return [_positive(*pair) for pair in zip(statistic(peaks), replicates.T, strict=True)]


def estimate_largest(largest: float, peaks: Floats) -> Estimate:
    """The largest value, and an interval for its mean over many runs of this length.

    The highest peaks are taken to have an exponential tail, so that the largest is Gumbel's.
    """
    tail = np.sort(peaks)[-_TAIL_PEAKS - 1 :]
    if len(tail) < 3:
        return Estimate(largest, min(largest, 0.0), largest + _GUMBEL_ABOVE_MEAN * abs(largest))
    # A run whose largest peak is low by chance also shows too short a tail: allow for that.
    scale = float(np.mean(tail[1:] - tail[0]))
    unsure = 1 + _NORMAL / math.sqrt(len(tail) - 1)
    low = max(largest - _GUMBEL_ABOVE_MEAN * scale, 0.0)
    return Estimate(largest, low, largest + _GUMBEL_BELOW_MEAN * scale * unsure)


def estimate_count(batch: Batch) -> Estimate:
    """How many events a run of this length holds: Poisson's interval, widened if they cluster."""
    counts = np.bincount(batch, minlength=BATCHES)
    total = float(counts.sum())
    cluster = 1.0
    if total:
        cluster = max(1.0, (_STUDENT / _NORMAL) ** 2 * counts.var(ddof=1) / counts.mean())

    def gamma_quantile(shape: float, deviate: float) -> float:
        """Wilson and Hilferty's approximation."""
        return shape * max(0.0, 1 - 1 / (9 * shape) + deviate / (3 * math.sqrt(shape))) ** 3

    low = gamma_quantile(total / cluster, -_NORMAL) if total else 0.0
    return Estimate(total, cluster * low, cluster * gamma_quantile(total / cluster + 1, _NORMAL))
