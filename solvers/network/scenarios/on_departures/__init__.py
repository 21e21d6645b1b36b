"""Scenarios on the departures in use, for every rule and size."""
