"""Heave, pitch and slamming of planing craft in waves.

The names in `__all__`, with `seakeep.theory.__all__`, are the public interface.
"""

from importlib import import_module
from typing import Any

from seakeep.errors import InputError, InputWarning, RunError
from seakeep.version import __version__

# Imported on first use, so that the command starts quickly.
_HOMES = {
    "Study": "study.study",
    "animate": "figures.animation",
    "captive": "sweep.captive",
    "doubling_boundary": "sweep.boundaries",
    "load": "study.files",
    "loads": "sweep.captive",
    "open_results": "results.opening",
    "porpoising_boundary": "sweep.boundaries",
    "plot": "figures.plot",
    "replay": "sweep.replay",
    "report": "figures.report.page",
    "run": "sweep.api",
    "safe_speed": "results.safe_speed",
    "study_of": "results.opening",
    "trim": "sweep.api",
}

__all__ = [
    "InputError",
    "InputWarning",
    "RunError",
    "Study",
    "__version__",
    "animate",
    "captive",
    "doubling_boundary",
    "load",
    "loads",
    "open_results",
    "plot",
    "porpoising_boundary",
    "replay",
    "report",
    "run",
    "safe_speed",
    "study_of",
    "theory",
    "trim",
]


def __getattr__(name: str) -> Any:
    if name == "theory":
        return import_module("seakeep.theory")
    if name not in _HOMES:
        raise AttributeError(f"module 'seakeep' has no attribute '{name}'")
    return getattr(import_module(f"seakeep.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return list(__all__)
