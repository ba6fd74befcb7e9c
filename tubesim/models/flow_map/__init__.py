"""Flow-pattern maps."""
