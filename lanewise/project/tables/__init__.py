"""Each table, described once. Files, checks and editors are all derived from these descriptions."""
