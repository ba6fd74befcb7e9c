"""The result objects, and their HDF5 and CSV files."""
