"""Share the freight of one departure out among its trucks, each shipment on as few of them as possible."""

import math
from collections.abc import Sequence
from typing import NamedTuple

_TOLERANCE = 1e-6
"""This share of a truckload is only rounding error."""
_BISECTIONS = 40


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


def share_out(loads: Sequence[Load], trucks: Sequence[Room]) -> list[list[Load]]:
    """The cargo of each truck. Together the trucks must have room for the loads."""
    loads = [load for load in loads if load.volume]
    if len(trucks) == 1:
        return [loads]
    return _first_fit(loads, trucks) or _balanced(loads, trucks)


def _first_fit(loads: Sequence[Load], trucks: Sequence[Room]) -> list[list[Load]] | None:
    """Whole loads go first, the largest first, and the others fill the largest gaps.

    The answer is None if some freight is left, because trucks are full by weight where they have room.
    """
    cargoes: list[list[Load]] = [[] for _ in trucks]
    rooms = dict(enumerate(trucks))
    slack = _TOLERANCE * max(truck.volume for truck in trucks)

    def put(truck: int, load: Load) -> None:
        cargoes[truck].append(load)
        rooms[truck] = Room(rooms[truck].volume - load.volume, rooms[truck].weight - load.weight)
        if rooms[truck].volume <= slack:
            del rooms[truck]

    to_split = []
    for load in sorted(loads, key=lambda load: -load.volume):
        fitting = (truck for truck, room in rooms.items() if load.volume <= room.volume_for(load) + slack)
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
