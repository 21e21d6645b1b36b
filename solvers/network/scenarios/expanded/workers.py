"""What the workers on scenarios are given and exchange, and how one of them runs a plain worker."""

import time
from collections.abc import Callable
from typing import Any, NamedTuple, cast

from solvers.arrays import Ints
from solvers.child import Parent
from solvers.network.scenarios.expanded.sample import Sample


class Candidate(NamedTuple):
    """A schedule as the methods exchange it. Its flows follow from it."""

    trucks: Ints
    cost: float


class ScenarioTask(NamedTuple):
    """What a worker in a child process is given."""

    sample: Sample
    start: Candidate
    ends_at: float
    """When the worker will be ended, on the clock of `time.time`, which processes share."""
    seed: int

    def remaining(self) -> float:
        return self.ends_at - time.time()


class _Relay:
    def __init__(self, hear: Callable[[Any], None]) -> None:
        self.send = hear

    def receive(self) -> list[Any]:
        return []


def relay(hear: Callable[[Any], None]) -> Parent:
    """A stand-in for the parent of a worker that plans for known volumes, which hears all that it sends."""
    return cast(Parent, _Relay(hear))
