"""A zoomable drawing surface, painted in layers and worked with tools."""
