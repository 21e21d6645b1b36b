"""What a project remembers of solving, besides the results: the options chosen, and how the search went."""

from dataclasses import dataclass
from typing import NamedTuple

LONGEST_TIME_LIMIT = 86_400
LARGEST_SEED = 9999


@dataclass(frozen=True)
class Options:
    """As set under Advanced in one workspace."""

    time_limit: int
    """In seconds."""
    method: str = "auto"
    seed: int = 0


class ChartPoint(NamedTuple):
    """The best length or cost that a search had after some time, and its bound."""

    seconds: float
    value: float
    bound: float | None = None
    order: str = ""
    """Where each order has a search of its own."""


def extend_chart(points: list[ChartPoint], point: ChartPoint) -> None:
    """Of a time in which nothing improves, only the ends are kept."""
    if [each[1:] for each in points[-2:]] == [point[1:]] * 2:
        points.pop()
    points.append(point)
