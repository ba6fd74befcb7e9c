"""Heat transfer to liquid or vapour alone."""
