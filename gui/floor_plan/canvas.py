"""A canvas that shows the document's warehouse and keeps up with its edits."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace

import numpy as np
from PySide6.QtCore import QMarginsF, QRectF, Qt, Signal, Slot
from PySide6.QtGui import QKeyEvent, QPainter

from gui.canvas.canvas import Canvas
from gui.canvas.painting import Layer, pen
from gui.canvas.tool import Pointer
from gui.canvas.viewport import Viewport, bounds_of
from gui.document import Document
from gui.floor_plan.marks import bays_of, paint_bays
from gui.floor_plan.plan import PlanLayer
from gui.floor_plan.stairs import stair_signs
from gui.floor_plan.storeys import StoreyChoice
from gui.theme import colours
from lanewise.project import wording
from lanewise.project.project import Project
from lanewise.project.tables.warehouse import Location
from lanewise.warehouse.floor_plan.geometry import NOWHERE, Floor, floor_of
from lanewise.warehouse.floor_plan.racks import racks_of
from lanewise.warehouse.floor_plan.zones import location_zones
from lanewise.warehouse.layout.aisles import AISLE

REACH = 7
"""The pointer must come within this many pixels of a thing to point at it."""

_BAY_REACH = 5
_MOST_EXPLAINED = 8
_STOREY_KEYS: dict[int, int] = {Qt.Key.Key_PageUp: 1, Qt.Key.Key_PageDown: -1}


class FloorCanvas(Canvas):
    """The canvas shows one storey at a time. Layers learn which from the view."""

    storey_changed = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__("Warehouse floor")
        self.document = document
        self.plan = PlanLayer(Project())
        self._still: Sequence[Layer] = ()
        self._selection = _Selection()
        self._needs_fit = True
        self.storey_choice = StoreyChoice()
        self.storey_choice.chosen.connect(self.show_storey)
        self._zoom_buttons.insertWidget(0, self.storey_choice)
        self.show_layers()
        document.replacing.connect(self._fit_next_project)
        document.follow(self, self._refresh)

    def show_layers(self, still: Sequence[Layer] = (), moving: Sequence[Layer] = ()) -> None:
        """Set the layers that are drawn on the plan."""
        self._still = still
        self.backdrop, self.overlays = [self.plan, *still], [*moving, self._selection]
        self.redraw()

    def select(self, locations: Iterable[str]) -> None:
        """Ring these locations, and pan to the first if it is out of view."""
        self._selection.locations = list(locations)
        self.show_storey_of(self._selection.locations)
        floor = floor_of(self.document.project)
        self._selection.find_in(floor.on(min(self.view.storey, len(floor.walkways.storeys) - 1)))
        if len(bays := self._selection.bays):
            self.bring_into_view(*bays[0].mean(axis=0))
        self.update()

    @Slot(int)
    def show_storey(self, storey: int) -> None:
        self._refresh_plan()
        if storey != self.view.storey and 0 <= storey < len(self.plan.building.walkways.storeys):
            self._show_plan(storey)

    def show_any_of(self, storeys: Collection[int]) -> None:
        """Go to the lowest of these storeys, unless one of them is on show."""
        if storeys and self.view.storey not in storeys:
            self.show_storey(min(storeys))

    def show_storey_of(self, locations: Iterable[str]) -> None:
        """Go to a storey that has one of these locations."""
        floor = floor_of(self.document.project)
        rows = [floor.location_index[code] for code in locations if code in floor.location_index]
        self.show_any_of(set(floor.storey[rows].tolist()) - {NOWHERE})

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in _STOREY_KEYS:
            self.show_storey(self.view.storey + _STOREY_KEYS[event.key()])
        else:
            super().keyPressEvent(event)

    def locations_at(self, pointer: Pointer) -> list[Location]:
        """The levels of the bay under the pointer."""
        racks = self.plan.racks
        bay = racks.bay_at(pointer.world.x(), pointer.world.y(), _BAY_REACH / pointer.view.scale)
        return [] if bay is None else [self.plan.floor.locations[index] for index in racks.locations_in(bay)]

    def describe(self, locations: Sequence[Location]) -> list[str]:
        """For each location a line that says what it holds."""
        held: dict[str, list[str]] = {location.location: [] for location in locations}
        for stock in self.document.project.stock:
            if stock.location in held:
                quantity = "" if stock.quantity is None else f" × {wording.amount(stock.quantity)}"
                held[stock.location].append(stock.sku + quantity)
        descriptions, zones = [], location_zones(self.document.project)
        for location in locations:
            skus = held[location.location]
            contents = wording.count(len(skus), "SKU") if len(skus) > 2 else ", ".join(skus)
            notes = [
                location.location,
                contents,
                zones.get(location.location),
                "" if location.pickable else "not pickable",
            ]
            descriptions.append(" · ".join(filter(None, notes)))
        return descriptions

    def explain(self, pointer: Pointer) -> str:
        if locations := self.locations_at(pointer):
            lines = self.describe(locations[:_MOST_EXPLAINED])
            if len(locations) > _MOST_EXPLAINED:
                lines.append(f"and {len(locations) - _MOST_EXPLAINED} more")
            return "\n".join(lines)
        return self._explain_aisle(pointer)

    def bounds(self) -> QRectF | None:
        """All storeys share one frame, so that the view stays put between them."""
        own, building = self.plan.bounds, self.plan.building
        if len(building.walkways.storeys) == 1 or (whole := bounds_of(building.layout.xy)) is None:
            return own
        whole = whole.marginsAdded(QMarginsF(1, 1, 1, 1) * racks_of(building.on(0)).walkway_width)
        return whole if own is None else whole.united(own)

    def _explain_aisle(self, pointer: Pointer) -> str:
        stair = stair_at(self.document.project, pointer)
        if (aisle := aisle_at(self.document.project, pointer) if stair is None else stair) is None:
            return ""
        walkways = floor_of(self.document.project).walkways
        code, layout = walkways.aisle_codes[aisle], walkways.layout
        length = wording.distance(layout.length[aisle], self.document.project.warehouse_settings.length_unit)
        flags = {"one-way": layout.one_way[aisle], "closed": layout.closed[aisle]}
        notes = [note for note, applies in flags.items() if applies]
        return " · ".join(
            [code if code.startswith(AISLE) or stair is not None else AISLE + code, length, *notes]
        )

    @Slot()
    def _fit_next_project(self) -> None:
        self._needs_fit = True
        self.select([])
        if self.view.storey:
            self.show_storey(0)

    def _refresh_plan(self) -> None:
        """Keep up with the project. The storey on show stays, whether it was renamed or has moved."""
        project = self.document.project
        if not self.plan.shows(project):
            if not self.hasFocus():  # A drawing must not shift under the hand that edits it.
                self._needs_fit |= self._keeps_fit or self.plan.bounds is None
            name, names = (
                self.plan.building.walkways.storeys[self.plan.storey],
                floor_of(project).walkways.storeys,
            )
            self._show_plan(names.index(name) if name in names else min(self.plan.storey, len(names) - 1))

    def _show_plan(self, storey: int) -> None:
        is_another = storey != self.view.storey
        self.plan, self.view = PlanLayer(self.document.project, storey), replace(self.view, storey=storey)
        self.storey_choice.present(self.plan.building.walkways.storeys, storey)
        self._selection.find_in(self.plan.floor)
        self.show_layers(self._still, self.overlays[:-1])
        if is_another:
            self.storey_changed.emit()

    def _refresh(self) -> None:
        self._refresh_plan()
        if self._needs_fit:
            self._needs_fit = False
            self.fit()


def aisle_at(project: Project, pointer: Pointer, with_racks: bool = False) -> int | None:
    """Return the floor's number of the aisle under the pointer, if there is one."""
    storey = pointer.view.storey
    floor, point = floor_of(project), np.array([pointer.world.toTuple()], np.float64)
    racks, (aisles, offsets, _) = racks_of(floor.on(storey)), floor.walkways.snap_on(storey, point)
    if aisles[0] == NOWHERE:
        return None
    reach = max(racks.walkway_width / 2 + (racks.depth if with_racks else 0), REACH / pointer.view.scale)
    return int(aisles[0]) if np.hypot(*(floor.walkways.points(aisles, offsets) - point)[0]) <= reach else None


def stair_at(project: Project, pointer: Pointer) -> int | None:
    """Return the floor's number of the stair whose sign is under the pointer, if there is one."""
    signs = stair_signs(floor_of(project), pointer.view)
    return next((sign.aisle for sign in signs if sign.plate.contains(pointer.pixel)), None)


class _Selection:
    def __init__(self) -> None:
        self.locations: list[str] = []
        self.bays = np.zeros((0, 4, 2))

    def find_in(self, floor: Floor) -> None:
        self.bays = bays_of(floor, self.locations) if self.locations else self.bays[:0]

    def paint(self, painter: QPainter, view: Viewport) -> None:
        if len(self.bays) > 200:
            paint_bays(painter, view, self.bays, colours().highlight)
            return
        painter.setPen(pen(colours().text, 2))
        for corners in view.to_screen(self.bays):
            (x, y), radius = corners.mean(axis=0), max(np.ptp(corners, axis=0).max() * 0.6, 12)
            painter.drawEllipse(QRectF(x - radius, y - radius, 2 * radius, 2 * radius))
