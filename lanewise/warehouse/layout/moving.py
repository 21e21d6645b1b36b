"""Move and turn what is selected. Aisles that are held at one end stretch."""

from collections.abc import Mapping

import numpy as np

from lanewise.project import edits
from lanewise.project.problems import InputError
from lanewise.project.project import Project
from lanewise.project.tables.drawing import WALLS, ZONES, Note, Picture, Wall, Zone
from lanewise.project.tables.schema import Row
from lanewise.project.tables.warehouse import AISLES, LOCATIONS
from lanewise.warehouse.floor_plan.geometry import NOWHERE, floor_of
from lanewise.warehouse.floor_plan.racks import racks_of
from lanewise.warehouse.layout.aisles import far_end, runs_straight_through
from lanewise.warehouse.layout.crossings import connect
from lanewise.warehouse.layout.geometry import (
    TOUCHING,
    Motion,
    heading,
    lies_within,
    rounded,
    wall_ends,
    xy,
    zone_corners,
)
from lanewise.warehouse.layout.selection import AIDS, Selection
from lanewise.warehouse.layout.working_copy import SIDES, LocationOffsets, WorkingCopy


def move(project: Project, selection: Selection, motion: Motion) -> Project:
    """Move the selection. Locations go with their aisle, or if selected alone to the nearest one."""
    walkways = floor_of(project).walkways
    points = walkways.junctions()
    targets = {
        code: motion(points[walkways.junction_index[code]]) for code in selection.junction_codes(project)
    }
    if targets:
        project = move_junctions(project, targets, as_one=True)
    elif selection[LOCATIONS]:
        for storey in range(len(walkways.storeys)):
            project = _move_locations(project, storey, sorted(selection[LOCATIONS]), motion)
    for table in AIDS:
        rows = [
            _moved_aid(aid, motion) if row in selection[table] else aid
            for row, aid in enumerate(project.rows(table))
        ]
        project = project.with_tables(**{table.name: rows})
    return project


def move_junctions(project: Project, targets: Mapping[str, complex], as_one: bool = False) -> Project:
    """Move junctions to their targets. `as_one` says that they keep their distances from one another."""
    working = WorkingCopy(project)
    moved_ends = {
        row: (aisle.start in targets) + (aisle.end in targets) for row, aisle in working.aisles.items()
    }
    changed = [row for row, ends in moved_ends.items() if ends]
    rigid = {row for row in changed if as_one and moved_ends[row] == 2}
    before = {
        row: (working.length(row), working.drawn_length(row))
        for row in changed
        if row not in rigid and not working.is_stair(row)
    }
    slides = {}
    for code, rows in working.aisles_by_junction().items():
        held = [row for row in rows if moved_ends[row] == 1] if code in targets else []
        if runs_straight_through(working, code, held):
            first, second = (working.point(far_end(working.aisles[row], code)) for row in held)
            if lies_within(targets[code], (first, second)):
                slides[code] = held

    for code, point in targets.items():
        working.move_junction(code, point)
    for row, (length, drawn) in before.items():
        if working.drawn_length(row) < TOUCHING and len(working.spots(row).rows):
            raise InputError(f'That would leave no room for the locations of "{working.aisles[row].aisle}".')
        if working.aisles[row].length and drawn:
            working.aisles[row] = working.aisles[row]._replace(
                length=rounded(length * working.drawn_length(row) / drawn)
            )
    for code, (one, other) in slides.items():
        _slide(working, code, {row: before.pop(row)[0] for row in (one, other)})
    for row, (length, _) in before.items():
        _stretch(working, row, length, from_start=working.aisles[row].start not in targets)
    connect(working, changed, rigid)
    return working.finish()


def reshape_aisles(
    project: Project, selection: Selection, length: float | None = None, degrees: float | None = None
) -> Project:
    """Give aisles an exact length or direction on the plan, by moving their to ends."""
    ends = floor_of(project).walkways.ends()
    targets: dict[str, complex] = {}
    for number in selection.aisle_numbers(project):
        start, end = ends[number].tolist()
        direction = (end - start) / (abs(end - start) or 1) if degrees is None else heading(degrees)
        aisle = project.aisles[floor_of(project).walkways.aisle_rows[number]]
        targets[aisle.end] = targets.get(aisle.start, start) + direction * (length or abs(end - start))
    return move_junctions(project, targets)


