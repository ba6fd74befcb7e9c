"""The case, as pydantic models: one file for each of its tables."""
