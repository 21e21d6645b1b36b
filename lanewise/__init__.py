"""Lanewise without its window."""
