"""The ways that each shipment takes from its origin to its destination."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from lanewise.project.memo import memoised
from lanewise.project.results.schedule import Flow, Schedule

_SHARE_TOLERANCE = 1e-6
"""This share of a shipment is only rounding error."""


@dataclass(frozen=True)
class Itinerary:
    """A part of a shipment that travels together all the way. Between legs it waits at the hub."""

    volume: float
    legs: tuple[Flow, ...]
    """Each leg has the volume of this part."""

    @property
    def hubs(self) -> tuple[str, ...]:
        return (self.legs[0].origin, *(leg.destination for leg in self.legs))


@memoised()
def itineraries(schedule: Schedule) -> dict[str, list[Itinerary]]:
    """The parts of each shipment that moves. The largest comes first."""
    return {
        shipment: _parts(list(flows))
        for shipment, flows in groupby(schedule.flows, key=lambda flow: flow.shipment)
    }


def _parts(flows: Sequence[Flow]) -> list[Itinerary]:
    """Each flow takes on the parts at its hub, first come first served. What else it carries starts there."""
    negligible = _SHARE_TOLERANCE * max(flow.volume for flow in flows)
    parts: list[Itinerary] = []
    for flow in flows:
        wanted, after = flow.volume, []
        for part in sorted(parts, key=lambda part: part.legs[-1].arrive):
            last = part.legs[-1]
            is_there = last.destination == flow.origin and last.arrive <= flow.depart
            taken = min(wanted, part.volume) if is_there else 0.0
            wanted -= taken
            after += [Itinerary(taken, (*part.legs, flow)), Itinerary(part.volume - taken, part.legs)]
        parts = [part for part in (*after, Itinerary(wanted, (flow,))) if part.volume > negligible]
    return [
        Itinerary(part.volume, tuple(_share_of(leg, part.volume) for leg in part.legs))
        for part in sorted(parts, key=lambda part: -part.volume)
    ]


def _share_of(flow: Flow, volume: float) -> Flow:
    if volume == flow.volume:
        return flow
    return replace(flow, volume=volume, weight=flow.weight * volume / flow.volume)
