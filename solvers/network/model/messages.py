"""What the workers of a run are given, and what they tell each other through their parent."""

import time
from collections.abc import Mapping
from typing import Generic, NamedTuple, TypeVar

from solvers.network.model.problem import Flow, Rotation, Trip

Problem = TypeVar("Problem")


class PlanTask(NamedTuple, Generic[Problem]):
    """What a worker in a child process is given, if it works on the problem as stated."""

    problem: Problem
    ends_at: float
    """When the worker will be ended, on the clock of `time.time`, which processes share."""
    seed: int

    def remaining(self) -> float:
        return self.ends_at - time.time()


class Proposal(NamedTuple):
    """A plan as a worker offers it. The parent checks it, and passes it on if it is the best so far."""

    trips: tuple[Trip, ...]
    flows: tuple[Flow, ...]
    cost: float
    rotations: tuple[Rotation, ...] = ()


class Effort(NamedTuple):
    """A search has finished a run of so many steps."""

    steps: int


class Bound(NamedTuple):
    """A proven lower bound, with the counts of the work behind it."""

    value: float
    statistics: Mapping[str, int]
