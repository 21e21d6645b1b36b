"""What lies under the pointer, or within a band."""

from collections.abc import Iterator

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QFont, QFontMetricsF, QPolygonF

from gui.canvas.tool import Pointer
from gui.floor_plan.canvas import REACH, aisle_at, stair_at
from gui.floor_plan.drawing_aids import NOTE_TEXT_SIZE, picture_corners
from lanewise.project.project import Project
from lanewise.project.tables.drawing import NOTES, PICTURE, WALLS, ZONES
from lanewise.project.tables.warehouse import AISLES, DEPOTS, JUNCTIONS, LOCATIONS
from lanewise.warehouse.floor_plan.geometry import floor_of
from lanewise.warehouse.floor_plan.racks import racks_of
from lanewise.warehouse.layout.geometry import nearest_on, wall_ends, zone_corners
from lanewise.warehouse.layout.selection import Selection, aids_on


def thing_at(project: Project, pointer: Pointer) -> Selection:
    """Select the topmost thing under the pointer, and of a bay all its levels."""
    return next(_things_at(project, pointer), Selection())


def things_within(project: Project, first: complex, second: complex, storey: int = 0) -> Selection:
    """What lies wholly within a rectangle. Bays count only if nothing else does."""
    low, high = np.sort([(first.real, first.imag), (second.real, second.imag)], axis=0)

    def holds(*points: complex) -> bool:
        return all(low[0] <= each.real <= high[0] and low[1] <= each.imag <= high[1] for each in points)

    floor = floor_of(project)
    walkways, racks = floor.walkways, racks_of(floor.on(storey))
    inside = ((floor.layout.xy >= low) & (floor.layout.xy <= high)).all(axis=1)
    inside &= walkways.junction_storey == storey
    codes = {code for code, row in walkways.junction_index.items() if inside[row]}
    found = Selection.among(
        {
            JUNCTIONS: np.flatnonzero(inside).tolist(),
            AISLES: walkways.aisle_rows[inside[floor.layout.ends].all(axis=1)].tolist(),
            DEPOTS: [row for row, depot in enumerate(project.depots) if depot.junction in codes],
            WALLS: [row for row, wall in aids_on(project, WALLS, storey).items() if holds(*wall_ends(wall))],
            ZONES: [
                row for row, zone in aids_on(project, ZONES, storey).items() if holds(*zone_corners(zone))
            ],
            NOTES: [
                row for row, note in aids_on(project, NOTES, storey).items() if holds(complex(note.x, note.y))
            ],
        }
    )
    centres = racks.bays.mean(axis=1)
    bays = np.flatnonzero(((centres >= low) & (centres <= high)).all(axis=1))
    return found or Selection.of(LOCATIONS, np.flatnonzero(np.isin(racks.bay_of, bays)).tolist())


def note_plate(text: str, middle: QPointF) -> QRectF:
    font = QFont()
    font.setPixelSize(NOTE_TEXT_SIZE)
    plate = QRectF(QPointF(), QFontMetricsF(font).size(0, text or " ")).adjusted(-5, -2, 5, 2)
    plate.moveCenter(middle)
    return plate


def _things_at(project: Project, pointer: Pointer) -> Iterator[Selection]:
    floor, view, point = floor_of(project), pointer.view, pointer.point
    walkways, racks, reach = floor.walkways, racks_of(floor.on(view.storey)), REACH / view.scale
    gaps = np.where(walkways.junction_storey == view.storey, np.abs(walkways.junctions() - point), np.inf)
    if (stair := stair_at(project, pointer)) is not None:
        yield Selection.of(AISLES, [int(walkways.aisle_rows[stair])])
    for row, note in aids_on(project, NOTES, view.storey).items():
        if note_plate(note.note, view.pixel(complex(note.x, note.y))).contains(pointer.pixel):
            yield Selection.of(NOTES, [row])
    for row, (_, junction) in enumerate(project.depots):
        if junction in walkways.junction_index and gaps[walkways.junction_index[junction]] * view.scale <= 12:
            yield Selection.of(DEPOTS, [row])
    if gaps.min(initial=np.inf) <= min(reach, racks.walkway_width):
        yield Selection.of(JUNCTIONS, [int(gaps.argmin())])
    if (bay := racks.bay_at(point.real, point.imag)) is not None:
        yield Selection.of(LOCATIONS, racks.locations_in(bay))
    for row, wall in aids_on(project, WALLS, view.storey).items():
        if abs(nearest_on(point, wall_ends(wall)) - point) <= reach:
            yield Selection.of(WALLS, [row])
    if (aisle := aisle_at(project, pointer)) is not None:
        yield Selection.of(AISLES, [int(walkways.aisle_rows[aisle])])
    yield from _areas_at(project, pointer)


def _areas_at(project: Project, pointer: Pointer) -> Iterator[Selection]:
    zones = aids_on(project, ZONES, pointer.view.storey)
    areas = [(ZONES, row, zone_corners(zone)) for row, zone in zones.items()][::-1]
    if project.picture and not project.picture[0].locked:
        areas.append((PICTURE, 0, picture_corners(project)))
    for table, row, corners in areas:
        outline = QPolygonF([pointer.view.pixel(corner) for corner in corners])
        if outline.containsPoint(pointer.pixel, Qt.FillRule.OddEvenFill):
            yield Selection.of(table, [row])
