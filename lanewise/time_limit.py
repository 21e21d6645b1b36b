"""The time limit and the seed of a run, as a command or a program gives them."""

import time
from typing import Any

from lanewise.project.problems import InputError
from lanewise.project.results.solving import LONGEST_TIME_LIMIT
from solvers.control import Control

_LARGEST_SEED = 2**31 - 1
"""The native solvers take no more."""


def checked_time_limit(seconds: float) -> float:
    if not 0 < seconds <= LONGEST_TIME_LIMIT:
        raise InputError(f"The time limit must be above 0 and at most {LONGEST_TIME_LIMIT:,} seconds.")
    return seconds


def checked_seed(seed: int) -> int:
    if not (0 <= seed <= _LARGEST_SEED and seed == int(seed)):
        raise InputError(f"The seed must be a whole number from 0 to {_LARGEST_SEED:,}.")
    return int(seed)


def control_for(time_limit: float, seed: int = 0) -> Control[Any]:
    """The clock starts now."""
    return Control(time.monotonic() + time_limit, seed=seed)
