"""The Stock workspace: see and edit the locations in which each SKU lies."""
