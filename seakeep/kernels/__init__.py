"""All that Numba compiles. Nothing here knows of units or checks its input."""
