"""Saturated flow boiling."""
