"""A pick list whose lines may each be served from several places."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from solvers.arrays import Flags, Floats, Ints
from solvers.control import Control
from solvers.picking.problem import Tour, TourProblem

ENOUGH = 1 - 1e-12
"""Shares that add up to this meet a demand."""


@dataclass(frozen=True, eq=False)
class ScatteredProblem:
    """Walk from depot to depot past enough sources of every demand.

    The answer is a `Tour` of `places` whose sequence names only the sources that are used.
    """

    places: TourProblem
    """One pick for each source, all within reach. A demand's have one class, and come nearest first."""
    demand: Ints
    """The demand that each source serves. It counts up from 0 without gaps."""
    share: Floats
    """The part of its demand that each source can meet, above 0 and at most 1."""
    fallback: Ints
    """Sources that meet every demand and that one walk can pass."""

    @classmethod
    def without_choice(cls, places: TourProblem) -> "ScatteredProblem":
        every = np.arange(len(places.picks))
        return cls(places, every, np.ones(len(every)), every)

    @cached_property
    def first(self) -> Ints:
        """The first source of each demand, and then the number of sources."""
        return np.searchsorted(self.demand, np.arange(self.demand.max(initial=-1) + 2))

    @cached_property
    def forced(self) -> Flags:
        """The sources that no tour can do without."""
        return np.asarray(np.bincount(self.demand, self.share)[self.demand] - self.share < ENOUGH - 1e-9)

    def met_by(self, sources: Ints) -> Flags:
        """For each demand, whether these sources are enough."""
        return np.bincount(self.demand[sources], self.share[sources], len(self.first) - 1) >= ENOUGH

    def fewest_of(self, sources: Ints) -> Ints:
        """The fewest of `sources` that meet as much as they all do, in the same order."""
        met, needed = [0.0] * len(self.first), np.zeros(len(sources), np.bool_)
        demands, shares = self.demand[sources].tolist(), self.share[sources].tolist()
        for place in np.argsort(-self.share[sources], kind="stable").tolist():
            needed[place] = met[demands[place]] < ENOUGH
            met[demands[place]] += shares[place]
        return sources[needed]

    def through(self, sources: Ints) -> TourProblem:
        return replace(self.places, picks=tuple(self.places.picks[source] for source in sources.tolist()))


def solve_part(
    solver: Callable[[Control[Tour]], Tour], sources: Ints, control: Control[Tour], keeps_bound: bool
) -> Tour:
    """Run a solver that sees only `sources`, and give its tours in the numbers of the whole problem.

    Its bound holds for the whole only if nothing that it cannot see could have helped.
    """

    def widened(tour: Tour) -> Tour:
        return replace(renumbered(tour, sources), lower_bound=tour.lower_bound if keeps_bound else None)

    return widened(solver(replace(control, observer=lambda tour: control.observer(widened(tour)))))


def renumbered(tour: Tour, sources: Ints) -> Tour:
    return replace(tour, sequence=tuple(sources[as_sources(tour.sequence)].tolist()))


def as_sources(numbers: Sequence[int]) -> Ints:
    return np.array(numbers, dtype=np.int64)
