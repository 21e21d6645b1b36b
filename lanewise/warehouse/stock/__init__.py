"""The stock: where each SKU lies, edits to that, and which units each order line gets."""
