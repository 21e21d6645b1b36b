"""The same pick aisles and racks, with another number of cross aisles."""

import numpy as np

from lanewise.project.problems import InputError
from lanewise.project.project import Project
from lanewise.project.tables.warehouse import AISLES
from lanewise.warehouse.floor_plan.geometry import NOWHERE, Floor, floor_of
from lanewise.warehouse.layout.aisles import CROSS_AISLE, delete, draw_aisles
from lanewise.warehouse.layout.selection import Selection
from solvers.control import UnsuitableMethodError
from solvers.picking.policies.blocks import Blocks, SubAisle, blocks_of


def with_cross_aisles(project: Project, count: int) -> Project:
    """Keep each storey's front and back cross aisle, and space the others evenly, in no rack's place."""
    for storey in _storeys(floor_of(project)):
        project = _with_cross_aisles_on(project, storey, count)
    return project


def even_cross_aisles(project: Project) -> int | None:
    """The count for which `with_cross_aisles` gives the building as it is, if there is one."""
    floor = floor_of(project)
    count = len(_blocks(floor.on(_storeys(floor)[0])).sub_aisles) + 1
    return count if _walks(floor_of(with_cross_aisles(project, count))) == _walks(floor) else None


def _walks(floor: Floor) -> set[tuple[float, ...]]:
    """Each way along an aisle that may be walked, by the place of its two ends and its length."""
    layout = floor.walkways.layout
    places = np.column_stack([layout.xy, floor.walkways.junction_storey])[layout.ends]
    there, back = (np.column_stack([places[:, at], places[:, 1 - at], layout.length]) for at in (0, 1))
    walks = np.concatenate([there[~layout.closed], back[~layout.closed & ~layout.one_way]])
    return set(map(tuple, walks.round(2).tolist()))


def _storeys(floor: Floor) -> list[int]:
    return sorted(set(floor.storey.tolist()) - {NOWHERE}) or [0]


def _blocks(floor: Floor) -> Blocks:
    try:
        return blocks_of(floor.layout)
    except UnsuitableMethodError:
        raise InputError(
            "Cross aisles can be varied only where the pick aisles run in one direction."
        ) from None


def _with_cross_aisles_on(project: Project, storey: int, count: int) -> Project:
    floor = floor_of(project).on(storey)
    blocks = _blocks(floor)
    subs = [sub for block in blocks.sub_aisles for sub in block]
    if len({sub.line for sub in subs}) < 2:
        raise InputError("Cross aisles can be varied only where parallel pick aisles are open at both ends.")

    fronts, backs = {sub.front for sub in subs}, {sub.back for sub in subs}
    _refuse_stairs_between(floor_of(project), storey, subs, fronts & backs)
    is_between = np.asarray(np.isin(floor.layout.ends, list(fronts & backs)).all(axis=1))
    is_between[[arc // 2 for sub in subs for arc in sub.arcs]] = False
    is_between &= ~floor.layout.closed
    if len(racked := np.flatnonzero(is_between & floor.layout.has_racks)):
        raise InputError(
            f'Cross aisle "{floor.walkways.aisle_codes[racked[0]]}" has locations, so it cannot move.'
        )
    cleared = delete(project, Selection.of(AISLES, floor.walkways.aisle_rows[is_between].tolist()))

    position, turned = floor.walkways.junctions(), blocks.depth - 1j * blocks.across
    first = subs[0]
    rotation = (position[first.back] - position[first.front]) / (turned[first.back] - turned[first.front])
    depths = blocks.depth[list(fronts | backs)]
    segments = []
    for depth in np.linspace(depths.min(), depths.max(), count)[1:-1]:
        crossed = sorted(
            np.interp(depth, blocks.depth[[sub.front, sub.back]], blocks.across[[sub.front, sub.back]])
            for sub in subs
            if blocks.depth[sub.front] <= depth <= blocks.depth[sub.back]
        )
        if crossed:
            start, end = (complex((depth - 1j * across) * rotation) for across in (crossed[0], crossed[-1]))
            segments.append((start, end))
    return draw_aisles(cleared, segments, CROSS_AISLE, storey)


def _refuse_stairs_between(building: Floor, storey: int, subs: list[SubAisle], middle: set[int]) -> None:
    """Stairs that arrive in a middle cross aisle, and not in a pick aisle, would be left without a way on."""
    ends = building.on(storey).layout.ends
    in_pick_aisles = ends[[arc // 2 for sub in subs for arc in sub.arcs]]
    for stair, landing, _ in building.walkways.stairs_at(storey):
        neighbours = ends[(ends == landing).any(axis=1)]
        if landing not in in_pick_aisles and len(neighbours) > 1 and middle.intersection(neighbours.flat):
            code = building.walkways.aisle_codes[stair]
            raise InputError(f'"{code}" arrives in a cross aisle, so that cannot move.')
