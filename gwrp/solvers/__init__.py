"""Optimisation on matrices, with no geometry: set cover, tour ordering, and their bounds."""
