"""The left of the workspace: the network's tables, and the forms that fill them."""
