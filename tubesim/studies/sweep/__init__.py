"""Many variations of a case, marched in chunks."""
