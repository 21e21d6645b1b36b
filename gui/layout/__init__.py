"""The Layout workspace: the drawing program for warehouses."""
