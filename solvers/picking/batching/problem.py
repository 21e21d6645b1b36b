"""What the batching solver is asked, and what it answers."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from solvers.arrays import Floats
from solvers.picking.problem import TourProblem
from solvers.picking.reach import left_out

LOAD_TOLERANCE = 1e-9
"""What sums of decimal fractions may be off by."""


class Line(NamedTuple):
    """An amount that is taken from one source."""

    quantity: float
    sources: tuple[int, ...]
    """The sources that it may come from, all of one pick class. It has been set aside at the first."""
    has_every_source: bool = True
    """Whether no other source could give it. Only then can a bound count on a visit to one of these."""


class Tote(NamedTuple):
    """Lines that travel together. It fits on a cart by itself."""

    lines: tuple[Line, ...]
    weight: float = 0.0
    volume: float = 0.0
    places: int = 1
    """It takes this many of the places that `Capacity.totes` counts."""

    @property
    def homes(self) -> tuple[int, ...]:
        """The sources at which its lines have been set aside."""
        return tuple(line.sources[0] for line in self.lines)


class Capacity(NamedTuple):
    totes: int
    weight: float
    volume: float

    def shares(self, loads: Sequence[Sequence[float]] | Floats) -> Floats:
        """Rows of places, weight and volume as shares of a cart."""
        return np.array(loads, np.float64).reshape(-1, 3) / (np.array(self, np.float64) + LOAD_TOLERANCE)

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

    def shares(self, totes: Iterable[int]) -> Floats:
        """For each of these totes, the shares of a cart's places, weight and volume that it takes."""
        loads = [(tote.places, tote.weight, tote.volume) for tote in map(self.totes.__getitem__, totes)]
        return self.capacity.shares(loads).clip(max=1)

    def is_plain(self, totes: Iterable[int]) -> bool:
        """Whether the lines of these totes have one source each, and may be picked in any order."""
        lines = [line for tote in totes for line in self.totes[tote].lines]
        classes = {self.places.picks[line.sources[0]].pick_class for line in lines} - {None}
        return len(classes) < 2 and all(len(line.sources) == 1 for line in lines)

    def is_one_walk(self, totes: Iterable[int]) -> bool:
        """Whether one-way aisles let one tour fill these totes where their lines are set aside."""
        if not self.places.layout.one_way.any():
            return True
        lines = (line for tote in totes for line in self.totes[tote].lines)
        picks = tuple(self.places.picks[line.sources[0]] for line in lines)
        return not left_out(replace(self.places, picks=picks))


Load = dict[int, tuple[int, ...]]
"""One cart: its totes, and for each the source of each line."""


class Batching(NamedTuple):
    carts: list[Load]
    lower_bound: float
    """No carts for these totes walk less, whichever sources they use."""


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
        carts[-1][number] = tote.homes
    return carts


def fewest_carts(shares: Floats) -> int:
    """Totes that take these shares of a cart need at least so many carts."""
    return max(1, math.ceil(shares.sum(axis=0).max() - LOAD_TOLERANCE))


def most_totes(shares: Floats) -> int:
    """No cart holds more of the totes that take these shares of it."""
    return int((np.sort(shares, axis=0).cumsum(axis=0) <= 1 + LOAD_TOLERANCE).all(axis=1).sum())
