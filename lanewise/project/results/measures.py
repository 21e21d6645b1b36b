"""What a schedule is reported in, beyond what the solver knows: a currency, distances and emissions."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from lanewise.project.tables.network import Lane, TruckType
from lanewise.project.tables.settings import DistanceUnit, ReportSettings


@dataclass(frozen=True)
class Measures:
    """None of these changes a plan, so a stored schedule follows the project's as they are edited."""

    currency: str = ""
    distance_unit: DistanceUnit = "km"
    distances: dict[str, dict[str, float]] = field(default_factory=dict)
    """The length of each lane in use that has one, by its origin and then its destination."""
    co2_factors: dict[str, float] = field(default_factory=dict)
    """The kilograms of CO2 for a unit of distance, for each truck type that has a factor."""

    def distance(self, origin: str, destination: str) -> float | None:
        return self.distances.get(origin, {}).get(destination)


def measures_of(
    settings: ReportSettings, lanes: Iterable[Lane], truck_types: Iterable[TruckType]
) -> Measures:
    """Where no truck types are listed, the one kind of truck has a blank name."""
    distances: dict[str, dict[str, float]] = {}
    for lane in lanes:
        if lane.distance is not None:
            distances.setdefault(lane.origin, {})[lane.destination] = lane.distance
    own_factors = {kind.type: kind.co2_factor for kind in truck_types} or {"": None}
    factors = {
        name: factor
        for name, own in own_factors.items()
        if (factor := settings.co2_factor if own is None else own) is not None
    }
    return Measures(settings.currency, settings.distance_unit, distances, factors)
