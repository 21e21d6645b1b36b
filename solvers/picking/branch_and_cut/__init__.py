"""Branch-and-cut: a proven shortest tour where the layout is too wide to sweep, or has one-way aisles."""
