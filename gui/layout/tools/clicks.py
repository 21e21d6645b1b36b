"""Tools that add one thing with one click or drag: a cross aisle, a junction, a depot, a zone or a note."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QInputDialog

from gui.canvas.painting import pen
from gui.canvas.tool import Pointer, Tool
from gui.canvas.viewport import Viewport
from gui.floor_plan.canvas import aisle_at
from gui.layout.tools.base import CONTROL, LayoutTool, paint_readout, paint_snap
from gui.layout.tools.drags import paint_band
from gui.theme import colours, faded
from lanewise.project import edits
from lanewise.project.tables.drawing import NOTES, ZONES, Note, Zone
from lanewise.warehouse.floor_plan.geometry import floor_of
from lanewise.warehouse.layout import aisles
from lanewise.warehouse.layout.geometry import Segment, nearest_on, xy
from lanewise.warehouse.layout.lines import cross_aisle_at
from lanewise.warehouse.layout.snapping import Snap


class PanTool(LayoutTool):
    title, icon, shortcut = "Pan", "hand-back-right-outline", "H"
    cursor, hint = Qt.CursorShape.OpenHandCursor, Tool.hint
    guide = "Drag to move the view. With any other tool, drag with the right or the middle button."


class CrossAisleTool(LayoutTool):
    title, icon, shortcut = "Cross aisle", "arrow-split-horizontal", "C"
    hint = "Click in a block to cut a cross aisle through it"
    guide = (
        "Point into a block of parallel aisles and click. The cross aisle passes between two bays, and every "
        "location keeps its code and its place.\n\nThe tour on the right shows what it saves. To try another "
        "place, double-click the cross aisle with the Select tool and drag it."
    )
    _segment: Segment | None = None

    def hover(self, pointer: Pointer) -> None:
        grid = self.editor.grid if self.editor.snaps and not pointer.holds(CONTROL) else 0.0
        self._segment = cross_aisle_at(self.editor.project, pointer.point, grid, self.editor.storey)

    def click(self, pointer: Pointer) -> None:
        self.hover(pointer)
        if segment := self._segment:
            self.editor.apply(
                "Add a cross aisle",
                lambda project: aisles.draw_aisles(
                    project, [segment], aisles.CROSS_AISLE, self.editor.storey
                ),
            )
        else:
            self.editor.document.noticed.emit(
                "There is no block here. Click among two or more parallel aisles."
            )
        self.cancel()

    def cancel(self) -> None:
        self._segment = None

    def paint(self, painter: QPainter, view: Viewport) -> None:
        if self._segment:
            start, end = map(view.pixel, self._segment)
            width = self.canvas.plan.racks.walkway_width * view.scale
            for stroke in (pen(faded(colours().accent, 0.25), width), pen(colours().accent, 2)):
                painter.setPen(stroke)
                painter.drawLine(start, end)


class OnAisleTool(LayoutTool):
    """A tool that points at a junction, or anywhere in a walkway."""

    _spot: Snap | None = None

    def hover(self, pointer: Pointer) -> None:
        self._spot, project = self.snap(pointer), self.editor.project
        if not self._spot.on_something and (aisle := aisle_at(project, pointer)) is not None:
            start, end = floor_of(project).walkways.ends()[aisle].tolist()
            self._spot = Snap(nearest_on(self._spot.point, (start, end)), True)

    def point_at(self, pointer: Pointer) -> complex:
        self.hover(pointer)
        assert self._spot
        return self._spot.point

    def cancel(self) -> None:
        self._spot = None

    def paint(self, painter: QPainter, view: Viewport) -> None:
        if self._spot and self._spot.on_something:
            paint_snap(painter, view, self._spot)


class SplitTool(OnAisleTool):
    title, icon, shortcut = "Split", "content-cut", "S"
    hint = "Click on an aisle to split it"
    guide = (
        "Click on an aisle to put a junction into it, so that a part can be closed, bent or made one-way."
        "\n\nTo undo a split later, select both stretches and choose Join."
    )

    def click(self, pointer: Pointer) -> None:
        self.editor.apply(
            "Split an aisle",
            lambda project: aisles.add_junction(project, self.point_at(pointer), self.editor.storey)[0],
        )


class DepotTool(OnAisleTool):
    title, icon, shortcut = "Depot", "package-variant-closed", "D"
    hint = "Click on an aisle or a junction to place a depot"
    guide = "Click where tours start or end. For a place off the aisles, first draw a short aisle to it."

    def click(self, pointer: Pointer) -> None:
        self.editor.apply(
            "Place a depot",
            lambda project: aisles.place_depot(project, self.point_at(pointer), self.editor.storey),
        )


class ZoneTool(LayoutTool):
    title, icon, shortcut = "Zone", "selection-drag", "Z"
    hint = "Drag from corner to corner"
    guide = (
        "Drag a rectangle round an area, such as Chilled. The locations in it belong to that zone, unless "
        "their rows name another. Give several rectangles one name for a zone of any shape.\n\n"
        "With zone picking, a tour keeps to one zone. Without it, zones change no walk."
    )
    _corners: Segment | None = None

    @property
    def is_busy(self) -> bool:
        return self._corners is not None

    def press(self, pointer: Pointer) -> bool:
        self._corners = (corner := self.snap(pointer).point), corner
        return True

    def drag(self, pointer: Pointer) -> None:
        if self._corners:
            self._corners = self._corners[0], self.snap(pointer).point

    def release(self, pointer: Pointer) -> None:
        self.drag(pointer)
        (first, second), self._corners = self._corners or (0j, 0j), None
        width, height = map(abs, xy(second - first))
        if not width or not height:
            return
        name = edits.unused_code("Zone ", {zone.zone for zone in self.editor.project.zones})
        name, accepted = QInputDialog.getText(self.canvas, "New zone", "Name", text=name)
        if accepted:
            zone = Zone(name.strip(), *xy((first + second) / 2), width, height, floor=self.floor_name)
            self.editor.apply("Add a zone", lambda project: edits.append_rows(project, ZONES, [zone]))

    def cancel(self) -> None:
        self._corners = None

    def paint(self, painter: QPainter, view: Viewport) -> None:
        if self._corners:
            first, second = self._corners
            paint_band(painter, view, first, second)
            sizes = (self.editor.distance(abs(size)) for size in xy(second - first))
            paint_readout(painter, view, second, " × ".join(sizes))


class NoteTool(LayoutTool):
    title, icon, shortcut = "Note", "format-text", "N"
    cursor = Qt.CursorShape.IBeamCursor
    hint = "Click where the note should stand"
    guide = "Click to write on the plan. Notes show in every view of the floor."

    def click(self, pointer: Pointer) -> None:
        text, accepted = QInputDialog.getText(self.canvas, "New note", "Text")
        if accepted and text.strip():
            note = Note(
                text.strip(), round(pointer.point.real, 2), round(pointer.point.imag, 2), self.floor_name
            )
            self.editor.apply("Add a note", lambda project: edits.append_rows(project, NOTES, [note]))
