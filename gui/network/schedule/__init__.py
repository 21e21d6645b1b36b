"""The views of a schedule beside and below the map."""
