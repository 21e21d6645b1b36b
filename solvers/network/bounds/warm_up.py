"""Compile the kernels of the bound into their cache."""


def warm_up() -> None:
    """Bound a network of two hubs."""
