"""Compiled code: SI floats and arrays in and out."""
