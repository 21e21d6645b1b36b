"""One timed run of a planning method, with the memory of all its processes."""

import math
import sys
import time
from collections.abc import Callable
from typing import NamedTuple

import lanewise
from benchmarks.memory import PeakMemory
from lanewise.network.planning.planner import Planner
from solvers.control import Control

OVERRUN_SECONDS, MEMORY_MB = 2, 2000


class Run(NamedTuple):
    schedule: lanewise.Schedule
    first_trucks: float
    """The seconds until a plan with trucks was on show."""
    seconds: float
    overrun: float
    megabytes: float

    @property
    def gap(self) -> float:
        return 1.0 if self.schedule.gap is None else self.schedule.gap

    def misses(self) -> list[str]:
        is_missed = {"overrun": self.overrun > OVERRUN_SECONDS, "memory": self.megabytes > MEMORY_MB}
        return [target for target, missed in is_missed.items() if missed]


def run_method(load: Callable[[], lanewise.Project], method: str, seconds: float) -> Run:
    """The clock starts before the project is loaded."""
    with_trucks, started = [], time.monotonic()

    def note(schedule: lanewise.Schedule) -> None:
        if schedule.trips:
            with_trucks.append(time.monotonic() - started)

    with PeakMemory() as memory:
        schedule = Planner(load()).plan(method, Control(started + seconds, observer=note))
        elapsed = time.monotonic() - started
    if schedule.failure:
        sys.exit(schedule.failure)
    first_trucks = min(with_trucks, default=math.inf)
    return Run(schedule, first_trucks, elapsed, max(0.0, elapsed - seconds), memory.megabytes)
