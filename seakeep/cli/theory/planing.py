"""The calculators of planing and water entry."""

from seakeep.cli.theory.declare import Calculator

CALCULATORS: tuple[Calculator, ...] = ()
