"""Film condensation. The marcher adds the vapour resistance of a blend."""
