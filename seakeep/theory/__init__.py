"""Classical calculators for planing, water entry and wave resistance."""
