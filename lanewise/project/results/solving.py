"""What a project remembers of solving, besides the results: the options chosen, and how the search went."""

from dataclasses import dataclass
from typing import NamedTuple

LONGEST_TIME_LIMIT = 86_400
LARGEST_SEED = 9999


@dataclass(frozen=True)
class Options:
    """The solver's options, as set under Advanced in one workspace."""

    time_limit: int
    """The time limit, in seconds."""
    method: str = "auto"
    seed: int = 0


class ChartPoint(NamedTuple):
    """The best length or cost that a search had after some time, and its bound."""

    seconds: float
    value: float
    bound: float | None = None
    order: str = ""
    """The order that was searched for, where each has a search of its own."""


def extend_chart(points: list[ChartPoint], point: ChartPoint) -> None:
    """Append a point. Of a stretch of time in which nothing improves, only the ends are kept."""
    if len(points) >= 2 and all(each._replace(seconds=point.seconds) == point for each in points[-2:]):
        points.pop()
    points.append(point)
