"""How a worker on scenarios runs one that plans for known volumes."""

from collections.abc import Callable
from typing import Any, cast

from solvers.child import Parent


class _Relay:
    def __init__(self, hear: Callable[[Any], None]) -> None:
        self.send = hear

    def receive(self) -> list[Any]:
        return []


def relay(hear: Callable[[Any], None]) -> Parent:
    """A stand-in for the parent of a worker that plans for known volumes, which hears all that it sends."""
    return cast(Parent, _Relay(hear))
