"""Which truck drives which trips: as its rotation says, or else chained so that the fewest trucks do."""

from collections import defaultdict, deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, chain, pairwise
from typing import NamedTuple

from lanewise.network.schedule.relinking import relink, rounds_of
from lanewise.network.schedule.slots import Slot, is_overtime, link
from lanewise.project.results.schedule import Rotation, Schedule, Trip
from lanewise.project.wording import natural_key


class Drive(NamedTuple):
    slot: Slot
    offset: int = 0
    """These whole periods, in intervals, are added to the times of the trip."""

    @property
    def depart(self) -> int:
        return self.slot.trip.depart + self.offset

    @property
    def arrive(self) -> int:
        return self.slot.trip.arrive + self.offset


@dataclass(eq=False)
class Chain:
    """What one owned truck drives."""

    drives: list[Drive]
    """These lie in the period, from the one that the truck is on as it starts."""
    rotation: Sequence[Drive] = ()
    """If the plan has rotations, these lead from home to home."""
    next: "Chain | None" = None
    """The truck drives this chain in the next period."""

    @property
    def start(self) -> str:
        first = self.drives[0]
        return first.slot.trip.destination if first.depart < 1 else first.slot.trip.origin

    @property
    def base(self) -> str:
        return self.rotation[0].slot.trip.origin if self.rotation else self.start


def chains_of(schedule: Schedule, slots: Sequence[Slot]) -> list[Chain]:
    """Link the slots of one owned type of truck. The chains are sorted by the hub where they are based."""
    if schedule.rotations:
        free: dict[tuple[str, str, int], list[Slot]] = defaultdict(list)
        for slot in reversed(slots):
            free[slot.trip.origin, slot.trip.destination, slot.trip.depart].append(slot)
        own = (each for each in schedule.rotations if each.type == slots[0].trip.type)
        chains = [_driven(rotation, free, schedule) for rotation in own]
    else:
        chains = _fewest(slots, schedule)
        _continue_in_next_period(chains, schedule.intervals)
        if schedule.come_home and all(slot.after for slot in slots):
            relink(slots, len(chains), schedule)
            chains = [each for linked in rounds_of(slots) for each in _periods_of(linked, schedule.intervals)]
    return sorted(chains, key=lambda each: (natural_key(each.base), (each.rotation or each.drives)[0].depart))


def _under_way(slot: Slot, intervals: int) -> list[Drive]:
    """The drives of earlier periods that have not ended as this one starts."""
    return [Drive(slot, -offset) for offset in range(intervals, slot.trip.arrive, intervals)]


def _driven(rotation: Rotation, free: dict[tuple[str, str, int], list[Slot]], schedule: Schedule) -> Chain:
    drives = []
    for leg in rotation.legs:
        slot = free[leg.origin, leg.destination, schedule.interval_of(leg.depart)].pop()
        drives.append(Drive(slot, leg.depart - slot.trip.depart))
    for earlier, later in pairwise([*drives, drives[0]]):
        link(earlier.slot, later.slot, schedule.intervals)
    in_period = sorted((Drive(drive.slot) for drive in drives), key=lambda drive: drive.depart)
    driven = Chain([*_under_way(in_period[-1].slot, schedule.intervals), *in_period], drives)
    driven.next = driven
    return driven


def _fewest(slots: Sequence[Slot], schedule: Schedule) -> list[Chain]:
    leaving: dict[int, list[Slot]] = defaultdict(list)
    arriving: dict[int, list[Chain]] = defaultdict(list)
    for slot in slots:
        leaving[slot.trip.depart].append(slot)
        for drive in _under_way(slot, schedule.intervals):
            arriving[drive.arrive].append(Chain([drive]))
    yards: dict[str, _Yard] = defaultdict(_Yard)
    for interval in range(1, schedule.intervals + 1):
        for truck in arriving.pop(interval, ()):
            yards[truck.drives[-1].slot.trip.destination].park(truck)
        for slot in leaving[interval]:
            truck = yards[slot.trip.origin].take_for(slot.trip, schedule)
            if truck.drives:
                link(truck.drives[-1].slot, slot, schedule.intervals)
            truck.drives.append(Drive(slot))
            arriving[slot.trip.arrive].append(truck)
    return list(chain(*yards.values(), *arriving.values()))


def _continue_in_next_period(chains: Sequence[Chain], intervals: int) -> None:
    """A truck that ends where it began keeps its chain. Any other takes one that begins where it is."""
    under_way = {each.drives[0]: each for each in chains if each.drives[0].depart < 1}
    vacant: dict[str, deque[Chain]] = defaultdict(deque)
    for each in chains:
        last, starts_parked = each.drives[-1], each.drives[0].depart >= 1
        if last.arrive > intervals:
            each.next = under_way[Drive(last.slot, last.offset - intervals)]
        elif starts_parked and each.start == last.slot.trip.destination:
            each.next = each
        if starts_parked and each.next is not each:
            vacant[each.start].append(each)
    for each in chains:
        last = each.drives[-1]
        if each.next is None and (waiting := vacant[last.slot.trip.destination]):
            each.next = waiting.popleft()
        if each.next and last.arrive <= intervals:
            link(last.slot, each.next.drives[0].slot, intervals)


def _periods_of(linked: Sequence[Slot], intervals: int) -> list[Chain]:
    """Cut a closed round into a chain for each period that it takes."""
    times = (slot.trip.arrive - slot.trip.depart + slot.stop for slot in linked)
    *departures, back = accumulate(times, initial=linked[0].trip.depart)
    chains = [Chain([]) for _ in range((back - departures[0]) // intervals)]
    for slot, depart in zip(linked, departures, strict=True):
        for drive in (Drive(slot), *_under_way(slot, intervals)):
            chains[(depart - 1 - drive.offset) // intervals % len(chains)].drives.append(drive)
    for each, following in pairwise([*chains, chains[0]]):
        each.drives.sort(key=lambda drive: drive.depart)
        each.next = following
    return chains


class _Yard:
    """The trucks that stand idle at one hub."""

    def __init__(self) -> None:
        self._by_home: dict[str, deque[Chain]] = defaultdict(deque)

    def __iter__(self) -> Iterator[Chain]:
        return chain(*self._by_home.values())

    def park(self, truck: Chain) -> None:
        self._by_home[truck.start].append(truck)

    def take_for(self, trip: Trip, schedule: Schedule) -> Chain:
        """Prefer a truck with hours left, then one that the trip brings home, then one that is away."""

        def fitness(home: str) -> tuple[bool, bool, bool]:
            last = self._by_home[home][0].drives[-1].slot
            is_tired = is_overtime(trip, last, schedule.drivers_hours, schedule.intervals)
            return not is_tired, home == trip.destination, home != trip.origin

        homes = [home for home, trucks in self._by_home.items() if trucks]
        return self._by_home[max(homes, key=fitness)].popleft() if homes else Chain([])
