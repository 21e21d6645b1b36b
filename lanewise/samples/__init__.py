"""Invented projects to learn from. They are generated, the same every time."""
