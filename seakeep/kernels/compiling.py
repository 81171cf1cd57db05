"""How kernels are compiled and cached."""

import hashlib
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

import numba


def _fingerprint() -> str:
    digest = hashlib.sha256()
    for path in sorted(Path(__file__).parent.glob("*.py")):
        digest.update(path.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()[:12]


FINGERPRINT = _fingerprint()
"""Changes with any kernel's source."""

_NO_WRAPPERS = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True}


def _stamp(function: Callable[..., Any]) -> Callable[..., Any]:
    # Numba's cache misses a change to a callee in another file, but it is filed by this name.
    function.__qualname__ += f"_{FINGERPRINT}"
    return function


def compiled(function: Callable[..., Any]) -> Any:
    """An entry from Python: cached on disk, and free of the GIL."""
    kernel = numba.njit(nogil=True, error_model="numpy", no_cfunc_wrapper=True)(_stamp(function))
    with suppress(RuntimeError):  # neither the package's folder nor the user's is writable
        kernel.enable_caching()
    return kernel


def inner(function: Callable[..., Any]) -> Any:
    """Called from kernels alone. It has no memory manager, so it cannot allocate."""
    return numba.njit(error_model="numpy", _nrt=False, **_NO_WRAPPERS)(function)


def inline(function: Callable[..., Any]) -> Any:
    """Like `inner`, and always merged into its caller. Needed to pass or return lanes."""
    options = {"forceinline": True, "_nrt": False, **_NO_WRAPPERS}
    return numba.njit(error_model="numpy", **options)(function)


def plug_in(function: Callable[..., None], signature: Any) -> Any:
    """Compile a force model or a sea, which the integrator calls by its `address`.

    So the integrator is compiled once for them all, and each only when it is first used.
    """
    options = {"error_model": "numpy", "_nrt": False, "fastmath": {"contract"}}
    try:
        return numba.cfunc(signature, cache=True, **options)(_stamp(function))
    except RuntimeError:
        return numba.cfunc(signature, **options)(function)
