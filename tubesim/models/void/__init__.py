"""Void fractions."""
