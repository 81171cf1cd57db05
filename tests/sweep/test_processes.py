"""Worker processes change nothing but the speed, whatever becomes of them."""

import math
import sys

import numba
import pytest

import seakeep
from seakeep.dynamics import regular
from seakeep.kernels import measures, orbit
from seakeep.sweep import engine, processes, threads
from seakeep.sweep.job import Batch, Job, Task
from seakeep.sweep.processes import WorkerProcess
from seakeep.sweep.progress import Progress
from tests.sweep.runs import GRID, LONG, plate, start_python, write_plate


@pytest.fixture(scope="module")
def whole(tmp_path_factory):
    path = tmp_path_factory.mktemp("threads") / "r.h5"
    seakeep.run(plate(**LONG), path, workers=1)
    return path.read_bytes()


@pytest.fixture
def started(monkeypatch):
    """The processes of a sweep, however small. Each is waited for, so that it gets work."""
    found = []

    class Watched(WorkerProcess):
        answered = 0

        def __init__(self, *arguments):
            super().__init__(*arguments)
            found.append(self)
            self.ready()

        def exchange(self, task):
            answer = super().exchange(task)
            self.answered += isinstance(answer, Batch)
            return answer

    monkeypatch.setattr(threads, "CASES_FOR_PROCESSES", 1)
    monkeypatch.setattr(threads, "WorkerProcess", Watched)
    return found


def test_a_process_killed_midway_changes_nothing(tmp_path, whole, started):
    class Killing(Progress):
        def advance(self, cases):
            super().advance(cases)
            if started[0].answered > 2:
                started[0]._process.kill()

    engine.sweep(Job(plate(**LONG)), tmp_path / "r.h5", threads.Threads(5), Killing())
    assert started[0].answered > 2
    assert (tmp_path / "r.h5").read_bytes() == whole


@pytest.mark.parametrize("boot", ["raise SystemExit", "print('a banner')"])
def test_threads_do_the_work_if_a_process_cannot_start(tmp_path, whole, started, monkeypatch, boot):
    monkeypatch.setattr(processes, "_BOOT", boot)
    seakeep.run(plate(**LONG), tmp_path / "r.h5", workers=2)
    assert started[0].answered == 0
    assert (tmp_path / "r.h5").read_bytes() == whole


def test_a_program_that_embeds_python_is_not_started_again(monkeypatch, started):
    monkeypatch.setattr(sys, "executable", "Rhino.exe")
    assert seakeep.run(plate(**GRID), workers=2).status.all()
    assert not started


@pytest.mark.parametrize("model", ["tikhonov", "zarnick"])
def test_preparing_leaves_nothing_of_regular_waves_to_compile(model, monkeypatch):
    called = set()

    def watched(name, kernel):
        return lambda *arguments: called.add(name) or kernel(*arguments)

    homes = {"lyapunov_exponent": regular, "find_peaks": measures, "shoot": orbit}
    Job(plate(**GRID).replace({"model": model})).prepare()  # compiles, with the real callees
    for name, home in homes.items():
        monkeypatch.setattr(home, name, watched(name, getattr(home, name)))
    Job(plate(**GRID).replace({"model": model})).prepare()
    assert called == set(homes)


class NeedsCompiling(Job):
    def run(self, cases, *arguments):
        if cases.start:
            numba.njit(lambda: 1)()
        return super().run(cases, *arguments)


def test_a_process_leaves_compiling_to_its_caller_and_ends_with_it():
    job = NeedsCompiling(plate(**GRID))
    job.prepare()
    process = WorkerProcess(job, 1)
    try:
        assert process.ready()
        for start in (1, 2):
            task = Task(range(start, 4), math.inf)
            assert process.exchange(task) == task
        assert len(process.exchange(Task(range(4), math.inf)).block) == 4
        process._channel.close()
        assert process._process.wait(60) == 0
    finally:
        process.end()


def test_a_script_with_no_main_guard_runs_once(tmp_path):
    script = tmp_path / "script.py"
    script.write_text(
        "import seakeep, seakeep.sweep.threads\n"
        "open('runs', 'a').write('.')\n"
        "seakeep.sweep.threads.CASES_FOR_PROCESSES = 1\n"
        "print(int(seakeep.run('plate.toml', workers=2).status.all()))\n",
        encoding="utf-8",
    )
    write_plate(tmp_path, **LONG)
    with start_python(None, script, cwd=tmp_path) as process:
        assert process.communicate(timeout=300) == ("1\n", "")
    assert (tmp_path / "runs").read_text(encoding="utf-8") == "."
