"""Hull geometry as stations, its readers and its hydrostatics."""
