"""How far a schedule's trucks drive, how much of that is empty, and what they emit."""

from collections.abc import Iterable
from typing import NamedTuple

from lanewise.project.results.measures import Measures


class Convoy(NamedTuple):
    """The trucks of one type on one departure, and how many of them carry nothing."""

    origin: str
    destination: str
    type: str
    trucks: int
    empty: int


class Mileage(NamedTuple):
    """These figures are for one period, in the schedule's unit of distance. Express is not counted."""

    driven: float
    empty: float
    co2_kg: float | None
    """This is None unless every truck that runs has a factor."""
    unmeasured_trips: int
    """So many trips are left out, because their lanes have no distance."""


def mileage_of(convoys: Iterable[Convoy], measures: Measures) -> Mileage | None:
    """Return None if no trip has a distance."""
    measured, unmeasured = [], 0
    for convoy in convoys:
        if (distance := measures.distance(convoy.origin, convoy.destination)) is None:
            unmeasured += convoy.trucks
        else:
            measured.append((convoy.type, convoy.trucks * distance, convoy.empty * distance))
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
