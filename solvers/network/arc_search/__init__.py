"""Ruin and recreate with annealing on the time-expanded network. Start at `runs`."""
