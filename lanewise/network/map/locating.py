"""Locate a list of names together, so that each helps to choose among the namesakes of the others."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from lanewise.network.map.gazetteer import Place
from lanewise.network.map.geography import distances_km, great_circle_km
from lanewise.network.map.readings import Reading, read
from lanewise.project.project import Project

Position = tuple[float, float]
"""This is a longitude and a latitude."""

_ROUNDS = 3
_NEARBY_KM = 300.0
"""Up to about this distance from the other hubs, nearness says little."""
_CLEAR_LEAD = 20.0
"""A place must be so many times as likely as each of its namesakes to be beyond doubt."""
_SAME_PLACE_KM = 15.0
_REMOTE_KM = 1000.0
_WELL_KNOWN = 250_000
"""A town of so many inhabitants is believed however far it lies from the other hubs."""
_MOST_CANDIDATES = 20


@dataclass(frozen=True)
class Location:
    name: str
    place: Place | None
    """The likeliest place, unless none is likely."""
    candidates: tuple[Place, ...] = ()
    """The places to choose from, the likeliest first."""
    doubt: str = ""
    """Why the planner should look at it. It is blank only if the place is beyond doubt."""


def locate(names: Iterable[str], near: Sequence[Position] = ()) -> list[Location]:
    """Locate each name once. Larger towns are likelier, as are those close to the others and to `near`.

    The first guesses favour the countries in which most of the names occur. Each round then chooses every
    place anew, given the guesses for the others.
    """
    readings = {name: read(name) for name in dict.fromkeys(names)}
    telling = {name: each.places for name, each in readings.items() if each.places and not each.is_a_hint}
    votes = Counter(country for places in telling.values() for country in {p.country for p in places})
    guesses = {
        name: max(places, key=lambda place: place.weight * votes[place.country] ** 3)
        for name, places in telling.items()
    }
    for _ in range(_ROUNDS):
        for name, places in telling.items():
            if len(places) > 1:
                guesses[name] = _ranked(places, _others(guesses, name), near)[0][1]
    return [_location(name, reading, _others(guesses, name), near) for name, reading in readings.items()]


def unplaced_hubs(project: Project) -> list[str]:
    """Return the hubs that could be put on the map. There are none if the hubs lie on a plane."""
    if not _positions(project) and any(hub.x is not None for hub in project.hubs):
        return []
    return [hub.hub for hub in project.hubs if hub.hub and None in (hub.latitude, hub.longitude)]


def locate_hubs(project: Project) -> list[Location]:
    """Locate the hubs that have no position, with the help of those that have one."""
    return locate(unplaced_hubs(project), _positions(project))


def beyond_doubt(locations: Iterable[Location]) -> dict[str, Place]:
    return {each.name: each.place for each in locations if each.place and not each.doubt}


def place_hubs(project: Project, places: Mapping[str, Place]) -> Project:
    hubs = [
        hub._replace(latitude=place.latitude, longitude=place.longitude)
        if (place := places.get(hub.hub))
        else hub
        for hub in project.hubs
    ]
    return project.with_tables(hubs=hubs)


def _positions(project: Project) -> list[Position]:
    return [
        (hub.longitude, hub.latitude)
        for hub in project.hubs
        if hub.longitude is not None and hub.latitude is not None
    ]


def _others(guesses: Mapping[str, Place], name: str) -> list[Place]:
    return [place for other, place in guesses.items() if other != name]


def _ranked(
    places: Sequence[Place], others: Sequence[Place], near: Sequence[Position]
) -> list[tuple[float, Place]]:
    """Score the places, the likeliest first. The nearest quarter of the hubs counts, for wide networks."""
    scores = np.array([place.weight for place in places], dtype=float)
    if anchors := [*near, *(other.position for other in others)]:
        remoteness = np.quantile(distances_km([place.position for place in places], anchors), 0.25, axis=1)
        scores /= (1 + remoteness / _NEARBY_KM) ** 3
    if others:
        countries = Counter(other.country for other in others)
        scores *= [0.1 + countries[place.country] / len(anchors) for place in places]
    return sorted(zip(scores.tolist(), places, strict=True), reverse=True)


def _location(name: str, reading: Reading, others: Sequence[Place], near: Sequence[Position]) -> Location:
    if not reading.places:
        return Location(name, None, doubt="Not found")
    ranked = _ranked(reading.places, others, near)
    (top, best), candidates = ranked[0], tuple(place for _, place in ranked[:_MOST_CANDIDATES])
    if reading.is_a_hint:
        return Location(name, None, candidates, reading.doubt)
    if _is_remote(best, [*near, *(other.position for other in others)]):
        return Location(name, None if reading.doubt else best, candidates, "It is far from the other hubs")
    has_rival = any(_is_a_rival(place, best, score / top) for score, place in ranked)
    doubt = reading.doubt or ("Several places have this name" if has_rival else "")
    return Location(name, best, candidates, doubt)


def _is_a_rival(place: Place, best: Place, odds: float) -> bool:
    """Nearness may rule out a namesake abroad. In the same country, the network may well reach it."""
    if place.country == best.country:
        odds = max(odds, place.weight / best.weight)
    return odds * _CLEAR_LEAD > 1 and great_circle_km(place.position, best.position) > _SAME_PLACE_KM


def _is_remote(place: Place, anchors: Sequence[Position]) -> bool:
    """A small town far outside the network is probably the namesake of a village that is not listed."""
    if not anchors or place.weight >= _WELL_KNOWN:
        return False
    return bool(distances_km([place.position], anchors).min() > _REMOTE_KM)
