"""Click or drag over racks to add locations to a cluster, or to take them out."""

import math
from collections import Counter
from collections.abc import Callable

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QPainter

from gui.canvas.tool import Pointer, Tool
from gui.canvas.viewport import Viewport
from gui.floor_plan.canvas import FloorCanvas
from gui.floor_plan.marks import paint_bays
from gui.keys import CONTROL
from gui.theme import colours
from lanewise.project import wording
from lanewise.project.tables.warehouse import Location
from lanewise.warehouse.stock.clusters import add_locations, cluster_of, remove_locations

_STEP_PIXELS = 2


class InspectTool(Tool):
    hint = "Choose one SKU to edit its locations · click a rack to see what it holds"

    def __init__(self, canvas: FloorCanvas, inspect: Callable[[list[str]], None]) -> None:
        self._canvas, self._inspect = canvas, inspect

    def click(self, pointer: Pointer) -> None:
        if locations := self._canvas.locations_at(pointer):
            self._inspect([location.location for location in locations])


class Brush(InspectTool):
    """A stroke that starts on the cluster removes, and one that starts on another rack adds."""

    cursor = Qt.CursorShape.CrossCursor
    hint = f"Click or drag over racks to add or remove · {CONTROL}+click to look inside"

    def __init__(self, canvas: FloorCanvas, inspect: Callable[[list[str]], None]) -> None:
        super().__init__(canvas, inspect)
        self.sku = ""
        self.level = ""
        """The level to add to, or blank for whichever is emptiest."""
        self.quantity: float | None = None
        self._bays: dict[int, None] = {}
        self._removes = False
        self._last: QPointF | None = None

    def hover(self, pointer: Pointer) -> None:
        bay = self._canvas.plan.racks.bay_at(
            pointer.world.x(), pointer.world.y(), _STEP_PIXELS / pointer.view.scale
        )
        self._bays = {} if bay is None else {bay: None}
        held = cluster_of(self._canvas.document.project, self.sku).locations
        self._removes = bay is not None and any(level.location in held for level in self._levels(bay))

    def press(self, pointer: Pointer) -> bool:
        self.hover(pointer)
        if self._bays and not pointer.modifiers & Qt.KeyboardModifier.ControlModifier:
            self._last = pointer.world
        return self._last is not None

    def drag(self, pointer: Pointer) -> None:
        if self._last is None:
            return
        stroke = pointer.world - self._last
        steps = math.ceil(stroke.manhattanLength() * pointer.view.scale / _STEP_PIXELS)
        for step in range(1, steps + 1):
            point = self._last + stroke * (step / steps)
            if (bay := self._canvas.plan.racks.bay_at(point.x(), point.y())) is not None:
                self._bays[bay] = None
        self._last = pointer.world

    def release(self, pointer: Pointer) -> None:
        if self._last is not None:
            bays = [self._levels(bay) for bay in self._bays]
            self.cancel()
            if self._removes:
                self._remove(bays)
            else:
                self._add(bays)

    def cancel(self) -> None:
        self._bays, self._last = {}, None

    def paint(self, painter: QPainter, view: Viewport) -> None:
        bays = self._canvas.plan.racks.bays
        if self._canvas.underMouse() or self._last is not None:
            touched = bays[[bay for bay in self._bays if bay < len(bays)]]
            paint_bays(painter, view, touched, colours().error if self._removes else colours().accent, 0.5)

    def _levels(self, bay: int) -> list[Location]:
        plan = self._canvas.plan
        levels = (plan.floor.locations[index] for index in plan.racks.locations_in(bay))
        return [location for location in levels if self.level in ("", location.level)]

    def _add(self, bays: list[list[Location]]) -> None:
        document = self._canvas.document
        held = set(cluster_of(document.project, self.sku).locations)
        crowding = Counter(row.location for row in document.project.stock)
        added = [
            min(levels, key=lambda level: (not level.pickable, crowding[level.location])).location
            for levels in bays
            if levels and held.isdisjoint(level.location for level in levels)
        ]
        if not added:
            document.noticed.emit(f'There is no level "{self.level}" in that rack.')
        title = f"Add {wording.count(len(added), 'location')} to {self.sku}"
        document.edit(title, add_locations(document.project, self.sku, added, self.quantity))

    def _remove(self, bays: list[list[Location]]) -> None:
        document = self._canvas.document
        held = set(cluster_of(document.project, self.sku).locations)
        removed = held.intersection(level.location for levels in bays for level in levels)
        title = f"Remove {wording.count(len(removed), 'location')} from {self.sku}"
        document.edit(title, remove_locations(document.project, self.sku, removed))
