"""The HDF5 results file: write, resume, open, export."""
