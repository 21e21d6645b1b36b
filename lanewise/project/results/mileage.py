"""How far a schedule's trucks drive, how much of that is empty, and what they emit."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from lanewise.project.results.measures import Measures

_ROUNDING_ERROR = 1e-6


Departure = tuple[str, str, int]
"""This is an origin, a destination and an interval."""


class Convoy(NamedTuple):
    """The trucks of one type on one departure, with what each of them can carry."""

    departure: Departure
    type: str
    trucks: int
    capacity: float
    max_weight: float | None


class Freight(NamedTuple):
    departure: Departure
    volume: float
    weight: float


class Mileage(NamedTuple):
    """These figures are for one period, in the schedule's unit of distance. Express is not counted."""

    driven: float
    empty: float
    co2_kg: float | None
    """This is None unless every truck that runs has a factor."""
    unmeasured_trips: int
    """So many trips are left out, because their lanes have no distance."""


def mileage_of(convoys: Iterable[Convoy], freight: Iterable[Freight], measures: Measures) -> Mileage | None:
    """Return None if no trip has a distance."""
    measured, unmeasured = [], 0
    for convoy, empty in _with_empty_trucks(convoys, freight):
        origin, destination, _ = convoy.departure
        if (distance := measures.distance(origin, destination)) is None:
            unmeasured += convoy.trucks
        else:
            measured.append((convoy.type, convoy.trucks * distance, empty * distance))
    if not measured:
        return None
    factors = measures.co2_factors
    has_factors = all(kind in factors for kind, _, _ in measured)
    return Mileage(
        driven=sum(driven for _, driven, _ in measured),
        empty=sum(empty for _, _, empty in measured),
        co2_kg=sum(factors[kind] * driven for kind, driven, _ in measured) if has_factors else None,
        unmeasured_trips=unmeasured,
    )


def _with_empty_trucks(convoys: Iterable[Convoy], freight: Iterable[Freight]) -> Iterator[tuple[Convoy, int]]:
    """A truck counts as empty if larger or equal ones that leave with it can take all the freight."""
    volumes: dict[Departure, float] = defaultdict(float)
    weights: dict[Departure, float] = defaultdict(float)
    for departure, volume, weight in freight:
        volumes[departure] += volume
        weights[departure] += weight
    for convoy in sorted(convoys, key=lambda convoy: -convoy.capacity):
        departure, empty = convoy.departure, convoy.trucks
        while empty and max(volumes[departure], weights[departure]) > _ROUNDING_ERROR:
            volumes[departure] -= convoy.capacity * (1 + _ROUNDING_ERROR)
            weights[departure] -= (convoy.max_weight or math.inf) * (1 + _ROUNDING_ERROR)
            empty -= 1
        yield convoy, empty
