"""Share the freight of one departure out among its trucks, each shipment on as few of them as possible."""

import math
from collections.abc import Mapping, Sequence
from itertools import chain
from typing import NamedTuple

_TOLERANCE = 1e-6
"""This share of a truckload is only rounding error."""
_BISECTIONS = 40
_MOST_TRIALS = 2000
"""The search for a loading that splits nothing gives up after placing so many loads."""
_MOST_SEARCHED = 200
"""It is not tried for more loads or trucks than this."""


class Load(NamedTuple):
    """A shipment, or a part of one."""

    shipment: str
    volume: float
    weight: float = 0.0

    @property
    def density(self) -> float:
        return self.weight / self.volume

    def part(self, volume: float) -> "Load":
        return Load(self.shipment, volume, self.density * volume)


class Room(NamedTuple):
    """What one truck can carry."""

    volume: float
    weight: float = math.inf

    def volume_for(self, load: Load) -> float:
        """How much of such freight fits."""
        return min(self.volume, self.weight / load.density) if load.weight else self.volume

    def less(self, load: Load) -> "Room":
        return Room(self.volume - load.volume, self.weight - load.weight)


def share_out(
    loads: Sequence[Load], trucks: Sequence[Room], aboard: Mapping[str, int] | None = None
) -> list[list[Load]]:
    """The cargo of each truck. Together the trucks must have room for the loads.

    A shipment stays on the truck that it is `aboard` already, unless others would have to be split for it.
    """
    loads = sorted((load for load in loads if load.volume), key=lambda load: -load.volume)
    if len(trucks) == 1:
        return [loads]
    slack = _TOLERANCE * max(truck.volume for truck in trucks)
    fitting = [load for load in loads if any(_fits(load, room, slack) for room in set(trucks))]
    for preferred in [aboard, {}] if aboard else [{}]:
        places = _whole_places(fitting, trucks, preferred, slack)
        if places is not None and (cargoes := _filled(loads, trucks, places, slack)):
            return cargoes
    return _filled(loads, trucks, {}, slack) or _balanced(loads, trucks)


def _fits(load: Load, room: Room, slack: float) -> bool:
    return load.volume <= room.volume_for(load) + slack


def _whole_places(
    loads: Sequence[Load], trucks: Sequence[Room], preferred: Mapping[str, int], slack: float
) -> dict[str, int] | None:
    """Find a truck for each load by backtracking. Each tries its preferred truck first."""
    if max(len(loads), len(trucks)) > _MOST_SEARCHED:
        return dict(preferred)
    waiting = sorted(loads, key=lambda load: load.shipment not in preferred)
    rooms, places, trials = list(trucks), dict[str, int](), iter(range(_MOST_TRIALS))

    def place_from(done: int) -> bool:
        if done == len(waiting):
            return True
        load, tried = waiting[done], set[Room]()
        for truck in (preferred.get(load.shipment, 0), *range(len(rooms))):
            room = rooms[truck]
            if room in tried or not _fits(load, room, slack):
                continue
            if next(trials, None) is None:
                return False
            tried.add(room)
            rooms[truck], places[load.shipment] = room.less(load), truck
            if place_from(done + 1):
                return True
            rooms[truck] = room
        return False

    return places if place_from(0) else None


def _filled(
    loads: Sequence[Load], trucks: Sequence[Room], places: Mapping[str, int], slack: float
) -> list[list[Load]] | None:
    """Each load goes to its place, or whole to the first truck with room, or else into the largest gaps.

    The answer is None if some freight is left, because trucks are full by weight where they have room.
    """
    cargoes: list[list[Load]] = [[] for _ in trucks]
    rooms = dict(enumerate(trucks))

    def put(truck: int, load: Load) -> None:
        cargoes[truck].append(load)
        rooms[truck] = rooms[truck].less(load)
        if rooms[truck].volume <= slack:
            del rooms[truck]

    to_split = []
    for load in sorted(loads, key=lambda load: load.shipment not in places):
        choices = chain([places.get(load.shipment, 0)], rooms)
        fitting = (truck for truck in choices if truck in rooms and _fits(load, rooms[truck], slack))
        if (truck := next(fitting, None)) is None:
            to_split.append(load)
        else:
            put(truck, load)
    for load in to_split:
        left = load.volume
        for truck in sorted(rooms, key=lambda truck: -rooms[truck].volume_for(load)):
            if (volume := min(left, rooms[truck].volume_for(load))) <= slack:
                break
            put(truck, load.part(volume))
            left -= volume
        if left > slack * len(trucks):
            return None
    return cargoes


def _balanced(loads: Sequence[Load], trucks: Sequence[Room]) -> list[list[Load]]:
    """Give each truck its share of the volume and of the weight, by mixing the densest with the lightest.

    Trucks of one type then all keep their payload. Among different types no such loading need exist.
    """
    waiting = sorted(loads, key=lambda load: -load.density)
    all_weight = sum(load.weight for load in loads)
    payloads = [min(truck.weight, all_weight) for truck in trucks]
    filled = sum(load.volume for load in loads) / sum(truck.volume for truck in trucks)
    weighted = all_weight / sum(payloads) if all_weight else 0.0
    cargoes = []
    for truck, payload in zip(trucks[:-1], payloads, strict=False):
        volume = filled * truck.volume
        dense_volume = _dense_volume(waiting, volume, weighted * payload)
        dense, waiting = _cut(waiting, dense_volume)
        light, reversed_rest = _cut(waiting[::-1], volume - dense_volume)
        waiting = reversed_rest[::-1]
        cargoes.append(_joined([*dense, *light]))
    return [*cargoes, waiting]


def _dense_volume(by_density: Sequence[Load], volume: float, weight: float) -> float:
    """How much of `volume` to take from the dense end, the rest being from the light end, to get `weight`."""
    low, high = 0.0, volume
    for _ in range(_BISECTIONS):
        middle = (low + high) / 2
        (dense, _), (light, _) = _cut(by_density, middle), _cut(by_density[::-1], volume - middle)
        if sum(load.weight for load in (*dense, *light)) > weight:
            high = middle
        else:
            low = middle
    return low


def _cut(loads: Sequence[Load], volume: float) -> tuple[list[Load], list[Load]]:
    """The first `volume` of these loads, and the rest."""
    for place, load in enumerate(loads):
        if volume <= _TOLERANCE * load.volume:
            return list(loads[:place]), list(loads[place:])
        if volume < (1 - _TOLERANCE) * load.volume:
            return [*loads[:place], load.part(volume)], [load.part(load.volume - volume), *loads[place + 1 :]]
        volume -= load.volume
    return list(loads), []


def _joined(loads: Sequence[Load]) -> list[Load]:
    """The loads with the parts of each shipment put together."""
    whole: dict[str, Load] = {}
    for shipment, volume, weight in loads:
        earlier = whole.get(shipment, Load(shipment, 0.0))
        whole[shipment] = Load(shipment, earlier.volume + volume, earlier.weight + weight)
    return list(whole.values())
