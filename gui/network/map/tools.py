"""The tools of the map: select and move, add a hub, draw a lane."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QKeyEvent, QPainter

from gui.canvas.painting import draw_tag, pen, set_text_size
from gui.canvas.tool import Pointer, Tool
from gui.canvas.viewport import Viewport
from gui.network.map.arcs import Ends
from gui.network.map.canvas import MapCanvas
from gui.theme import colours
from lanewise.network import edits
from lanewise.network.map.rates import Rates
from lanewise.project import wording
from lanewise.project.tables.settings import KILOMETRES

_DRAG_SLACK = 4


@dataclass(frozen=True)
class Selection:
    hubs: Sequence[str] = ()
    lanes: Sequence[Ends] = ()


Choose = Callable[[Selection], None]


class SelectTool(Tool):
    hint = "Click to select · drag a hub to move it · wheel to zoom"

    def __init__(self, canvas: MapCanvas, choose: Choose, delete: Callable[[], None]) -> None:
        self._canvas, self._choose, self._delete = canvas, choose, delete
        self._held: tuple[str, Pointer] | None = None
        self._has_moved = False
        self._gesture = object()

    def press(self, pointer: Pointer) -> bool:
        if hub := self._canvas.hub_at(pointer):
            self._held, self._has_moved, self._gesture = (hub, pointer), False, object()
            self._choose(Selection(hubs=[hub]))
        return hub is not None

    def drag(self, pointer: Pointer) -> None:
        if self._held is None:
            return
        hub, start = self._held
        self._has_moved |= (pointer.pixel - start.pixel).manhattanLength() > _DRAG_SLACK
        if self._has_moved:
            document = self._canvas.document
            moved = edits.move_hub(document.project, hub, (pointer.world.x(), pointer.world.y()))
            document.edit(f"Move {hub}", moved, gesture=self._gesture)

    def release(self, pointer: Pointer) -> None:
        self._held = None

    def cancel(self) -> None:
        if self._held and self._has_moved:
            self._canvas.document.history.undo()
        self._held = None

    def click(self, pointer: Pointer) -> None:
        ends = self._canvas.lane_at(pointer)
        if ends is None:
            self._choose(Selection())
        elif self._canvas.schedule is None:  # One line then stands for both ways.
            self._choose(Selection(lanes=[ends, ends[::-1]]))
        else:
            self._choose(Selection(lanes=[ends]))

    def key(self, event: QKeyEvent) -> bool:
        if is_delete := event.key() in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            self._delete()
        return is_delete


class HubTool(Tool):
    cursor = Qt.CursorShape.CrossCursor
    hint = "Click to add a hub · drag to pan · wheel to zoom"

    def __init__(self, canvas: MapCanvas, choose: Choose) -> None:
        self._canvas, self._choose = canvas, choose

    def click(self, pointer: Pointer) -> None:
        document, hub = self._canvas.document, self._canvas.hub_at(pointer)
        if hub is None:
            self._canvas.look_at(pointer.view)  # The map must hold still under the next click.
            document.edit(
                "Add a hub", edits.add_hub(document.project, (pointer.world.x(), pointer.world.y()))
            )
        self._choose(Selection(hubs=[hub or document.project.hubs[-1].hub]))


class LaneTool(Tool):
    cursor = Qt.CursorShape.CrossCursor
    hint = "Drag from hub to hub for a lane each way · hold Shift for one way"

    def __init__(self, canvas: MapCanvas, choose: Choose, rates: Callable[[], Rates]) -> None:
        self._canvas, self._choose, self._rates = canvas, choose, rates
        self._origin: str | None = None
        self._pointer: Pointer | None = None

    def press(self, pointer: Pointer) -> bool:
        self._origin, self._pointer = self._canvas.hub_at(pointer), pointer
        return self._origin is not None

    def drag(self, pointer: Pointer) -> None:
        self._pointer = pointer

    def release(self, pointer: Pointer) -> None:
        origin, destination, document = self._origin, self._canvas.hub_at(pointer), self._canvas.document
        self.cancel()
        if origin and destination and origin != destination and origin in self._canvas.placement.points:
            lanes = [(origin, destination)]
            if not pointer.holds(Qt.KeyboardModifier.ShiftModifier):
                lanes.append((destination, origin))
            document.edit("Draw a lane", edits.add_lanes(document.project, lanes, self._rates()))
            self._choose(Selection(lanes=lanes))

    def cancel(self) -> None:
        self._origin = None

    def paint(self, painter: QPainter, view: Viewport) -> None:
        placement = self._canvas.placement
        if self._origin is None or self._origin not in placement.points or self._pointer is None:
            return
        start, end = view.transform().map(QPointF(*placement.points[self._origin])), self._pointer.pixel
        painter.setPen(pen(colours().accent, 2, Qt.PenStyle.DashLine))
        painter.drawLine(start, end)
        if placement.on_map and (target := self._canvas.hub_at(self._pointer)) and target != self._origin:
            set_text_size(painter, 11)
            middle, unit = (start + end) / 2, self._canvas.document.project.report_settings.distance_unit
            straight = placement.distance(self._origin, target) / KILOMETRES[unit]
            draw_tag(painter, middle.x(), middle.y(), f"{wording.amount(straight, 0)} {unit}")
