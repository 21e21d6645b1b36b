"""Bring a file of any shape into a project: which column is which, and a layout from a list of bins."""
