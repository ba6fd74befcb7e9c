"""Simulating, sizing, sweeping, comparing and validating: from a case to the core and back."""
