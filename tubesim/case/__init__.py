"""What a user writes: the case's schema, units, and the readers of their files."""
