"""Signals to numbers."""
