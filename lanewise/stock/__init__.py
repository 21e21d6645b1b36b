"""Clusters: the locations in which each SKU lies, and edits to them."""
