"""Make the hubs that shipments and lanes name, and place them from the list of cities."""

from statistics import median

from lanewise.network.map.geography import City, cities_called, great_circle_km
from lanewise.project.memo import memoised
from lanewise.project.project import Project
from lanewise.project.tables.network import Hub, Lane, Shipment


def missing_hubs(project: Project) -> list[str]:
    """Return the names that the hubs table lacks, in the order in which they are first used."""
    known = {hub.hub for hub in project.hubs}
    named = dict.fromkeys([*_ends(project.shipments), *_ends(project.lanes)])
    return [name for name in named if name and name not in known]


def add_missing_hubs(project: Project) -> Project:
    """Of several cities with a hub's name, the one nearest the other hubs is taken.

    A hub gets no position if no city has its name, or if the other hubs lie on a plane.
    """
    located = [
        (hub.longitude, hub.latitude)
        for hub in project.hubs
        if hub.longitude is not None and hub.latitude is not None
    ]
    is_on_a_plane = not located and any(hub.x is not None for hub in project.hubs)
    namesakes = {name: [] if is_on_a_plane else cities_called(name) for name in missing_hubs(project)}
    likely = located + [(cities[0].longitude, cities[0].latitude) for cities in namesakes.values() if cities]
    added = [_hub(name, cities, likely) for name, cities in namesakes.items()]
    return project.with_tables(hubs=[*project.hubs, *added])


def _hub(name: str, cities: list[City], others: list[tuple[float, float]]) -> Hub:
    if not cities:
        return Hub(name)

    def remoteness(city: City) -> float:
        return median(great_circle_km((city.longitude, city.latitude), other) for other in others)

    city = min(cities, key=remoteness)
    return Hub(name, city.latitude, city.longitude)


@memoised(size=4)
def _ends(rows: tuple[Shipment, ...] | tuple[Lane, ...]) -> list[str]:
    return list(dict.fromkeys(name for row in rows for name in (row.origin, row.destination)))
