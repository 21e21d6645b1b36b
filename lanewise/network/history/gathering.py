"""Make hubs of a history's main places, and gather each other place onto the nearest hub."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from lanewise.network.edits import delete_hubs
from lanewise.network.map.gazetteer import Place
from lanewise.network.map.geography import distances_km
from lanewise.network.map.locating import Location, Position, locate
from lanewise.project.project import Project
from lanewise.project.tables.network import Hub, PastShipment

_MOST_DEPOTS, _USUAL_HUBS = 60, 20
"""More places than this are taken for customers' towns, and gathered onto so many hubs."""
_DEPOT_SHARE = 0.01
"""An unknown name with this share of the volume is taken for a depot, and one with less for a slip."""
_FARTHEST_KM = 20_100.0
"""No two places on earth lie farther apart."""


class Gathering(NamedTuple):
    hubs: list[Hub]
    hub_of: dict[str, str]
    """The hub that serves each place. It is blank if the place is unknown."""
    farthest_km: float


class Places:
    """The places of a history, and the hubs that could serve them."""

    def __init__(self, project: Project, rows: Sequence[PastShipment]) -> None:
        self._hubs = {hub.hub: hub for hub in project.hubs if hub.hub}
        self.volumes: dict[str, float] = defaultdict(float)
        self._served_by: dict[str, str] = {}
        for row in rows:
            for name, hub in ((row.origin, row.from_hub), (row.destination, row.to_hub)):
                self.volumes[name] += row.volume
                if hub in self._hubs:
                    self._served_by[name] = hub
        placed = {name: position for name, hub in self._hubs.items() if (position := _position(hub))}
        unplaced = [name for name in self.volumes if name and name not in placed]
        is_plane = not placed and any(hub.x is not None for hub in project.hubs)
        self.locations: list[Location] = [] if is_plane else locate(unplaced, list(placed.values()))
        self.found = {each.name: each.place for each in self.locations if each.place}

    def correct(self, found: Mapping[str, Place]) -> None:
        """Take the places that the planner has chosen."""
        moved = {name for name in self.volumes if found.get(name) != self.found.get(name)}
        self._served_by = {name: hub for name, hub in self._served_by.items() if name not in moved}
        self.found = dict(found)
        self.locations = [replace(each, place=found.get(each.name)) for each in self.locations]

    def candidates(self) -> list[Hub]:
        """List the project's hubs and then the other places, each by volume. A spot counts once."""
        least = _DEPOT_SHARE * sum(self.volumes.values())
        are_codes = 2 * len(self.found) < len(self.locations) and not any(map(_position, self._hubs.values()))
        names = sorted(
            {*self._hubs, *self.volumes} - {""},
            key=lambda name: (name not in self._hubs, -self.volumes.get(name, 0.0), name),
        )
        hubs, taken = [], set[Position | None]()
        for hub in map(self._as_hub, names):
            if position := _position(hub):
                is_candidate = position not in taken
            else:
                is_candidate = are_codes or not self.locations or self.volumes.get(hub.hub, 0.0) >= least
            if is_candidate or hub.hub in self._hubs:
                hubs.append(hub)
                taken.add(position)
        return hubs

    def usual_count(self) -> int:
        if len(self._hubs) > 1 and self.found:
            return len(self._hubs)
        count = len(self.candidates())
        return _USUAL_HUBS if count > _MOST_DEPOTS and 2 * len(self.found) >= count else count

    def gather(self, count: int) -> Gathering:
        """While the hubs stay the same, so does the hub of each place."""
        hubs = self._chosen(count)
        names = {hub.hub for hub in hubs}
        hub_of = dict.fromkeys(self.volumes, "")
        placed = {hub.hub: position for hub in hubs if (position := _position(hub))}
        spots = {name: position for name in self.volumes if (position := _position(self._as_hub(name)))}
        farthest = 0.0
        if placed and spots:
            distances, listed = distances_km(list(spots.values()), list(placed.values())), list(placed)
            hub_of |= {name: listed[at] for name, at in zip(spots, distances.argmin(axis=1), strict=True)}
            farthest = float(distances.min(axis=1).max())
        if names == self._hubs.keys():
            hub_of |= self._served_by
        return Gathering(hubs, hub_of | {name: name for name in names if name in hub_of}, farthest)

    def _chosen(self, count: int) -> list[Hub]:
        """Each new hub is the place with the most volume times distance from the hubs so far.

        The project's own hubs come first, and so do large depots that have no position.
        """
        candidates = self.candidates()
        if count >= len(candidates):
            return candidates
        chosen = {hub.hub for hub in candidates[:count] if hub.hub in self._hubs or not _position(hub)}
        spots = {hub.hub: position for hub in candidates if (position := _position(hub))}
        names, positions = list(spots), list(spots.values())
        volumes = np.array([self.volumes.get(name, 0.0) for name in names])
        away = np.full(len(names), _FARTHEST_KM)
        newest = [spots[name] for name in chosen if name in spots]
        while len(chosen) < count:
            if newest:
                away = np.minimum(away, distances_km(positions, newest).min(axis=1))
            name = next(
                names[at] for at in np.argsort(-volumes * away, kind="stable") if names[at] not in chosen
            )
            chosen.add(name)
            newest = [spots[name]]
        return [hub for hub in candidates if hub.hub in chosen]

    def _as_hub(self, name: str) -> Hub:
        hub, place = self._hubs.get(name, Hub(name)), self.found.get(name)
        return hub._replace(latitude=place.latitude, longitude=place.longitude) if place else hub


def served(rows: Sequence[PastShipment], gathering: Gathering) -> tuple[PastShipment, ...]:
    hub_of = gathering.hub_of
    return tuple(row._replace(from_hub=hub_of[row.origin], to_hub=hub_of[row.destination]) for row in rows)


def with_hubs(project: Project, gathering: Gathering) -> Project:
    """Add the new hubs. Those that no longer serve the history are deleted, with their lanes."""
    chosen = {hub.hub: hub for hub in gathering.hubs}
    former = {hub for row in project.past_shipments for hub in (row.from_hub, row.to_hub)}
    if dropped := former - chosen.keys() - {""}:
        project = delete_hubs(project, dropped)
    kept = [chosen.pop(hub.hub, hub) for hub in project.hubs]
    return project.with_tables(hubs=[*kept, *chosen.values()])


def _position(hub: Hub) -> Position | None:
    return None if hub.longitude is None or hub.latitude is None else (hub.longitude, hub.latitude)
