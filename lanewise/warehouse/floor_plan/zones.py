"""Which zone each location belongs to: the one that its row names, or else the one drawn around it."""

import cmath
import math

import numpy as np

from lanewise.project.memo import memoised
from lanewise.project.project import Project, column_values
from lanewise.project.tables.drawing import Zone
from lanewise.project.tables.warehouse import LOCATIONS
from lanewise.warehouse.floor_plan.geometry import NOWHERE, Floor, Points, floor_of
from lanewise.warehouse.floor_plan.racks import racks_of
from solvers.arrays import Flags


def location_zones(project: Project) -> dict[str, str]:
    """The zone of each location that has one."""
    return _location_zones(floor_of(project), project.zones)


@memoised()
def _location_zones(floor: Floor, drawn: tuple[Zone, ...]) -> dict[str, str]:
    """A drawn zone takes the bays whose middle it covers. Of two that overlap, the later lies on top."""
    codes, zones = column_values(floor.locations, 0), {}
    for zone in drawn:
        if zone.zone and (storey := floor.walkways.storey_of_aid(zone.floor)) != NOWHERE:
            racks = racks_of(floor.on(storey))
            is_inside = np.append(_covers(zone, racks.bays.mean(axis=1) @ (1, 1j)), False)[racks.bay_of]
            zones.update({codes[row]: zone.zone for row in np.flatnonzero(is_inside).tolist()})
    named = column_values(floor.locations, LOCATIONS.column("zone").position)
    if any(named):
        zones.update({code: zone for code, zone in zip(codes, named, strict=True) if zone})
    return zones


def _covers(zone: Zone, points: Points) -> Flags:
    relative = (points - complex(zone.x, zone.y)) / cmath.rect(1, math.radians(zone.angle))
    return np.asarray(
        (2 * np.abs(relative.real) <= (zone.width or 0)) & (2 * np.abs(relative.imag) <= (zone.height or 0))
    )
