"""Pictures of the calculators' results."""
