"""Select by click or band; move by drag or arrow keys; turn by the handle."""

from dataclasses import dataclass
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QKeyEvent, QPainter
from PySide6.QtWidgets import QMenu

from gui.canvas.painting import pen
from gui.canvas.tool import Pointer
from gui.canvas.viewport import Viewport
from gui.floor_plan.canvas import REACH, aisle_at
from gui.layout.canvas import LayoutCanvas
from gui.layout.hits import thing_at
from gui.layout.outline import Outline
from gui.layout.tools.base import CONTROL, SHIFT, LayoutTool, is_drag
from gui.layout.tools.drags import Band, Drag, Move, Reshape, Turn
from gui.theme import colours
from lanewise.project.project import Project
from lanewise.project.tables.drawing import PICTURE, ZONES
from lanewise.project.tables.warehouse import AISLES, LOCATIONS
from lanewise.warehouse.floor_plan.geometry import floor_of
from lanewise.warehouse.layout.geometry import Motion
from lanewise.warehouse.layout.lines import whole_line
from lanewise.warehouse.layout.moving import corners_of, move
from lanewise.warehouse.layout.selection import Selection

_ARROWS: dict[int, complex] = {
    Qt.Key.Key_Left: -1,
    Qt.Key.Key_Right: 1,
    Qt.Key.Key_Up: 1j,
    Qt.Key.Key_Down: -1j,
}
_HANDLE_RISE = 24


@dataclass(eq=False)
class _Nudges:
    """Each nudge starts over from the first, so an aisle that is only passed gets no junction."""

    project: Project
    selection: Selection
    shift: complex = 0j
    nudged_project: Project | None = None
    nudged_selection: Selection | None = None


class _Hover(NamedTuple):
    project: Project
    hit: Selection
    outline: Outline


