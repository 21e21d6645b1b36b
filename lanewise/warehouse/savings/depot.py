"""The lever of the depot's place. It stays at the building's edge, as far outside the aisles as it is now."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np

from lanewise.project import wording
from lanewise.project.results.savings import Stretch
from lanewise.warehouse.floor_plan.geometry import Floor, Points
from lanewise.warehouse.floor_plan.racks import racks_of
from lanewise.warehouse.floor_plan.site import site_of
from lanewise.warehouse.layout.selection import stem_of
from lanewise.warehouse.savings.rebuilding import MOST_PROPOSALS, Proposal, best_of, require_true_scale
from lanewise.warehouse.savings.stage import Finding, NoGainError, Stage
from lanewise.warehouse.savings.volume import evenly
from solvers.arrays import Flags
from solvers.control import Control


def depot(stage: Stage, control: Control[float]) -> Finding:
    site = site_of(stage.project)
    if site.start != site.end:
        raise NoGainError("Not tried: tours start and end at different depots.")
    storey = int(site.floor.walkways.junction_storey[site.start])
    floor = site.floor.on(storey)
    require_true_scale(floor)
    points, (is_inside, foot) = floor.walkways.junctions(), _without_spurs(floor, site.start)
    way_out = complex(points[site.start] - points[foot])

    def proposal(junction: int) -> Proposal:
        start, end = complex(points[junction]), complex(points[junction]) + way_out
        away = wording.distance(abs(end - points[site.start]), stage.project.warehouse_settings.length_unit)
        change = replace(stage.unchanged, depot=Stretch(start.real, start.imag, end.real, end.imag, storey))
        return Proposal(f"Moving the depot {away}, to the edge at {_aisle_at(floor, junction)}", change)

    inside = np.flatnonzero(is_inside)
    is_at_edge = _on_the_same_wall(points[inside], points[foot], way_out, racks_of(floor).walkway_width / 2)
    places = sorted(
        set(inside[is_at_edge].tolist()) - {foot}, key=lambda at: (points[at].real, points[at].imag)
    )
    if not places:
        raise NoGainError("Its wall has no other place for it.")
    proposals = list(map(proposal, evenly(places, 2 * MOST_PROPOSALS)))
    return best_of(proposals, stage, control, "No other place along its wall is clearly better.")


def _without_spurs(floor: Floor, junction: int) -> tuple[Flags, int]:
    """Take away dead ends without racks. Return the junctions that are left, and the one that leads here."""
    layout = floor.layout
    is_left = ~layout.closed
    while True:
        degree = np.bincount(layout.ends[is_left].ravel(), minlength=len(layout.xy))
        is_spur = is_left & ~layout.has_racks & (degree[layout.ends] == 1).any(axis=1)
        if not is_spur.any():
            return degree > 0, junction
        if degree[junction] == 1:
            for ends in layout.ends[is_spur & (layout.ends == junction).any(axis=1)].tolist():
                junction = sum(ends) - junction
        is_left = is_left & ~is_spur


def _on_the_same_wall(points: Points, foot: complex, way_out: complex, tolerance: float) -> Flags:
    """Mark the points along the walls that the depot stands at. From the middle, any wall will do."""
    own, every = np.zeros((2, len(points)), np.bool_)
    for corner, outward in _walls(points):
        is_along = np.abs(((points - corner) / outward).real) <= tolerance
        every |= is_along
        if (
            abs(((foot - corner) / outward).real) <= tolerance
            and (way_out / outward).real >= abs(way_out) / 2
        ):
            own |= is_along
    return np.asarray(own if own.any() or way_out else every)


def _walls(points: Points) -> Iterator[tuple[complex, complex]]:
    """Yield a corner of each side of the hull, and its direction outward.

    This is Andrew's monotone chain. SciPy's hull would bring a third of SciPy into the installers.
    """
    from_west = np.unique(points).tolist()
    for along in (from_west, from_west[::-1]):
        corners: list[complex] = []
        for point in along:
            while len(corners) > 1 and ((point - corners[-2]) / (corners[-1] - corners[-2])).imag <= 0:
                corners.pop()
            corners.append(point)
        for corner, following in pairwise(corners):
            yield corner, -1j * (following - corner) / abs(following - corner)


def _aisle_at(floor: Floor, junction: int) -> str:
    """Name an aisle that ends at a junction, if possible one with racks."""
    meeting = np.flatnonzero((floor.layout.ends == junction).any(axis=1))
    code = floor.walkways.aisle_codes[meeting[floor.layout.has_racks[meeting].argmax()]]
    name = stem_of(code)
    return name if name.casefold().startswith("aisle") else f"aisle {name}"
