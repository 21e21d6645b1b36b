"""Share a schedule's trips and freight out among single trucks."""

from collections import defaultdict, deque
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import chain, groupby

from lanewise.project.memo import memoised
from lanewise.project.results.schedule import Schedule, Trip
from lanewise.project.wording import natural_key

_LOAD_TOLERANCE = 1e-6
"""A share of a truckload that is only rounding error."""

Cargo = tuple[tuple[str, float], ...]
"""Shipments with their volumes."""


@dataclass(frozen=True)
class Run:
    """One truck on one trip."""

    origin: str
    destination: str
    depart: int
    """Below 1 for the run that a truck is on when the period starts."""
    arrive: int
    cargo: Cargo

    @property
    def load(self) -> float:
        return sum(volume for _, volume in self.cargo)


@dataclass(frozen=True)
class Truck:
    """A row of the timetable. A truck that ends at another hub takes over a row from there next period."""

    number: int
    runs: tuple[Run, ...]

    @property
    def start(self) -> str:
        """Where it is parked when the period starts, or where it is heading then."""
        first = self.runs[0]
        return first.destination if first.depart < 1 else first.origin

    @property
    def departures(self) -> tuple[Run, ...]:
        """The runs that leave in this period."""
        return tuple(run for run in self.runs if run.depart >= 1)


@memoised()
def timetable(schedule: Schedule) -> tuple[Truck, ...]:
    """One row for each truck of the fleet. Where there is a choice, a truck is sent towards home."""
    runs = list(_runs(schedule))
    arriving: dict[int, list[Truck]] = defaultdict(list)
    for run in runs:
        for shift in range(schedule.intervals, run.arrive, schedule.intervals):
            under_way = replace(run, depart=run.depart - shift, arrive=run.arrive - shift)
            arriving[under_way.arrive].append(Truck(0, (under_way,)))
    yards: dict[str, _Yard] = defaultdict(_Yard)
    for depart, leaving in groupby(runs, key=lambda run: run.depart):
        for time in sorted(time for time in arriving if time <= depart):
            for truck in arriving.pop(time):
                yards[truck.runs[-1].destination].park(truck)
        for run in leaving:
            arriving[run.arrive].append(Truck(0, (*yards[run.origin].take_for(run).runs, run)))
    trucks = sorted(chain(*yards.values(), *arriving.values()), key=_place_in_timetable)
    return tuple(replace(truck, number=number) for number, truck in enumerate(trucks, 1))


class _Yard:
    """The trucks that stand idle at one hub."""

    def __init__(self) -> None:
        self._by_home: dict[str, deque[Truck]] = defaultdict(deque)

    def __iter__(self) -> Iterator[Truck]:
        return chain(*self._by_home.values())

    def park(self, truck: Truck) -> None:
        self._by_home[truck.start].append(truck)

    def take_for(self, run: Run) -> Truck:
        """One that the run takes home, else one that is away from home, else any, else a new one."""
        homes = [home for home, trucks in self._by_home.items() if trucks]
        if not homes:
            return Truck(0, ())
        best = max(homes, key=lambda home: (home == run.destination, home != run.origin))
        return self._by_home[best].popleft()


def _place_in_timetable(truck: Truck) -> tuple[object, ...]:
    first = truck.runs[0]
    return natural_key(truck.start), first.depart, first.destination, -first.load


def _runs(schedule: Schedule) -> Iterator[Run]:
    """In order of departure."""
    freight: dict[tuple[str, str, int], deque[tuple[str, float]]] = defaultdict(deque)
    for flow in schedule.flows:
        if flow.mode == "truck":
            trip = flow.origin, flow.destination, schedule.interval_of(flow.depart)
            freight[trip].append((flow.shipment, flow.volume))
    for each in schedule.trips:
        yield from _loaded(each, freight[each.origin, each.destination, each.depart], schedule.truck_capacity)


def _loaded(trip: Trip, waiting: deque[tuple[str, float]], capacity: float) -> Iterator[Run]:
    """Fill one truck after the other."""
    for _ in range(trip.trucks):
        cargo, room = [], capacity
        while waiting and room > _LOAD_TOLERANCE * capacity:
            shipment, volume = waiting.popleft()
            if volume > room + _LOAD_TOLERANCE * capacity:
                waiting.appendleft((shipment, volume - room))
                volume = room
            cargo.append((shipment, volume))
            room -= volume
        yield Run(trip.origin, trip.destination, trip.depart, trip.arrive, tuple(cargo))
