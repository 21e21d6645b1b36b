"""What the batching solver is asked, and what it answers."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from solvers.picking.problem import TourProblem
from solvers.picking.reach import left_out

LOAD_TOLERANCE = 1e-9
"""What sums of decimal fractions may be off by."""


class Line(NamedTuple):
    """An amount that is taken from one source."""

    quantity: float
    sources: tuple[int, ...]
    """The sources that it may come from, all of one pick class. It has been set aside at the first."""


class Tote(NamedTuple):
    """Lines that travel together. It fits on a cart by itself."""

    lines: tuple[Line, ...]
    weight: float = 0.0
    volume: float = 0.0
    places: int = 1
    """It takes this many of the places that `Capacity.totes` counts."""


class Capacity(NamedTuple):
    totes: int
    weight: float
    volume: float

    def holds(self, totes: int, weight: float, volume: float) -> bool:
        return (
            totes <= self.totes
            and weight <= self.weight + LOAD_TOLERANCE
            and volume <= self.volume + LOAD_TOLERANCE
        )


@dataclass(frozen=True, eq=False)
class BatchProblem:
    places: TourProblem
    """One pick for each source."""
    spare: Sequence[float]
    """What each source holds beyond the lines that are set aside there."""
    totes: Sequence[Tote]
    capacity: Capacity

    def is_one_walk(self, totes: Iterable[int]) -> bool:
        """Whether one-way aisles let one tour fill these totes where their lines are set aside."""
        if not self.places.layout.one_way.any():
            return True
        lines = (line for tote in totes for line in self.totes[tote].lines)
        picks = tuple(self.places.picks[line.sources[0]] for line in lines)
        return not left_out(replace(self.places, picks=picks))


Load = dict[int, tuple[int, ...]]
"""One cart: its totes, and for each the source of each line."""


class BatchProgress(NamedTuple):
    share_done: float
    length: float | None
    """Of the best carts so far; None until all totes have been measured."""


def first_come(problem: BatchProblem, totes: Iterable[int]) -> list[Load]:
    """Fill each cart with the next totes, until one does not fit."""
    carts: list[Load] = []
    places, weight, volume = 0, 0.0, 0.0
    for number in totes:
        tote = problem.totes[number]
        places, weight, volume = places + tote.places, weight + tote.weight, volume + tote.volume
        has_room = carts and problem.capacity.holds(places, weight, volume)
        if not (has_room and problem.is_one_walk([*carts[-1], number])):
            carts.append({})
            places, weight, volume = tote.places, tote.weight, tote.volume
        carts[-1][number] = tuple(line.sources[0] for line in tote.lines)
    return carts
