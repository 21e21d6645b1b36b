"""Share a schedule's trips and freight out among single trucks."""

import math
from collections import defaultdict, deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain

from lanewise.network.schedule.loading import Load, Room, share_out
from lanewise.network.timing import TripKey
from lanewise.project.memo import memoised
from lanewise.project.results.schedule import Schedule, Trip, TruckType
from lanewise.project.wording import natural_key

Cargo = tuple[tuple[str, float], ...]
"""A cargo lists shipments with their volumes."""


@dataclass(frozen=True)
class Run:
    """One truck on one trip."""

    origin: str
    destination: str
    depart: int
    """The departure is below 1 for the run that a truck is on when the period starts."""
    arrive: int
    cargo: Cargo
    capacity: float
    """What this truck can carry on this lane."""
    weight: float = 0.0

    @property
    def load(self) -> float:
        return sum(volume for _, volume in self.cargo)

    @property
    def fill(self) -> float:
        return self.load / self.capacity


@dataclass(frozen=True)
class Truck:
    """A row of the timetable. An owned truck that ends elsewhere takes over a row from there next period."""

    number: int
    """Owned trucks and hires are each numbered from 1."""
    runs: tuple[Run, ...]
    type: str = ""
    is_hired: bool = False
    """A hired truck has just one run."""

    @property
    def name(self) -> str:
        """The truck's name, such as "Truck 3", "Truck 3 (Semi)" or "Hire 12 (Carrier)"."""
        name = f"{'Hire' if self.is_hired else 'Truck'} {self.number}"
        return f"{name} ({self.type})" if self.type else name

    @property
    def start(self) -> str:
        """Where it is parked when the period starts, or where it is heading then."""
        return _start_of(self.runs)

    @property
    def departures(self) -> tuple[Run, ...]:
        """The runs that leave in this period."""
        return tuple(run for run in self.runs if run.depart >= 1)


@memoised()
def timetable(schedule: Schedule) -> tuple[Truck, ...]:
    """One row for each owned truck, type by type, and then one for each hire in order of departure."""
    runs = runs_by_type(schedule)
    owned = [
        Truck(0, tuple(row), kind.name)
        for kind in runs
        if not kind.is_hired
        for row in sorted(_chained(runs[kind], schedule.intervals), key=_place_in_timetable)
    ]
    hires = [
        Truck(0, (run,), kind.name, is_hired=True) for kind in runs if kind.is_hired for run in runs[kind]
    ]
    hires.sort(key=lambda hire: hire.runs[0].depart)
    return tuple(
        replace(truck, number=number) for group in (owned, hires) for number, truck in enumerate(group, 1)
    )


@memoised()
def runs_by_type(schedule: Schedule) -> dict[TruckType, list[Run]]:
    """The loaded runs of each type of truck that is used, in the order of the types."""
    trips: dict[TripKey, list[Trip]] = defaultdict(list)
    for trip in schedule.trips:
        trips[trip.origin, trip.destination, trip.depart].append(trip)
    freight: dict[TripKey, list[Load]] = defaultdict(list)
    for flow in schedule.flows:
        if flow.mode == "truck":
            key = flow.origin, flow.destination, schedule.interval_of(flow.depart)
            freight[key].append(Load(flow.shipment, flow.volume, flow.weight))
    runs: dict[TruckType, list[Run]] = {kind: [] for kind in schedule.truck_types}
    for key, together in trips.items():
        for kind, run in _loaded(schedule, together, freight[key]):
            runs.setdefault(kind, []).append(run)
    return {kind: listed for kind, listed in runs.items() if listed}


def _loaded(
    schedule: Schedule, together: Sequence[Trip], loads: Sequence[Load]
) -> Iterator[tuple[TruckType, Run]]:
    """The runs of trips that leave together. The largest trucks are filled first."""
    trucks: list[tuple[Trip, TruckType]] = []
    for trip in sorted(together, key=schedule.capacity_of, reverse=True):
        trucks += [(trip, schedule.type_of(trip))] * trip.trucks
    rooms = [Room(schedule.capacity_of(trip), kind.max_weight or math.inf) for trip, kind in trucks]
    for (trip, kind), room, aboard in zip(trucks, rooms, share_out(loads, rooms), strict=True):
        cargo = tuple((load.shipment, load.volume) for load in aboard)
        weight = sum(load.weight for load in aboard)
        yield kind, Run(trip.origin, trip.destination, trip.depart, trip.arrive, cargo, room.volume, weight)


def _chained(runs: Sequence[Run], intervals: int) -> list[list[Run]]:
    """The runs of each of the fewest trucks. Where there is a choice, a truck is sent towards home."""
    leaving: dict[int, list[Run]] = defaultdict(list)
    arriving: dict[int, list[list[Run]]] = defaultdict(list)
    for run in runs:
        leaving[run.depart].append(run)
        for shift in range(intervals, run.arrive, intervals):
            under_way = replace(run, depart=run.depart - shift, arrive=run.arrive - shift)
            arriving[under_way.arrive].append([under_way])
    yards: dict[str, _Yard] = defaultdict(_Yard)
    for interval in range(1, intervals + 1):
        for row in arriving.pop(interval, ()):
            yards[row[-1].destination].park(row)
        for run in leaving[interval]:
            row = yards[run.origin].take_for(run)
            row.append(run)
            arriving[run.arrive].append(row)
    return list(chain(*yards.values(), *arriving.values()))


class _Yard:
    """The trucks that stand idle at one hub, each given by its runs so far."""

    def __init__(self) -> None:
        self._by_home: dict[str, deque[list[Run]]] = defaultdict(deque)

    def __iter__(self) -> Iterator[list[Run]]:
        return chain(*self._by_home.values())

    def park(self, row: list[Run]) -> None:
        self._by_home[_start_of(row)].append(row)

    def take_for(self, run: Run) -> list[Run]:
        """Take one that the run brings home, else one that is away from home, else any, else a new one."""
        homes = [home for home, rows in self._by_home.items() if rows]
        if not homes:
            return []
        best = max(homes, key=lambda home: (home == run.destination, home != run.origin))
        return self._by_home[best].popleft()


def _start_of(runs: Sequence[Run]) -> str:
    first = runs[0]
    return first.destination if first.depart < 1 else first.origin


def _place_in_timetable(runs: Sequence[Run]) -> tuple[object, ...]:
    first = runs[0]
    return natural_key(_start_of(runs)), first.depart, first.destination, -first.load
