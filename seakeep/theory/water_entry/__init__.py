"""Impact and water entry, after chapter 4 of Lotov (1984)."""