def set_walking_length(project: Project, selection: Selection, length: float | None) -> Project:
    """Count aisles as longer or shorter than they are drawn. Their locations stay where they are."""
    working = WorkingCopy(project)
    for row in selection[AISLES] & working.aisles.keys():
        if length is None and working.is_stair(row):
            raise InputError(f'"{working.aisles[row].aisle}" leads to another floor, so it needs a length.')
        before = working.length(row)
        working.aisles[row] = working.aisles[row]._replace(length=length)
        working.put(row, working.spots(row).moved(working.length(row) / before))
    return working.finish()


def corners_of(project: Project, selection: Selection) -> list[complex]:
    """The corners that can be dragged: those of a wall or a zone that is selected alone."""
    if sum(map(len, selection.rows.values())) != 1:
        return []
    ends = [end for row in selection[WALLS] for end in wall_ends(project.walls[row])]
    return ends + [corner for row in selection[ZONES] for corner in zone_corners(project.zones[row])]


def move_corner(project: Project, selection: Selection, corner: int, point: complex) -> Project:
    """Move one corner of a wall or a zone. The opposite corner stays."""
    corners = corners_of(project, selection)
    fixed = corners[corner - len(corners) // 2]
    walls, zones = list(project.walls), list(project.zones)
    for row in selection[WALLS]:
        start, end = (fixed, point) if corner else (point, fixed)
        walls[row] = Wall(*xy(start), *xy(end), walls[row].floor)
    for row in selection[ZONES]:
        width, height = map(abs, xy((point - fixed) / heading(zones[row].angle)))
        if width and height:
            x, y = xy((point + fixed) / 2)
            zones[row] = zones[row]._replace(x=x, y=y, width=width, height=height)
    return project.with_tables(walls=walls, zones=zones)


def _stretch(working: WorkingCopy, row: int, before: float, from_start: bool) -> None:
    """Racks keep their distance from the end that stayed. If they no longer fit, they shrink."""
    spots, length = working.spots(row), working.length(row)
    kept = spots.moved(shift=0.0 if from_start else length - before)
    fits = ((kept.offsets >= 0) & (kept.offsets <= length)).all()
    working.put(row, kept if fits else spots.moved(length / before))


def _slide(working: WorkingCopy, junction: str, before: dict[int, float]) -> None:
    """A junction has slid along a straight aisle. The racks stay, and some pass to the other stretch."""
    one, other = before
    is_against = {one: working.aisles[one].start == junction, other: working.aisles[other].end == junction}

    def turned(row: int, spots: LocationOffsets, length: float) -> LocationOffsets:
        return spots.moved(-1, length) if is_against[row] else spots

    first, second = (turned(row, working.spots(row), before[row]) for row in before)
    cut, rest = working.length(one), working.length(other)
    spots = (first + second.moved(shift=before[one])).moved((cut + rest) / sum(before.values()))
    working.put(one, turned(one, spots.where(spots.offsets <= cut), cut))
    working.put(other, turned(other, spots.where(spots.offsets > cut).moved(shift=-cut), rest))


def _move_locations(project: Project, storey: int, rows: list[int], motion: Motion) -> Project:
    floor = floor_of(project).on(storey)
    racks, walkways = racks_of(floor), floor.walkways
    placed = np.array([row for row in rows if floor.aisle[row] != NOWHERE], np.int64)
    start, end = walkways.ends()[floor.aisle[placed]].T
    aside = (
        1j * np.exp(1j * np.angle(end - start)) * floor.side[placed] * (racks.walkway_width + racks.depth) / 2
    )
    points = walkways.points(floor.aisle[placed], floor.offset[placed]) @ (1, 1j) + aside
    landed = np.array([xy(motion(point)) for point in points.tolist()]).reshape(-1, 2)
    columns = [LOCATIONS.column(name) for name in ("aisle", "offset", "side")]
    cells = [
        (row, column, value)
        for row, aisle, offset, side in zip(placed.tolist(), *walkways.snap(landed), strict=True)
        for column, value in zip(
            columns, (walkways.aisle_codes[aisle], rounded(offset), SIDES[side]), strict=True
        )
    ]
    return edits.set_cells(project, LOCATIONS, cells)


def _moved_aid(aid: Row, motion: Motion) -> Row:
    if isinstance(aid, Wall):
        start, end = map(motion, wall_ends(aid))
        return Wall(*xy(start), *xy(end), aid.floor)
    if isinstance(aid, Zone):
        aid = aid._replace(angle=rounded(aid.angle + motion.degrees) % 360)
    assert isinstance(aid, Zone | Note | Picture)
    x, y = xy(motion(complex(aid.x, aid.y)))
    return aid._replace(x=x, y=y)
