"""Two-phase frictional pressure gradients, in Pa/m."""
