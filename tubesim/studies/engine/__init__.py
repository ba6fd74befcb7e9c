"""What the studies share: cases into the core's records, and its records into numbers and words."""
