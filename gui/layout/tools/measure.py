"""Measure the walk between two points."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter, QPolygonF

from gui.canvas.painting import pen
from gui.canvas.tool import Pointer
from gui.canvas.viewport import Viewport
from gui.layout.tools.base import LayoutTool, paint_readout, paint_snap
from gui.theme import colours
from lanewise.project import wording
from lanewise.warehouse.floor_plan.geometry import floor_of
from lanewise.warehouse.layout.measuring import Walk, WalksFrom
from lanewise.warehouse.layout.snapping import Snap


class MeasureTool(LayoutTool):
    title, icon, shortcut = "Measure", "ruler", "M"
    hint = "Click two points to measure the walk between them"
    guide = (
        "Click where the walk starts, and point or click where it ends. It is the shortest walk that keeps "
        "to one-way aisles and out of closed ones. The dashed line is the straight distance."
    )
    spans_storeys = True
    _walks: WalksFrom | None = None
    _walk: Walk | None = None
    _end = 0j
    _is_fixed = False

    @property
    def is_busy(self) -> bool:
        return self._walks is not None

    @property
    def reading(self) -> str:
        if not self._walks:
            return ""
        straight = f"{self.editor.distance(abs(self._end - self._walks.start))} straight"
        if not self._walk:
            return f"No walk leads here · {straight}"
        seconds = self._walk.length / self.editor.project.warehouse_settings.walking_speed
        return f"{self.editor.distance(self._walk.length)} on foot, {wording.duration(seconds)} · {straight}"

    def hover(self, pointer: Pointer) -> None:
        if self._walks and not self._is_fixed and self.canvas.plan.floor.walkways.aisle_codes:
            self._end = self._walks.place(self.snap(pointer).point, self.editor.storey)[2]
            self._walk = self._walks.to(self._end, self.editor.storey)

    def click(self, pointer: Pointer) -> None:
        walkways = floor_of(self.editor.project).walkways
        if not walkways.on(self.editor.storey).aisle_codes:
            self.editor.document.noticed.emit("There is nothing to walk along yet. Draw an aisle first.")
        elif self._walks and not self._is_fixed:
            self.hover(pointer)
            self._is_fixed = True
        else:
            self._walks, self._is_fixed = (
                WalksFrom(walkways, self.snap(pointer).point, self.editor.storey),
                False,
            )
            self.hover(pointer)

    def cancel(self) -> None:
        self._walks = None

    def paint(self, painter: QPainter, view: Viewport) -> None:
        if self._walks and self._walks.walkways is not floor_of(self.editor.project).walkways:
            self.cancel()  # An edit was undone meanwhile.
        if not self._walks:
            return
        painter.setPen(pen(colours().muted, 1, Qt.PenStyle.DashLine))
        painter.drawLine(view.pixel(self._walks.start), view.pixel(self._end))
        if self._walk:
            painter.setPen(pen(colours().highlight, 3.5))
            painter.drawPolyline(QPolygonF([view.pixel(point) for point in self._walk.points]))
        for point in (self._walks.start, self._end):
            paint_snap(painter, view, Snap(point, True))
        paint_readout(painter, view, self._end, self.reading)
