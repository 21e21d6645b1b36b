"""The freight network: from its tables to a problem, and from a plan to what a planner reads."""
