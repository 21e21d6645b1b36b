"""Conversions between results and the records of the present format, one pair of functions for each."""
