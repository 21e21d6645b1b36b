"""Chapter 2 of the thesis: reduce the graph of a pick list, then solve the MTZ model on what is left."""
