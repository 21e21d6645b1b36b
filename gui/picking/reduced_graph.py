"""The graph that graph reduction leaves: a bar that sums it up, and a layer that draws it on the floor."""

from itertools import chain

import numpy as np
from PySide6.QtCore import QPointF
from PySide6.QtGui import QColor, QPainter
from PySide6.QtWidgets import QCheckBox, QWidget

from gui.canvas.painting import lines, pen
from gui.canvas.viewport import Viewport
from gui.theme import colours, faded
from gui.widgets.parts import label, row
from lanewise.warehouse.results import describe_reduction
from solvers.picking.problem import Reduction

_MOST_DRAWN = 4000
"""More edges hide the floor and stall the window, so only the shortest in view are drawn."""


class ReducedGraphBar(QWidget):
    """Hidden while the tour on show has no reduced graph."""

    def __init__(self) -> None:
        super().__init__()
        self.toggle = QCheckBox("Show reduced graph")
        self.toggle.setToolTip("Draw the stops, and the ways between them, that the model chooses from")
        self.summary = label(role="muted", wrap=True)
        row(self.toggle, margin=8, spacing=12, on=self).addWidget(self.summary, 1)
        self._reduction: Reduction | None = None
        self._layers: list[ReducedGraphLayer] = []
        self.hide()

    def present(self, reduction: Reduction | None) -> None:
        if reduction is not self._reduction:
            self._reduction, self._layers = reduction, [ReducedGraphLayer(reduction)] if reduction else []
            self.summary.setText(describe_reduction(reduction) if reduction else "")
            self.setVisible(reduction is not None)

    def layers(self) -> list["ReducedGraphLayer"]:
        return self._layers if self.toggle.isChecked() else []


class ReducedGraphLayer:
    """An edge is a straight line, though it stands for the shortest way along the aisles."""

    def __init__(self, reduction: Reduction) -> None:
        self._vertices = np.array(reduction.vertices, np.float64)
        ends = np.fromiter(chain.from_iterable(reduction.edges), np.int64).reshape(-1, 2)
        edges = self._vertices[ends]
        self._edges = edges[np.abs(edges[:, 1] - edges[:, 0]).sum(axis=1).argsort()]

    def paint(self, painter: QPainter, view: Viewport) -> None:
        edges = self._edges[view.sees(self._edges)][:_MOST_DRAWN]
        painter.setPen(pen(faded(colours().text, min(0.55, 6 / max(1, len(edges)) ** 0.5))))
        painter.drawLines(lines(view.to_screen(edges)))
        painter.setPen(pen(colours().surface))
        painter.setBrush(QColor(colours().text))
        for x, y in view.to_screen(self._vertices[view.sees(self._vertices[:, None], 4)]).tolist():
            painter.drawEllipse(QPointF(x, y), 4, 4)
