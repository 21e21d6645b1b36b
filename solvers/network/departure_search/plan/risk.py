"""What a departure is expected to pay for the freight that it cannot take, if volumes vary.

Its load is taken to be normally distributed, and the excess pays the freight's rate of recourse. A whole
shipment that outgrows the trucks by itself pays that rate on all its volume.
"""

import math
from typing import NamedTuple

from solvers.arrays import Floats
from solvers.compiled import subroutine
from solvers.network.departure_search.plan.state import Record

_SAFE = 3.0
"""So many standard deviations of spare room leave no risk."""


class Variation(NamedTuple):
    """How the volume of each shipment of a problem varies around the one that the problem gives."""

    deviations: Floats
    recourse: Floats
    """What a unit of the shipment costs more if a truck has no room for it."""


@subroutine
def add_variation(departure: Record, shipment: Record, volume: float, sign: int) -> None:
    """Count a part of a shipment in the sums of a departure, or with a sign of -1 take it out of them."""
    departure.variance += sign * (volume * shipment.variability) ** 2
    departure.exposure += sign * volume * shipment.recourse
    if not shipment.split:
        departure.bulk += sign * volume**4


@subroutine
def risk_of(departure: Record) -> float:
    """The expected cost of recourse with the trucks that a departure has."""
    sums = departure.variance, departure.exposure, departure.bulk
    return _risk(departure, departure.volume, departure.weight, sums)


@subroutine
def risk_with(departure: Record, shipment: Record, volume: float) -> float:
    """The same, if those trucks took this volume of a shipment as well."""
    sums = (
        departure.variance + (volume * shipment.variability) ** 2,
        departure.exposure + volume * shipment.recourse,
        departure.bulk + (0.0 if shipment.split else volume**4),
    )
    return _risk(departure, departure.volume + volume, departure.weight + volume * shipment.density, sums)


@subroutine
def usable_room(trucks: Record, volume: float, weight: float) -> float:
    """How much freight of this density the trucks of a departure hold."""
    is_heavy = weight * trucks.room > volume * trucks.payload
    return float(volume * trucks.payload / weight if is_heavy else trucks.room)


@subroutine
def _risk(trucks: Record, volume: float, weight: float, sums: tuple[float, float, float]) -> float:
    variance, exposure, bulk = sums
    room = usable_room(trucks, volume, weight) if volume > 0 else math.inf
    if (room - volume) ** 2 >= _SAFE**2 * variance:
        return 0.0
    deviation = math.sqrt(variance)
    spare = (room - volume) / deviation
    excess = deviation * (
        math.exp(-spare * spare / 2) / math.sqrt(2 * math.pi) - spare * _chance_above(spare)
    )
    if bulk > 0:
        excess += room * _chance_above((room - math.sqrt(math.sqrt(bulk))) / deviation)
    return float(excess * exposure / volume)


@subroutine
def _chance_above(deviations: float) -> float:
    return 0.0 if deviations > _SAFE else math.erfc(deviations / math.sqrt(2)) / 2
