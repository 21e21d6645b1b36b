"""Select by click or band; move by drag or arrow keys; turn by the handle."""

from dataclasses import dataclass, field
from typing import Literal

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QKeyEvent, QPainter
from PySide6.QtWidgets import QMenu

from gui.canvas.painting import pen
from gui.canvas.tool import Pointer
from gui.canvas.viewport import Viewport
from gui.layout.canvas import LayoutCanvas
from gui.layout.hits import REACH, aisle_at, thing_at, things_within
from gui.layout.outline import Outline
from gui.layout.tools.base import CONTROL, SHIFT, LayoutTool, is_drag, paint_readout, paint_snap
from gui.theme import colours, faded
from lanewise import wording
from lanewise.layout.geometry import Motion, bearing
from lanewise.layout.lines import whole_line
from lanewise.layout.moving import move
from lanewise.layout.selection import Selection
from lanewise.layout.snapping import ANGLE_STEP, Snap
from lanewise.project import Project
from lanewise.tables.drawing import PICTURE, ZONES
from lanewise.tables.warehouse import AISLES, LOCATIONS
from lanewise.warehouse.floor import floor_of

_ARROWS: dict[int, complex] = {
    Qt.Key.Key_Left: -1,
    Qt.Key.Key_Right: 1,
    Qt.Key.Key_Up: 1j,
    Qt.Key.Key_Down: -1j,
}
_HANDLE_RISE = 24


@dataclass
class _Drag:
    kind: Literal["band", "move", "turn"]
    start: Pointer
    hit: Selection
    now: Pointer | None = None
    """Until the pointer has moved, it is a click."""
    motion: Motion = field(default_factory=Motion)
    snap: Snap | None = None


@dataclass(eq=False)
class _Nudges:
    """Each nudge starts over from the first, so an aisle that is only passed gets no junction."""

    project: Project
    selection: Selection
    shift: complex = 0j
    outcome: tuple[Project, Selection] | None = None


