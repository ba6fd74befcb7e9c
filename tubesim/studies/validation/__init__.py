"""Measurements against every applicable model."""
