"""The problem, its plans, and the one check of a plan against the rules."""
