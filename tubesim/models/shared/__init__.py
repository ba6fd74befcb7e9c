"""Dimensionless groups, geometry and terms that several models are built from."""
