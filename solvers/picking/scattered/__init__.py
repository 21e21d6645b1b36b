"""Scattered storage: choose the locations and the tour together."""
