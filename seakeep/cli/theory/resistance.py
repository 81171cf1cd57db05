"""The calculators of wave resistance, in open water and on ice."""

from seakeep.cli.theory.declare import Calculator

CALCULATORS: tuple[Calculator, ...] = ()
