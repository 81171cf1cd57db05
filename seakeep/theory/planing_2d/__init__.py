"""Planing of a bottom of infinite span: flat, cambered or convex, on water of any depth."""
