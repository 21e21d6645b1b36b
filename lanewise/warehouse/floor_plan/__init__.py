"""The floor as the tables describe it: its geometry, its racks, and what a picker can reach."""
