"""The shape that every solver shares: a problem and a `Control` go in, a result comes out."""

import math
import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Generic, TypeVar

Result = TypeVar("Result")
Other = TypeVar("Other")

PROOF_GAP = 1e-4
"""A result counts as optimal when its bound is within this share of its value."""


class UnsuitableMethodError(Exception):
    """The chosen method cannot honour this input. The message says why, in a planner's words."""


def never() -> bool:
    """The stop rule of work that runs to its end."""
    return False


@dataclass(frozen=True)
class Control(Generic[Result]):
    """When a solver must stop, how it draws random numbers, and who watches it.

    A solver that is told to stop still returns a valid result: the best one it has.
    """

    deadline: float = math.inf
    """The deadline is on the clock of `time.monotonic`."""
    cancelled: Callable[[], bool] = never
    seed: int = 0
    observer: Callable[[Result], object] = lambda _result: None
    """The observer is called on the solver's thread whenever the best result or its bound improves."""

    def remaining(self) -> float:
        """Seconds until the deadline."""
        return max(0.0, self.deadline - time.monotonic())

    def should_stop(self) -> bool:
        return time.monotonic() >= self.deadline or self.cancelled()

    def within(self, seconds: float) -> "Control[Result]":
        """The same control, for a step that may take no more than `seconds` from now."""
        return replace(self, deadline=min(self.deadline, time.monotonic() + seconds))

    def watched_by(self, observer: Callable[[Other], object]) -> "Control[Other]":
        """The same control, for a step whose result is of another kind."""
        return Control(self.deadline, self.cancelled, self.seed, observer)


def is_proven(value: float, lower_bound: float | None) -> bool:
    return lower_bound is not None and value - lower_bound <= PROOF_GAP * value
