"""Steady planing, porpoising and small motions of a V plate with dry chines."""
