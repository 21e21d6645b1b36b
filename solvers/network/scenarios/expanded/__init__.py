"""Scenarios on the time-expanded network, where each is loaded by a linear programme."""
