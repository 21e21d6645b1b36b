"""The tools of the layout editor. Each has its own cursor, hint and preview."""
