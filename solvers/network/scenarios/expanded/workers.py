"""What the workers on scenarios are given and exchange, and how one of them runs a plain worker."""

import time
from typing import NamedTuple

from solvers.arrays import Ints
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
