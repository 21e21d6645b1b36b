"""What can be wrong with storeys and zones."""

from collections.abc import Iterator

from lanewise.project.look_alikes import look_alikes
from lanewise.project.memo import memoised
from lanewise.project.problems import Problem
from lanewise.project.project import Project, column_values
from lanewise.project.tables.drawing import NOTES, WALLS, ZONES
from lanewise.project.tables.warehouse import JUNCTIONS, LOCATIONS
from lanewise.project.wording import count, listed
from lanewise.warehouse.floor_plan.geometry import NOWHERE, Floor, floor_of, has_position
from lanewise.warehouse.floor_plan.storeys import title_of
from lanewise.warehouse.floor_plan.zones import location_zones


def storey_and_zone_problems(project: Project) -> Iterator[Problem]:
    floor = floor_of(project)
    yield from _location_problems(floor)
    names = project.values(JUNCTIONS, JUNCTIONS.column("floor"))
    for name, first in look_alikes(names):
        cause = f'"{name}" and "{first}" count as two floors; spell them alike if they are one'
        yield Problem(cause, JUNCTIONS.name, names.index(name) + 1, "floor", "warning")
    for table in (WALLS, ZONES, NOTES):
        for row, name in enumerate(project.values(table, table.column("floor")), 1):
            if floor.walkways.storey_of_aid(name) == NOWHERE:
                cause = f'there is no floor "{name}", so this is not on the plan'
                yield Problem(cause, table.name, row, "floor", "warning")
    if project.warehouse_settings.zone_picking:
        yield from _zone_problems(project)


@memoised()
def _location_problems(floor: Floor) -> list[Problem]:
    walkways, problems = floor.walkways, []
    names = column_values(floor.locations, LOCATIONS.column("floor").position)
    if walkways.storeys == ("",):
        if len(named := sorted(set(names) - {""})) > 1:
            cause = f"they name the floors {listed(named, 'and')}, but no junction does, so all are on one"
            problems.append(Problem(cause, LOCATIONS.name, names.index(named[1]) + 1, "floor", "warning"))
        return problems
    known = listed([title_of(name) for name in walkways.storeys], "or")
    for row, (location, storey) in enumerate(zip(floor.locations, floor.storey.tolist(), strict=True), 1):
        code, name = location.location, location.floor
        if storey == NOWHERE and has_position(location):
            fault = f'is on floor "{name}", which has no aisle' if name else "has x and y but no floor"
            problems.append(Problem(f'"{code}" {fault}; choose from {known}', LOCATIONS.name, row, "floor"))
        elif storey != NOWHERE and name not in ("", walkways.storeys[storey]):
            cause = f'"{code}" names floor "{name}", but its aisle is on {title_of(walkways.storeys[storey])}'
            problems.append(Problem(cause, LOCATIONS.name, row, "floor", "warning"))
    return problems


def _zone_problems(project: Project) -> Iterator[Problem]:
    zones = location_zones(project)
    if not zones:
        cause = "zone_picking is on, but no location has a zone; draw zones in Layout, or fill in the column"
        yield Problem(cause, LOCATIONS.name, None, "zone", "warning")
    for zone, first in look_alikes(zones.values()):
        size = count(sum(each == zone for each in zones.values()), "location")
        cause = f'"{zone}" ({size}) and "{first}" are picked as two zones; spell them alike if they are one'
        yield Problem(cause, LOCATIONS.name, None, "zone", "warning")
