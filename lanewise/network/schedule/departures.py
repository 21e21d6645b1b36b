"""What leaves on each lane in each interval, with the trucks of all types taken together."""

from collections import Counter, defaultdict
from typing import NamedTuple

from lanewise.project.memo import memoised
from lanewise.project.results.schedule import Schedule

_Way = tuple[str, str, int, int]
"""A way has two hubs, the interval of its departure within the period, and that of its arrival."""


class Departure(NamedTuple):
    """These are the trucks that leave on a lane together, or else all the express that does."""

    lane: tuple[str, str]
    depart: int
    arrive: int
    load: float
    trucks: int = 0
    """Express has no trucks."""
    room: float = 0.0
    is_hired: bool = False
    """Whether all its trucks are hired."""


@memoised()
def departures(schedule: Schedule) -> tuple[Departure, ...]:
    """Express comes first, and then the trucks in order of departure."""
    loads: dict[str, dict[_Way, float]] = {"truck": defaultdict(float), "express": defaultdict(float)}
    for flow in schedule.flows:
        depart = schedule.interval_of(flow.depart)
        loads[flow.mode][flow.origin, flow.destination, depart, depart + flow.arrive - flow.depart] += (
            flow.volume
        )
    trucks = Counter[_Way]()
    room: dict[_Way, float] = defaultdict(float)
    with_owned = set[_Way]()
    for trip in schedule.trips:
        way = trip.origin, trip.destination, trip.depart, trip.arrive
        trucks[way] += trip.trucks
        room[way] += trip.trucks * schedule.capacity_of(trip)
        if not schedule.type_of(trip).is_hired:
            with_owned.add(way)
    return (
        *(_departure(way, load) for way, load in loads["express"].items()),
        *(
            _departure(way, loads["truck"][way], count, room[way], way not in with_owned)
            for way, count in trucks.items()
        ),
    )


def _departure(
    way: _Way, load: float, trucks: int = 0, room: float = 0.0, is_hired: bool = False
) -> Departure:
    origin, destination, depart, arrive = way
    return Departure((origin, destination), depart, arrive, load, trucks, room, is_hired)
