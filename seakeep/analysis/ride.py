"""The statistics of a run in an irregular sea, by the names of `seakeep.quantities`."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from seakeep.analysis.confidence import (
    Estimate,
    Sampling,
    estimate_count,
    estimate_from_peaks,
    estimate_largest,
)
from seakeep.analysis.exposure import Weighting
from seakeep.analysis.peaks import peak_statistics
from seakeep.arrays import Floats
from seakeep.quantities import INTERVAL_ENDS, PEAK_STATISTICS

SLAM_THRESHOLD = 1.0
"""A peak at the bow above this many g is a slam. Smooth motion, whose downward half is limited
to about free fall, does not reach it."""

DOSE_SECONDS = 3600.0


class PointMotion(NamedTuple):
    """Upward acceleration at one point, in g."""

    acceleration: Floats
    peak_times: Floats
    peaks: Floats
    """One for each whole cycle between up-crossings of zero."""
    largest: float


def ride_statistics(
    time: Floats,
    *,
    wave: Floats,
    heave: Floats,
    pitch: Floats,
    added_resistance: Floats,
    points: Mapping[str, PointMotion],
    gravity: float,
) -> dict[str, float]:
    """Statistics of signals at rising, unevenly spaced times.

    `wave` alone is at even times of its own. Pitch is in degrees. `points` are by the prefix of
    their results: "", "bow_"…
    """
    sampling = Sampling(time)
    weighting = Weighting(time)
    even_sampling = Sampling(weighting.time)

    def rms(signal: Floats) -> Estimate:
        return sampling.estimate_root_mean((signal - sampling.mean(signal)) ** 2, 2)

    estimates = {
        "heave_rms": rms(heave),
        "pitch_rms": rms(pitch),
        "added_resistance": sampling.estimate_mean(added_resistance),
    }
    for prefix, (acceleration, peak_times, peaks, largest) in points.items():
        batch = sampling.batch_of(peak_times)
        means = estimate_from_peaks(peak_statistics, peaks, batch)
        found = dict(zip(PEAK_STATISTICS, means, strict=True))
        found["overload"] = estimate_largest(largest, peaks)
        found["acceleration_rms"] = rms(acceleration)
        squared = np.square(weighting.apply(acceleration * gravity))
        found["weighted_rms"] = even_sampling.estimate_root_mean(squared, 2)
        found["vibration_dose"] = even_sampling.estimate_root_mean(DOSE_SECONDS * squared**2, 4)
        estimates |= {prefix + name: estimate for name, estimate in found.items()}
        if prefix == "bow_":
            slams = estimate_count(batch[peaks > SLAM_THRESHOLD])
            estimates["slam_rate"] = slams.apply(lambda count: 60 * count / sampling.duration)

    values = {
        "realised_significant_height": 4 * float(wave.std()),
        "encounters_met": float(np.sum((wave[1:] > 0) & (wave[:-1] <= 0))),
        "measured_duration": sampling.duration,
    }
    for name, estimate in estimates.items():
        for suffix, number in zip(("", *INTERVAL_ENDS), estimate, strict=True):
            values[name + suffix] = number
    return values
