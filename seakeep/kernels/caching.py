"""Numba's disk cache, without the wait for a compiler that a cached kernel never uses."""

from contextlib import suppress
from typing import Any

from numba.core.caching import FunctionCache
from numba.core.runtime import rtsys


class _QuickCache(FunctionCache):
    """Before it loads anything, Numba imports all that it could compile, and SciPy with it.

    That is a third of a short run. Machine code needs only the runtime, and the compiler imports
    the rest itself if it is called after all.
    """

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        try:
            rtsys.initialize(target_context)
            return self._load_overload(sig, target_context)
        except (AttributeError, TypeError, OSError):  # another Numba, or a busy file
            return super().load_overload(sig, target_context)


def cache_on_disk(kernel: Any, function: Any) -> None:
    """What `cache=True` does, for a kernel that is not compiled yet."""
    with suppress(RuntimeError):  # neither the package's folder nor the user's is writable
        kernel._cache = _QuickCache(function)
