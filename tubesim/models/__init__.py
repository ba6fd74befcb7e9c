"""The published models: a folder for each slot, and a file for each model."""
