"""Results as matplotlib figures. No display is needed."""