class SelectTool(LayoutTool):
    title, icon, shortcut = "Select", "cursor-default-outline", "V"
    cursor = Qt.CursorShape.ArrowCursor
    hint = "Click or drag a band · Shift adds · double-click for a whole aisle · right-drag pans"

    def __init__(self, canvas: LayoutCanvas, menu: QMenu) -> None:
        super().__init__(canvas)
        self._menu = menu
        self._drag: Drag | None = None
        self._nudges: _Nudges | None = None
        self._hovered: _Hover | None = None

    @property
    def is_busy(self) -> bool:
        return self._drag is not None

    def hover(self, pointer: Pointer) -> None:
        project = self.editor.project
        hit = thing_at(project, pointer)
        if not self._hovered or self._hovered.project is not project or self._hovered.hit != hit:
            self._hovered = _Hover(project, hit, Outline(project, hit, self.editor.storey))
        cursor = Qt.CursorShape.SizeAllCursor if hit and self._grabs(hit) else self.cursor
        self.canvas.setCursor(Qt.CursorShape.OpenHandCursor if self._is_on_handle(pointer) else cursor)

    def press(self, pointer: Pointer) -> bool:
        editor = self.editor
        hit, corner = thing_at(editor.project, pointer), self._corner_at(pointer)
        if self._is_on_handle(pointer):
            self._drag = Turn(self, pointer, editor.selection)
        elif corner is not None:
            self._drag = Reshape(self, pointer, corner)
        elif hit and not pointer.holds(SHIFT) and self._grabs(hit):
            self._drag = Move(self, pointer, hit, editor.selection)
        elif pointer.holds(SHIFT) or not hit or hit[LOCATIONS] or hit[ZONES] or hit[PICTURE]:
            self._drag = Band(self, pointer, hit)  # What covers the floor must be selected to be moved.
        else:
            self._drag = Move(self, pointer, hit, hit)
        return True

    def drag(self, pointer: Pointer) -> None:
        if self._drag and (self._drag.has_begun or is_drag(self._drag.start, pointer)):
            self._drag.follow(pointer)

    def release(self, pointer: Pointer) -> None:
        self.drag(pointer)
        drag, self._drag, editor = self._drag, None, self.editor
        if drag and drag.has_begun:
            drag.finish()
        elif drag:
            editor.select(editor.selection.toggled(drag.hit) if pointer.holds(SHIFT | CONTROL) else drag.hit)

    def double_click(self, pointer: Pointer) -> None:
        editor = self.editor
        if (aisle := aisle_at(editor.project, pointer, with_racks=True)) is not None:
            walkways = floor_of(editor.project).walkways
            line = Selection.of(AISLES, walkways.aisle_rows[whole_line(walkways, aisle)].tolist())
            editor.select(editor.selection | line if pointer.holds(SHIFT | CONTROL) else line)

    def right_click(self, pointer: Pointer) -> None:
        if (hit := thing_at(self.editor.project, pointer)) and not self._grabs(hit):
            self.editor.select(hit)
        self._menu.popup(self.canvas.mapToGlobal(pointer.pixel.toPoint()))

    def key(self, event: QKeyEvent) -> bool:
        if self._drag:
            return False
        if event.key() in _ARROWS and self.editor.selection:
            self._nudge(_ARROWS[event.key()] * self.editor.grid * (10 if event.modifiers() & SHIFT else 1))
        elif event.key() in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            self.canvas.delete_selection()
        else:
            return False
        return True

    def cancel(self) -> None:
        self._drag = self._hovered = None

    def paint(self, painter: QPainter, view: Viewport) -> None:
        if self._drag and self._drag.has_begun:
            self._drag.paint(painter, view)
            return
        if (
            self._hovered
            and self._hovered.project is self.editor.project
            and self.canvas.pointed_at is not None
        ):
            self._hovered.outline.paint(painter, view, 0.35)
        self.canvas.outline.paint(painter, view)
        painter.setPen(pen(colours().highlight, 1.5))
        painter.setBrush(QColor(colours().surface))
        for corner in map(view.pixel, corners_of(self.editor.project, self.editor.selection)):
            painter.drawRect(QRectF(corner.x() - 4, corner.y() - 4, 8, 8))
        if (handle := self._handle(view)) is not None:
            painter.drawLine(handle, handle + QPointF(0, _HANDLE_RISE - 10))
            painter.drawEllipse(handle, 5, 5)

    def _corner_at(self, pointer: Pointer) -> int | None:
        corners, reach = corners_of(self.editor.project, self.editor.selection), REACH / pointer.view.scale
        return next((at for at, corner in enumerate(corners) if abs(corner - pointer.point) <= reach), None)

    def _grabs(self, hit: Selection) -> bool:
        """Whether the thing that was hit is selected, or goes with something that is."""
        project, selection = self.editor.project, self.editor.selection
        aisles = {project.aisles[row].aisle for row in selection[AISLES]}
        return selection.covers(hit) or any(project.locations[row].aisle in aisles for row in hit[LOCATIONS])

    def _nudge(self, step: complex) -> None:
        editor, nudges = self.editor, self._nudges
        if (
            not nudges
            or nudges.nudged_project is not editor.project
            or nudges.nudged_selection != editor.selection
        ):
            nudges = self._nudges = _Nudges(editor.project, editor.selection)
        motion = Motion(nudges.shift + step)
        if editor.apply("Nudge", lambda _: move(nudges.project, nudges.selection, motion), nudges):
            editor.select(nudges.selection.carried(nudges.project, editor.project))
            nudges.shift = motion.shift
            nudges.nudged_project, nudges.nudged_selection = editor.project, editor.selection

    def _handle(self, view: Viewport) -> QPointF | None:
        outline = self.canvas.outline
        if outline.bounds is None or len(outline.anchors) < 2 or self.editor.selection[PICTURE]:
            return None
        return view.pixel(complex(outline.middle.real, outline.bounds.bottom())) - QPointF(0, _HANDLE_RISE)

    def _is_on_handle(self, pointer: Pointer) -> bool:
        handle = self._handle(pointer.view)
        return handle is not None and (handle - pointer.pixel).manhattanLength() <= 1.5 * REACH
