"""Workers on this computer. The kernels release the GIL, so plain threads fill the cores."""

import os
import threading
import time
from collections.abc import Callable
from queue import Empty, SimpleQueue

from seakeep.errors import InputError
from seakeep.sweep.job import Batch, Job

MAX_WORKERS = 1024
_STOP_SECONDS = 0.7


def available_cores() -> int:
    """The cores that this process may use, which a batch system or container can restrict."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


class Threads:
    batch_seconds = 0.05
    batches_ahead = 10
    """Enough to keep a worker busy while the caller waits for the disk."""

    def __init__(self, workers: int | None = None) -> None:
        if workers is not None and not (workers == int(workers) and 1 <= workers <= MAX_WORKERS):
            raise InputError(
                f"workers must be a whole number from 1 to {MAX_WORKERS}, not {workers}; "
                "leave it out to use every core"
            )
        self._workers = int(workers or available_cores())
        self._tasks: SimpleQueue[tuple[range, float] | None] = SimpleQueue()
        self._answers: SimpleQueue[Batch | BaseException] = SimpleQueue()
        self._stop = threading.Event()
        self._threads: list[threading.Thread] = []

    def workers(self) -> int:
        return self._workers

    def start(self, job: Job, announce: Callable[[str], None]) -> None:
        job.prepare(announce)
        for _ in range(min(self._workers, job.study.size)):
            # A daemon, so that a case deep in one long kernel call cannot hold up Ctrl-C.
            thread = threading.Thread(target=self._work, args=(job,), name="seakeep", daemon=True)
            thread.start()
            self._threads.append(thread)

    def submit(self, cases: range, seconds: float) -> None:
        self._tasks.put((cases, seconds))

    def collect(self, timeout: float) -> list[Batch]:
        try:
            answer = self._answers.get(timeout=timeout)
        except Empty:
            return []
        if isinstance(answer, BaseException):
            raise answer
        return [answer]

    def stop(self) -> list[Batch]:
        self._stop.set()
        for _ in self._threads:
            self._tasks.put(None)
        deadline = time.monotonic() + _STOP_SECONDS
        for thread in self._threads:
            thread.join(max(0, deadline - time.monotonic()))
        answers = [self._answers.get() for _ in range(self._answers.qsize())]
        return [answer for answer in answers if isinstance(answer, Batch)]

    def _work(self, job: Job) -> None:
        while (task := self._tasks.get()) and not self._stop.is_set():
            try:
                self._answers.put(job.run(*task, self._stop))
            except BaseException as error:  # the caller would otherwise wait for ever
                self._answers.put(error)
