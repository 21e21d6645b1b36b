"""Make the hubs that shipments and lanes name, and place those whose names leave no doubt."""

from lanewise.network.map.locating import beyond_doubt, locate_hubs, place_hubs
from lanewise.project.memo import memoised
from lanewise.project.project import Project
from lanewise.project.tables.network import Hub, Lane, Shipment


def missing_hubs(project: Project) -> list[str]:
    """Return the names that the hubs table lacks, in the order in which they are first used."""
    known = {hub.hub for hub in project.hubs}
    named = dict.fromkeys([*_ends(project.shipments), *_ends(project.lanes)])
    return [name for name in named if name and name not in known]


def add_missing_hubs(project: Project) -> Project:
    """A hub gets no position if its place is unknown or in doubt, or if the other hubs lie on a plane."""
    missing = missing_hubs(project)
    project = project.with_tables(hubs=[*project.hubs, *map(Hub, missing)])
    return place_hubs(project, beyond_doubt(each for each in locate_hubs(project) if each.name in missing))


@memoised(size=4)
def _ends(rows: tuple[Shipment, ...] | tuple[Lane, ...]) -> list[str]:
    return list(dict.fromkeys(name for row in rows for name in (row.origin, row.destination)))
