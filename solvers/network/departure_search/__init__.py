"""Ruin and recreate on the departures in use, for any size and all rules. Start at `runs`."""
