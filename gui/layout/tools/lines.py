"""Draw aisles and walls from point to point, by pointing or by typing."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent, QPainter

from gui.canvas.painting import pen
from gui.canvas.tool import Pointer
from gui.canvas.viewport import Viewport
from gui.keys import CONTROL
from gui.layout.canvas import LayoutCanvas
from gui.layout.tools.base import LayoutTool, is_drag, is_enter, paint_readout, paint_snap
from gui.theme import colours
from lanewise.project import edits, wording
from lanewise.project.project import Project
from lanewise.project.tables.cells import NUMBER
from lanewise.project.tables.drawing import WALLS, Wall
from lanewise.warehouse.layout.aisles import draw_aisles
from lanewise.warehouse.layout.geometry import TOUCHING, Segment, bearing, heading, xy
from lanewise.warehouse.layout.snapping import Snap

_TYPING = (
    "For an exact length, type it and press Enter: 12.5 goes towards the pointer, 12.5<90 goes at an angle, "
    f"and 40;20 goes to that x and y.\n\nShift keeps to steps of 15°, and {CONTROL} suspends snapping."
)


class _LineTool(LayoutTool):
    hint = "Click from point to point · type a length and press Enter · Esc ends the line"

    def __init__(self, canvas: LayoutCanvas) -> None:
        super().__init__(canvas)
        self._chain: list[tuple[Project, complex]] = []
        self._target: Snap | None = None
        self._first_press: Pointer | None = None
        self._typed = ""

    def add(self, project: Project, segment: Segment) -> Project:
        raise NotImplementedError

    @property
    def _origin(self) -> complex | None:
        """Where the next line begins. Undo takes it back along the chain."""
        return next(
            (point for project, point in reversed(self._chain) if project is self.editor.project), None
        )

    @property
    def is_busy(self) -> bool:
        return self._origin is not None or bool(self._typed)

    def hover(self, pointer: Pointer) -> None:
        self._target = self.snap(pointer, self._origin)

    def press(self, pointer: Pointer) -> bool:
        self._first_press = pointer if self._origin is None else None
        if self._first_press:
            self._go_to(self.snap(pointer).point)
        return True

    def drag(self, pointer: Pointer) -> None:
        self.hover(pointer)

    def release(self, pointer: Pointer) -> None:
        """A drag draws one line. A click begins a chain, or continues it."""
        if not self._first_press or is_drag(self._first_press, pointer):
            self._go_to(self.snap(pointer, self._origin).point)
            if self._first_press:
                self.cancel()

    def double_click(self, pointer: Pointer) -> None:
        self.cancel()

    def right_click(self, pointer: Pointer) -> None:
        self.cancel()

    def key(self, event: QKeyEvent) -> bool:
        if event.text() and event.text() in "0123456789.,-<;":
            self._typed += event.text().replace(",", ".")
        elif event.key() == Qt.Key.Key_Backspace:
            self._typed = self._typed[:-1]
        elif not is_enter(event):
            return False
        elif not self._typed:
            self.cancel()
        elif (point := self._typed_point()) is None:
            self.editor.document.noticed.emit(
                f'"{self._typed}" is no place. Type x;y, or after the first point a length or length<angle.'
            )
        else:
            self._go_to(point)
            self.canvas.bring_into_view(point.real, point.imag)
        return True

    def cancel(self) -> None:
        self._chain, self._target, self._typed = [], None, ""

    def paint(self, painter: QPainter, view: Viewport) -> None:
        typed = self._typed_point()
        target = self._target if typed is None else Snap(typed)
        if target is None and not self.is_busy:
            return
        target = target or Snap(complex(view.x, view.y) if self._origin is None else self._origin)
        text = f"{wording.amount(target.point.real)}; {wording.amount(target.point.imag)}"
        if self._origin is not None:
            painter.setPen(pen(colours().accent, 3))
            painter.drawLine(view.pixel(self._origin), view.pixel(target.point))
            along = target.point - self._origin
            text = f"{self.editor.distance(abs(along))} · {wording.amount(bearing(along), 1)}°"
        paint_snap(painter, view, target)
        paint_readout(painter, view, target.point, f"{self._typed}|" if self._typed else text)

    def _go_to(self, point: complex) -> None:
        origin, self._typed = self._origin, ""
        if origin is not None and abs(point - origin) >= 10 * TOUCHING:
            self.editor.apply(
                f"Draw {self.title.lower()}", lambda project: self.add(project, (origin, point))
            )
        self._chain.append((self.editor.project, point))

    def _typed_point(self) -> complex | None:
        try:
            if ";" in self._typed:
                x, y = map(NUMBER.parse, self._typed.split(";"))
                return complex(x, y)
            length, has_angle, angle = self._typed.partition("<")
            if self._origin is None:
                return None
            pointed = bearing(self._target.point - self._origin) if self._target else 0.0
            return self._origin + float(NUMBER.parse(length)) * heading(
                NUMBER.parse(angle) if has_angle else pointed
            )
        except ValueError:
            return None


class AisleTool(_LineTool):
    title, icon, shortcut = "Aisle", "vector-polyline", "A"
    guide = (
        f"Click along the middle of the aisles. Where two cross or touch, they get a junction.\n\n{_TYPING}"
    )

    def add(self, project: Project, segment: Segment) -> Project:
        return draw_aisles(project, [segment], storey=self.editor.storey)


class WallTool(_LineTool):
    title, icon, shortcut = "Wall", "wall", "W"
    guide = f"Click from corner to corner. Walls are for the eye: walks keep to the aisles.\n\n{_TYPING}"

    def add(self, project: Project, segment: Segment) -> Project:
        return edits.append_rows(project, WALLS, [Wall(*xy(segment[0]), *xy(segment[1]), self.floor_name)])
