"""Share a schedule's trips and freight out among single trucks."""

import math
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

from lanewise.network.schedule.chains import Chain, Drive, chains_of
from lanewise.network.schedule.loading import Load, Room, share_out
from lanewise.network.schedule.slots import Slot, is_overtime
from lanewise.network.timing import TripKey
from lanewise.project.memo import memoised
from lanewise.project.results.schedule import Schedule, TruckType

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
    still_aboard: Cargo = ()
    """This part of the cargo came on the truck's run before."""
    stays_aboard: Cargo = ()
    """This part of the cargo goes on with its next run."""
    stop: int = 0
    """An owned truck stands for so many intervals afterwards."""
    is_overtime: bool = False
    """Whether it takes the shift past the drivers' hours, as only one of today's trips can."""

    @property
    def load(self) -> float:
        return sum(volume for _, volume in self.cargo)

    @property
    def fill(self) -> float:
        return self.load / self.capacity


@dataclass(frozen=True)
class Truck:
    """A row of the timetable."""

    number: int
    """Owned trucks and hires are each numbered from 1."""
    runs: tuple[Run, ...]
    """These lie in the period, from the one that the truck is on as it starts."""
    type: str = ""
    is_hired: bool = False
    """A hired truck has just one run."""
    rotation: tuple[Run, ...] = ()
    """If the plan has rotations, these lead from home to home, and may run past the period's end."""
    goes_on_as: int | None = None
    """A truck that ends elsewhere than it began drives the row of this number in the next period."""

    @property
    def name(self) -> str:
        """The truck's name, such as "Truck 3", "Truck 3 (Semi)" or "Hire 12 (Carrier)"."""
        name = f"{'Hire' if self.is_hired else 'Truck'} {self.number}"
        return f"{name} ({self.type})" if self.type else name

    @property
    def start(self) -> str:
        """Where it is parked when the period starts, or where it is heading then."""
        first = self.runs[0]
        return first.destination if first.depart < 1 else first.origin

    @property
    def home(self) -> str:
        """This is blank unless the plan has rotations."""
        return self.rotation[0].origin if self.rotation else ""

    @property
    def departures(self) -> tuple[Run, ...]:
        """The runs that leave in one period, in the order in which they are driven."""
        return self.rotation or tuple(run for run in self.runs if run.depart >= 1)


@memoised()
def timetable(schedule: Schedule) -> tuple[Truck, ...]:
    """One row for each owned truck, type by type, and then one for each hire in order of departure."""
    slots = [Slot(trip) for trip in schedule.trips for _ in range(trip.trucks)]
    owned: dict[str, list[Slot]] = {kind.name: [] for kind in schedule.truck_types}
    hired: list[Slot] = []
    for slot in slots:
        is_hired = schedule.type_of(slot.trip).is_hired
        (hired if is_hired else owned.setdefault(slot.trip.type, [])).append(slot)
    chains = [each for of_type in owned.values() if of_type for each in chains_of(schedule, of_type)]
    _load(schedule, slots)
    numbers: dict[Chain | None, int] = {each: number for number, each in enumerate(chains, 1)}
    trucks = [
        Truck(
            numbers[each],
            tuple(_run(schedule, drive) for drive in each.drives),
            each.drives[0].slot.trip.type,
            rotation=tuple(_run(schedule, drive) for drive in each.rotation),
            goes_on_as=None if each.next is each else numbers.get(each.next),
        )
        for each in chains
    ]
    for number, slot in enumerate(hired, 1):
        trucks.append(Truck(number, (_run(schedule, Drive(slot)),), slot.trip.type, is_hired=True))
    return tuple(trucks)


@memoised()
def runs_by_type(schedule: Schedule) -> dict[TruckType, list[Run]]:
    """The loaded runs of each type of truck that is used, in the order of the types."""
    runs: dict[str, list[Run]] = defaultdict(list)
    for truck in timetable(schedule):
        runs[truck.type] += (run for run in truck.runs if run.depart >= 1)
    kinds = schedule.truck_types or [TruckType("", schedule.trucks)]
    return {kind: sorted(runs[kind.name], key=lambda run: run.depart) for kind in kinds if runs[kind.name]}


def with_empty_trucks(schedule: Schedule) -> Schedule:
    """Note on each trip how many trucks the timetable leaves empty, where there are distances to report."""
    if not schedule.measures.distances:
        return schedule
    empty = Counter(
        (run.origin, run.destination, run.depart, kind.name)
        for kind, runs in runs_by_type(schedule).items()
        for run in runs
        if not run.cargo
    )
    trips = (replace(t, empty=empty[t.origin, t.destination, t.depart, t.type]) for t in schedule.trips)
    return replace(schedule, trips=tuple(trips))


def _load(schedule: Schedule, slots: Sequence[Slot]) -> None:
    """Load one departure after another. The largest trucks are filled first."""
    leaving: dict[TripKey, list[Slot]] = defaultdict(list)
    for slot in slots:
        leaving[slot.trip.origin, slot.trip.destination, slot.trip.depart].append(slot)
    freight: dict[TripKey, list[Load]] = defaultdict(list)
    for flow in schedule.flows:
        if flow.mode == "truck":
            key = flow.origin, flow.destination, schedule.interval_of(flow.depart)
            freight[key].append(Load(flow.shipment, flow.volume, flow.weight))
    for key, together in leaving.items():
        together.sort(key=lambda slot: -schedule.capacity_of(slot.trip))
        rooms = [
            Room(schedule.capacity_of(slot.trip), schedule.type_of(slot.trip).max_weight or math.inf)
            for slot in together
        ]
        aboard = {
            load.shipment: truck
            for truck, slot in enumerate(together)
            for load in (slot.before.loads if slot.before else ())
        }
        for slot, loads in zip(together, share_out(freight[key], rooms, aboard), strict=True):
            slot.loads = loads


def _run(schedule: Schedule, drive: Drive) -> Run:
    slot, trip = drive.slot, drive.slot.trip
    return Run(
        trip.origin,
        trip.destination,
        drive.depart,
        drive.arrive,
        cargo=tuple(_volumes(slot).items()),
        capacity=schedule.capacity_of(trip),
        weight=sum(load.weight for load in slot.loads),
        still_aboard=_on_both(slot, slot.before),
        stays_aboard=_on_both(slot, slot.after),
        stop=slot.stop,
        is_overtime=is_overtime(trip, slot.before, schedule.drivers_hours, schedule.intervals),
    )


def _volumes(slot: Slot) -> dict[str, float]:
    volumes: dict[str, float] = defaultdict(float)
    for load in slot.loads:
        volumes[load.shipment] += load.volume
    return volumes


def _on_both(slot: Slot, other: Slot | None) -> Cargo:
    others = _volumes(other) if other else {}
    return tuple(
        (name, min(volume, others[name])) for name, volume in _volumes(slot).items() if name in others
    )
