"""The warehouse: from its tables to solver problems, and from tours back to planners' words."""
