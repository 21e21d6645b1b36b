"""What a model that runs in a child process sends to its parent."""

from typing import NamedTuple


class Bound(NamedTuple):
    """The model has proven that no tour is shorter than this."""

    value: float


class NodeOrder(NamedTuple):
    """The model has found a tour, which visits its nodes in this order."""

    nodes: list[int]
