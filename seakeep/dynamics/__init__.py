"""One case: trim, modes, motion in waves, captive loads."""
