"""Boiling in subcooled liquid. Each returns the flux over wall minus bulk temperature."""
