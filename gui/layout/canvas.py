"""The floor as a drawing board: a grid under it, junctions on it, and the Edit menu's commands."""

import math
from collections.abc import Sequence
from functools import cached_property

import numpy as np
from PySide6.QtCore import QLineF, QMimeData, QPointF, QRectF, Signal, Slot
from PySide6.QtGui import QMouseEvent, QPainter
from PySide6.QtWidgets import QApplication

from gui.canvas.painting import Layer, draw_plate, set_text_size
from gui.canvas.viewport import Viewport
from gui.floor_plan.canvas import FloorCanvas
from gui.floor_plan.plan import PlanLayer
from gui.layout.editor import Editor
from gui.layout.outline import Outline
from gui.theme import colours, faded
from lanewise.project.problems import InputError
from lanewise.project.project import Project
from lanewise.warehouse.layout import aisles, clipboard
from lanewise.warehouse.layout.selection import Selection, everything, storeys_of

_MIME_TYPE = "application/x-lanewise-layout"
_FINEST_GRID = 14
"""Grid lines are drawn at least this many pixels apart."""


class LayoutCanvas(FloorCanvas):
    placing = Signal(str, object)
    """The user is to put down this fragment, as an undo step with this title."""

    def __init__(self, editor: Editor) -> None:
        self.editor = editor
        self.outline = Outline(Project(), Selection())
        self.preview: Layer | None = None
        """A preview is drawn in place of the plan."""
        super().__init__(editor.document)
        self.empty_text = "Add a template, trace a floor plan (P), or press A and click to draw an aisle."
        editor.changed.connect(self._trace_selection)
        self.storey_changed.connect(self._enter_storey)

    def show_layers(self, still: Sequence[Layer] = (), moving: Sequence[Layer] = ()) -> None:
        super().show_layers(still, moving)
        self.backdrop = [
            _Grid(self.editor),
            *([_StoreyBelow(self.document.project, self.plan.storey - 1)] if self.plan.storey else []),
            self.preview or self.plan,
            *still,
            _Junctions(self),
            _ScaleBar(self.editor),
        ]

    def draw(self, painter: QPainter, view: Viewport) -> None:
        """Draw the plan alone, without what only helps to draw it."""
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        self.plan.paint(painter, view)

    def show_selection(self) -> None:
        self.show_any_of(storeys_of(self.editor.project, self.editor.selection))
        if self.outline.bounds is not None:
            self.bring_into_view(self.outline.middle.real, self.outline.middle.imag)

    def make_room_for(self, extent: QRectF) -> None:
        """Zoom out if something of this size would not fit into the view beside what is there."""
        if max(extent.width() / self.width(), extent.height() / self.height()) * self.view.scale > 0.6:
            self.look_at(self.view.fitted(extent.united(self.bounds() or extent)))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._keeps_fit = False  # Or a notice that comes and goes would shift the drawing under the hand.
        super().mousePressEvent(event)

    def cut(self) -> None:
        if self.copy():
            self.editor.apply_to_selection("Cut", aisles.delete)

    def copy(self) -> bool:
        if fragment := self._selected_fragment():
            content = QMimeData()
            content.setData(_MIME_TYPE, clipboard.to_text(fragment).encode())
            QApplication.clipboard().setMimeData(content)
        return fragment is not None

    def paste(self) -> None:
        content = QApplication.clipboard().mimeData()
        text = bytes(content.data(_MIME_TYPE).data()).decode(errors="replace") if content else ""
        try:
            self.placing.emit("Paste", clipboard.from_text(text))
        except InputError as refusal:
            self.document.noticed.emit(str(refusal))

    def duplicate(self) -> None:
        if fragment := self._selected_fragment():
            self.placing.emit("Duplicate", fragment)

    def delete_selection(self) -> None:
        if self.editor.apply_to_selection("Delete", aisles.delete):
            self.editor.select(Selection())

    def selectAll(self) -> None:
        self.editor.select(everything(self.editor.project, self.editor.storey))

    def _selected_fragment(self) -> Project | None:
        try:
            return clipboard.extract(self.editor.project, self.editor.selection)
        except InputError as refusal:
            self.document.noticed.emit(str(refusal))
            return None

    @Slot()
    def _enter_storey(self) -> None:
        """What cannot be seen does not stay selected, lest it be moved or deleted unawares."""
        editor = self.editor
        editor.storey = self.view.storey
        if not getattr(self.tool, "spans_storeys", False):
            self.set_tool(self.tool)
        if editor.storey not in storeys_of(editor.project, editor.selection):
            editor.select(Selection())
        editor.changed.emit()

    @Slot()
    def _trace_selection(self) -> None:
        self._refresh_plan()
        self.outline = Outline(self.editor.project, self.editor.selection, self.editor.storey)
        self.update()


def round_step(least: float) -> float:
    """The smallest of 1, 2, 5, 10, 20 and so on, or of their tenths, that is at least this."""
    power = 10.0 ** math.floor(math.log10(least))
    return next(power * factor for factor in (1, 2, 5, 10) if power * factor >= least)


class _Grid:
    def __init__(self, editor: Editor) -> None:
        self._editor = editor

    def paint(self, painter: QPainter, view: Viewport) -> None:
        if not self._editor.snaps:
            return
        grid = self._editor.grid
        step = grid * round_step(max(_FINEST_GRID / (grid * view.scale), 1)) * view.scale
        origin = view.pixel(0j)
        strokes = [QLineF(x, 0, x, view.height) for x in np.arange(origin.x() % step, view.width, step)]
        strokes += [QLineF(0, y, view.width, y) for y in np.arange(origin.y() % step, view.height, step)]
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
        painter.setPen(faded(colours().rack_edge, 0.14))
        painter.drawLines(strokes)


class _StoreyBelow:
    def __init__(self, project: Project, storey: int) -> None:
        self._project, self._storey = project, storey

    @cached_property
    def _plan(self) -> PlanLayer:
        return PlanLayer(self._project, self._storey)

    def paint(self, painter: QPainter, view: Viewport) -> None:
        self._plan.paint_faintly(painter, view)


class _Junctions:
    def __init__(self, canvas: FloorCanvas) -> None:
        self._canvas = canvas

    def paint(self, painter: QPainter, view: Viewport) -> None:
        plan = self._canvas.plan
        if plan.racks.walkway_width * view.scale >= 9:
            points = plan.floor.layout.xy[np.setdiff1d(np.flatnonzero(plan.is_here), plan.depot_junctions)]
            painter.setPen(faded(colours().rack_edge, 0))
            painter.setBrush(faded(colours().rack_edge, 0.8))
            for x, y in view.to_screen(points[view.sees(points[:, None])]).tolist():
                painter.drawEllipse(QPointF(x, y), 2, 2)


class _ScaleBar:
    def __init__(self, editor: Editor) -> None:
        self._editor = editor

    def paint(self, painter: QPainter, view: Viewport) -> None:
        length, colour = round_step(40 / view.scale), faded(colours().muted, 1)
        text = self._editor.distance(length)
        set_text_size(painter, 11)
        draw_plate(
            painter,
            QRectF(6, 6, 18 + length * view.scale + painter.fontMetrics().horizontalAdvance(text), 18),
        )
        for part in (
            QRectF(0, 4, length * view.scale, 1),
            QRectF(0, 0, 1, 5),
            QRectF(length * view.scale, 0, 1, 5),
        ):
            painter.fillRect(part.translated(12, 13).toRect(), colour)
        painter.setPen(colour)
        painter.drawText(QPointF(18 + length * view.scale, 19), text)
