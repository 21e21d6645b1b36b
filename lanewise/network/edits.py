"""The edits that are made on the map. Each returns the edited project."""

from collections.abc import Collection, Iterable
from dataclasses import replace

from lanewise.network.map.gazetteer import Place
from lanewise.network.map.placement import Point, placement_of
from lanewise.network.map.rates import Rates
from lanewise.project.edits import unused_code
from lanewise.project.project import Project
from lanewise.project.results.schedule import Schedule
from lanewise.project.tables.network import Hub
from lanewise.project.tables.settings import Setting


def add_hub(project: Project, point: Point) -> Project:
    project = _pinned(project)
    hub = Hub(unused_code("Hub ", {hub.hub for hub in project.hubs}))
    return project.with_tables(hubs=[*project.hubs, placement_of(project).put(hub, point)])


def add_city(project: Project, city: Place) -> tuple[Project, str]:
    """Add a city as a hub, and return the hub's name too.

    No city is added twice, and a hub of its name with no position gets one.
    """
    hubs, taken = list(project.hubs), {hub.hub for hub in project.hubs}
    for index, hub in enumerate(hubs):
        is_there = (hub.latitude, hub.longitude) == (city.latitude, city.longitude)
        if is_there or (hub.latitude is None and hub.hub.casefold() == city.name.casefold()):
            hubs[index] = hub._replace(latitude=city.latitude, longitude=city.longitude)
            return project.with_tables(hubs=hubs), hub.hub
    name = unused_code(f"{city.name} ", taken) if city.name in taken else city.name
    return project.with_tables(hubs=[*hubs, Hub(name, city.latitude, city.longitude)]), name


def move_hub(project: Project, name: str, point: Point) -> Project:
    project = _pinned(project)
    put = placement_of(project).put
    return project.with_tables(hubs=[put(hub, point) if hub.hub == name else hub for hub in project.hubs])


def delete_hubs(project: Project, names: Collection[str]) -> Project:
    """Delete hubs with their lanes, trips and closures. Shipments stay, for the planner to send elsewhere."""
    project = _pinned(project)
    links = {
        table: [
            row for row in getattr(project, table) if row.origin not in names and row.destination not in names
        ]
        for table in ("lanes", "trip_rules", "current_trips")
    }
    hubs = [hub for hub in project.hubs if hub.hub not in names]
    closures = [closure for closure in project.closures if not closure.hub or closure.hub not in names]
    return project.with_tables(hubs=hubs, closures=closures, **links)


def add_lanes(project: Project, ends: Iterable[tuple[str, str]], rates: Rates) -> Project:
    """Lanes that exist already are left as they are."""
    existing = {(lane.origin, lane.destination) for lane in project.lanes}
    added = [rates.lane(placement_of(project), *pair) for pair in ends if pair not in existing]
    return _pinned(project).with_tables(lanes=[*project.lanes, *added]) if added else project


def delete_lanes(project: Project, ends: Collection[tuple[str, str]]) -> Project:
    links = {
        table: [row for row in getattr(project, table) if (row.origin, row.destination) not in ends]
        for table in ("lanes", "trip_rules")
    }
    return _pinned(project).with_tables(**links)


def with_usual_rules(project: Project) -> Project:
    """A new network starts with whole shipments and early delivery. What is set already stays."""
    given = {name for name, _ in project.settings}
    usual = [Setting("split", "no"), Setting("early_delivery", "yes")]
    return project.with_tables(
        settings=[*project.settings, *(row for row in usual if row.setting not in given)]
    )


def with_todays_price(project: Project, today: Schedule, basis: Project) -> Project:
    """The price is kept beside the plan, unless the network is no longer the `basis` that was priced."""
    is_current = not project.differs(basis, "network")
    return replace(project, results=replace(project.results, today=today if is_current else None))


def _pinned(project: Project) -> Project:
    """Write an automatic layout into the table, so that an edit does not shuffle the other hubs."""
    placement = placement_of(project)
    if placement.on_map or len(placement.guessed) < len(placement.points):
        return project
    return project.with_tables(
        hubs=[placement.put(hub, placement.points[hub.hub]) if hub.hub else hub for hub in project.hubs]
    )
