"""What tells one build of the kernels from another, without importing Numba."""

import hashlib
from pathlib import Path


def _fingerprint() -> str:
    digest = hashlib.sha256()
    for path in sorted(Path(__file__).parent.glob("*.py")):
        digest.update(path.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()[:12]


FINGERPRINT = _fingerprint()
"""Changes with any kernel's source."""