class SelectTool(LayoutTool):
    title, icon, shortcut = "Select", "cursor-default-outline", "V"
    cursor = Qt.CursorShape.ArrowCursor
    hint = "Click or drag a band · Shift adds · double-click for a whole aisle · right-drag pans"

    def __init__(self, canvas: LayoutCanvas, menu: QMenu) -> None:
        super().__init__(canvas)
        self._menu = menu
        self._drag: _Drag | None = None
        self._nudges: _Nudges | None = None
        self._hovered: tuple[Project, Selection, Outline] | None = None

    @property
    def is_busy(self) -> bool:
        return self._drag is not None

    def hover(self, pointer: Pointer) -> None:
        project = self.editor.project
        hit = thing_at(project, pointer)
        if not self._hovered or self._hovered[0] is not project or self._hovered[1] != hit:
            self._hovered = project, hit, Outline(project, hit)
        cursor = Qt.CursorShape.SizeAllCursor if hit and self._grabs(hit) else self.cursor
        self.canvas.setCursor(Qt.CursorShape.OpenHandCursor if self._is_on_handle(pointer) else cursor)

    def press(self, pointer: Pointer) -> bool:
        hit = thing_at(self.editor.project, pointer)
        if self._is_on_handle(pointer):
            self._drag = _Drag("turn", pointer, self.editor.selection)
        elif hit and not pointer.holds(SHIFT) and self._grabs(hit):
            self._drag = _Drag("move", pointer, hit)
        elif pointer.holds(SHIFT) or not hit or hit[LOCATIONS] or hit[ZONES] or hit[PICTURE]:
            self._drag = _Drag("band", pointer, hit)  # What covers the floor must be selected to be moved.
        else:
            self.editor.select(hit)
            self._drag = _Drag("move", pointer, hit)
        return True

    def drag(self, pointer: Pointer) -> None:
        drag, outline = self._drag, self.canvas.outline
        if not drag or not (drag.now or is_drag(drag.start, pointer)):
            return
        drag.now = pointer
        if drag.kind == "turn":
            pivot, step = outline.middle, 0.1 if pointer.holds(CONTROL) else ANGLE_STEP
            degrees = bearing(pointer.point - pivot) - bearing(drag.start.point - pivot)
            drag.motion = Motion(degrees=(round(degrees / step) * step + 180) % 360 - 180, pivot=pivot)
        elif drag.kind == "move":
            anchors, grip = outline.anchors, drag.start.point
            anchor = complex(anchors[np.abs(anchors - grip).argmin()]) if len(anchors) else grip
            moving = self.editor.selection.junction_codes(self.editor.project)
            drag.snap = self.snap(pointer, anchor, moving, anchor - grip)
            drag.motion = Motion(drag.snap.point - anchor)

    def release(self, pointer: Pointer) -> None:
        self.drag(pointer)
        drag, self._drag, editor = self._drag, None, self.editor
        if not drag:
            return
        if not drag.now:
            adds = pointer.holds(SHIFT | CONTROL)
            editor.select(editor.selection.toggled(drag.hit) if adds else drag.hit)
        elif drag.kind == "band":
            found = things_within(editor.project, drag.start.point, pointer.point)
            editor.select(editor.selection | found if drag.start.holds(SHIFT) else found)
        else:
            title = "Move" if drag.kind == "move" else "Rotate"
            editor.apply(title, lambda project: move(project, editor.selection, drag.motion))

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
        drag, outline = self._drag, self.canvas.outline
        if drag and drag.now and drag.kind != "band":
            outline.paint_ghost(painter, view, drag.motion)
            if drag.snap:
                paint_snap(painter, view, drag.snap)
            turned, moved = (
                f"{wording.amount(drag.motion.degrees)}°",
                self.editor.distance(abs(drag.motion.shift)),
            )
            paint_readout(painter, view, drag.now.point, moved if drag.kind == "move" else turned)
            return
        if (
            self._hovered
            and self._hovered[0] is self.editor.project
            and self.canvas.underMouse()
            and not drag
        ):
            self._hovered[2].paint(painter, view, 0.35)
        outline.paint(painter, view)
        if drag and drag.now:
            paint_band(painter, view, drag.start.point, drag.now.point)
        elif (handle := self._handle(view)) is not None:
            painter.setPen(pen(colours().accent, 1.5))
            painter.setBrush(QColor(colours().surface))
            painter.drawLine(handle, handle + QPointF(0, _HANDLE_RISE - 10))
            painter.drawEllipse(handle, 5, 5)

    def _grabs(self, hit: Selection) -> bool:
        """Whether it is selected, or goes with something that is."""
        project, selection = self.editor.project, self.editor.selection
        aisles = {project.aisles[row].aisle for row in selection[AISLES]}
        return selection.covers(hit) or any(project.locations[row].aisle in aisles for row in hit[LOCATIONS])

    def _nudge(self, step: complex) -> None:
        editor, nudges = self.editor, self._nudges
        if (
            not nudges
            or not nudges.outcome
            or nudges.outcome[0] is not editor.project
            or nudges.outcome[1] != editor.selection
        ):
            nudges = self._nudges = _Nudges(editor.project, editor.selection)
        motion = Motion(nudges.shift + step)
        if editor.apply("Nudge", lambda _: move(nudges.project, nudges.selection, motion), nudges):
            editor.select(nudges.selection.carried(nudges.project, editor.project))
            nudges.shift, nudges.outcome = motion.shift, (editor.project, editor.selection)

    def _handle(self, view: Viewport) -> QPointF | None:
        outline = self.canvas.outline
        if outline.bounds is None or len(outline.anchors) < 2 or self.editor.selection[PICTURE]:
            return None
        return view.pixel(complex(outline.middle.real, outline.bounds.bottom())) - QPointF(0, _HANDLE_RISE)

    def _is_on_handle(self, pointer: Pointer) -> bool:
        handle = self._handle(pointer.view)
        return handle is not None and (handle - pointer.pixel).manhattanLength() <= 1.5 * REACH


def paint_band(painter: QPainter, view: Viewport, first: complex, second: complex) -> None:
    painter.setPen(pen(colours().accent))
    painter.setBrush(faded(colours().accent, 0.1))
    painter.drawRect(QRectF(view.pixel(first), view.pixel(second)).normalized())
