"""The graph that graph reduction leaves: a bar that sums it up, and layers that draw it on the floor.

An edge is a straight line, though it stands for the shortest way along the aisles. All of them at once would
hide the floor, so each vertex shows its shortest few, and the rest when it is pointed at.
"""

from itertools import chain

import numpy as np
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QPainter
from PySide6.QtWidgets import QCheckBox, QWidget

from gui.canvas.canvas import Canvas
from gui.canvas.painting import Layer, draw_tag, lines, pen, set_text_size
from gui.canvas.viewport import Viewport
from gui.theme import colours, faded
from gui.widgets.parts import column, label, row
from lanewise.project import wording
from lanewise.project.results.routing import describe_reduction
from solvers.arrays import Floats, Ints
from solvers.picking.problem import Reduction

_SHORTEST_SHOWN = 2
_POINTING_SLACK = 14


class ReducedGraphBar(QWidget):
    """The bar is hidden while the tour on show has no reduced graph."""

    def __init__(self, canvas: Canvas) -> None:
        super().__init__()
        self._canvas = canvas
        self.toggle = QCheckBox("Show reduced graph")
        self.toggle.setToolTip("Draw the stops, and the ways between them, that the model chooses from")
        self.summary = label(role="muted", wrap=True)
        key = label("Two edges each; point at a vertex for all", "muted")
        column(self.summary, row(self.toggle, key, None, spacing=12), margin=8, spacing=2, on=self)
        self.toggle.toggled.connect(key.setVisible)
        self._reduction: Reduction | None = None
        self._graph: _Graph | None = None
        key.hide()
        self.hide()

    def present(self, reduction: Reduction | None) -> None:
        if reduction is not self._reduction:
            self._reduction, self._graph = reduction, None
            self.summary.setText(describe_reduction(reduction) if reduction else "")
            self.setVisible(reduction is not None)

    def layers(self) -> tuple[list[Layer], list[Layer]]:
        """Return the layers that stand still, and those that follow the pointer."""
        if not self._reduction or not self.toggle.isChecked():
            return [], []
        self._graph = self._graph or _Graph(self._reduction)
        return [self._graph], [_PointedAt(self._graph, self._canvas)]


class _Graph:
    def __init__(self, reduction: Reduction) -> None:
        self.vertices = np.array(reduction.vertices, np.float64).reshape(-1, 2)
        edges = np.fromiter(chain.from_iterable(reduction.edges), np.int64).reshape(-1, 2)
        arcs = np.concatenate([edges, edges[:, ::-1]])
        lengths = np.hypot(*(self.vertices[arcs[:, 1]] - self.vertices[arcs[:, 0]]).T)
        self._arcs = arcs[np.lexsort((lengths, arcs[:, 0]))]
        self._first = np.searchsorted(self._arcs[:, 0], np.arange(len(self.vertices) + 1))
        rank = np.arange(len(arcs)) - self._first[self._arcs[:, 0]]
        self._shortest = self.vertices[np.unique(np.sort(self._arcs[rank < _SHORTEST_SHOWN]), axis=0)]

    def arcs_from(self, vertex: int) -> Ints:
        return self._arcs[self._first[vertex] : self._first[vertex + 1]]

    def paint(self, painter: QPainter, view: Viewport) -> None:
        painter.fillRect(QRectF(0, 0, view.width, view.height), faded(colours().ground, 0.6))
        painter.setPen(pen(faded(colours().text, 0.7)))
        painter.drawLines(lines(view.to_screen(self._shortest[view.sees(self._shortest)])))
        _draw_vertices(painter, view, self.vertices, colours().text, 3.5)


class _PointedAt:
    def __init__(self, graph: _Graph, canvas: Canvas) -> None:
        self._graph, self._canvas = graph, canvas

    def paint(self, painter: QPainter, view: Viewport) -> None:
        vertices, pointer = self._graph.vertices, self._canvas.pointed_at
        if pointer is None:
            return
        gaps = np.hypot(*(view.to_screen(vertices) - (pointer.x(), pointer.y())).T)
        if gaps.min(initial=np.inf) > _POINTING_SLACK:
            return
        arcs = self._graph.arcs_from(int(gaps.argmin()))
        painter.setPen(pen(faded(colours().good, 0.8)))
        painter.drawLines(lines(view.to_screen(vertices[arcs])))
        _draw_vertices(painter, view, vertices[np.unique(arcs)], colours().good, 4.5)
        set_text_size(painter, 11)
        x, y = view.to_screen(vertices[gaps.argmin()])
        draw_tag(painter, x, y - 18, f"{wording.count(len(arcs), 'edge')} kept")


def _draw_vertices(painter: QPainter, view: Viewport, vertices: Floats, colour: str, radius: float) -> None:
    painter.setPen(pen(colours().surface))
    painter.setBrush(QColor(colour))
    for x, y in view.to_screen(vertices[view.sees(vertices[:, None], radius)]).tolist():
        painter.drawEllipse(QPointF(x, y), radius, radius)
