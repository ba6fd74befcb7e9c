"""The version of tubesim."""

__version__ = "0.1.0"
