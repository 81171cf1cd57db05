"""The statistics of a run in an irregular sea, by the names of `seakeep.quantities`."""

from collections.abc import Mapping

import numpy as np

from seakeep.analysis.confidence import (
    Estimate,
    Sampling,
    estimate_count,
    estimate_from_peaks,
    estimate_largest,
)
from seakeep.analysis.exposure import Weighting
from seakeep.analysis.peaks import cycle_peaks, peak_statistics, up_crossings
from seakeep.arrays import Floats
from seakeep.quantities import INTERVAL_ENDS, PEAK_STATISTICS

SLAM_THRESHOLD = 1.0
"""A peak at the bow above this many g is a slam. Smooth motion, whose downward half is limited
to about free fall, does not reach it."""

DOSE_SECONDS = 3600.0


def ride_statistics(
    time: Floats,
    *,
    wave: Floats,
    heave: Floats,
    pitch: Floats,
    added_resistance: Floats,
    accelerations: Mapping[str, Floats],
    gravity: float,
) -> dict[str, float]:
    """Statistics of signals at rising, unevenly spaced times.

    Pitch is in degrees. Accelerations are in g, by the prefix of their point: "", "bow_"…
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
    for prefix, acceleration in accelerations.items():
        starts, peaks = cycle_peaks(acceleration)
        batch = sampling.batch[starts]
        means = estimate_from_peaks(peak_statistics, peaks, batch)
        found = dict(zip(PEAK_STATISTICS, means, strict=True))
        found["overload"] = estimate_largest(float(acceleration.max()), peaks)
        found["acceleration_rms"] = rms(acceleration)
        squared = np.square(weighting.apply(acceleration * gravity))
        found["weighted_rms"] = even_sampling.estimate_root_mean(squared, 2)
        found["vibration_dose"] = even_sampling.estimate_root_mean(DOSE_SECONDS * squared**2, 4)
        estimates |= {prefix + name: estimate for name, estimate in found.items()}
        if prefix == "bow_":
            slams = estimate_count(batch[peaks > SLAM_THRESHOLD])
            estimates["slam_rate"] = slams.apply(lambda count: 60 * count / sampling.duration)

    values = {
        "realised_significant_height": 4 * rms(wave).value,
        "encounters_met": float(len(up_crossings(wave))),
        "measured_duration": sampling.duration,
    }
    for name, estimate in estimates.items():
        for suffix, number in zip(("", *INTERVAL_ENDS), estimate, strict=True):
            values[name + suffix] = number
    return values
