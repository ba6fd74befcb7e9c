"""Models in which the phases are not in equilibrium. They act on the whole `March`."""
