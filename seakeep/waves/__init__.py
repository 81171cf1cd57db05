"""Dispersion, regular waves, spectra and measured records."""
