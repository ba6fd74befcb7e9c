"""Critical heat fluxes. These models see the equilibrium quality, negative if subcooled."""
