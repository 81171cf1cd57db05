"""Plots, animation and the report."""
