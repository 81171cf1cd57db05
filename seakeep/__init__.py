"""Heave, pitch and slamming of planing craft in waves."""
