"""The stopwatch of the benchmarks."""

import math
import time
from collections.abc import Callable
from typing import Any, NamedTuple


class Timing(NamedTuple):
    clock: float
    cpu: float
    result: Any


def timed(work: Callable[[], Any], repeats: int = 1) -> Timing:
    """The least seconds that a call took, on the clock and of CPU, and the last call's result."""
    clock = cpu = math.inf
    for _ in range(repeats):
        began = time.perf_counter(), time.process_time()
        result = work()
        clock = min(clock, time.perf_counter() - began[0])
        cpu = min(cpu, time.process_time() - began[1])
    return Timing(clock, cpu, result)
