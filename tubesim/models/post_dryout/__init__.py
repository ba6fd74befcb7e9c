"""Heat transfer from a dry wall."""
