"""How kernels are compiled and cached."""

from collections.abc import Callable
from typing import Any

import numba
from numba.core import sigutils
from numba.core.ccallback import CFunc

from seakeep.kernels.caching import cache_on_disk
from seakeep.kernels.fingerprint import FINGERPRINT

_NO_WRAPPERS = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True}


def _stamp(function: Callable[..., Any]) -> Callable[..., Any]:
    # Numba watches only a kernel's own file for edits, but it files the cache under this name.
    function.__qualname__ += f"_{FINGERPRINT}"
    return function


def compiled(function: Callable[..., Any]) -> Any:
    """An entry from Python: cached on disk, and free of the GIL."""
    kernel = numba.njit(nogil=True, error_model="numpy", no_cfunc_wrapper=True)(_stamp(function))
    cache_on_disk(kernel, function)
    return kernel


def inner(function: Callable[..., Any]) -> Any:
    """Called from kernels alone. It has no memory manager, so it cannot allocate."""
    return numba.njit(error_model="numpy", _nrt=False, **_NO_WRAPPERS)(function)


def inline(function: Callable[..., Any]) -> Any:
    """Like `inner`, and always merged into its caller. Needed to pass or return lanes."""
    options = {"forceinline": True, "_nrt": False, **_NO_WRAPPERS}
    return numba.njit(error_model="numpy", **options)(function)


def plug_in(function: Callable[..., None], signature: Any, cached: bool = True) -> Any:
    """Compile a force model or a sea, which the integrator calls by its `address`.

    So the integrator is compiled once for them all, and each only when it is first used.
    """
    options = {"error_model": "numpy", "_nrt": False, "fastmath": {"contract"}}
    kernel = CFunc(_stamp(function), sigutils.normalize_signature(signature), {}, options)
    if cached:
        cache_on_disk(kernel, function)
    kernel.compile()
    return kernel
