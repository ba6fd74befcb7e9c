"""Plumbing with no physics in it: errors, the disk cache and safe file writes."""
