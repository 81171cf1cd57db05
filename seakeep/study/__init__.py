"""A study's keys, their checks, and the grid of cases that they make."""
