"""A heat map on the floor, with its scale."""

from collections.abc import Callable

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QLinearGradient, QPainter

from gui.canvas.painting import lines, pen, set_text_size
from gui.canvas.viewport import Viewport
from gui.floor_plan.marks import paint_bays
from gui.theme import DARK, colours, faded
from lanewise.warehouse.day.heat_map import Heat
from lanewise.warehouse.floor_plan.geometry import Floor
from lanewise.warehouse.floor_plan.racks import racks_of
from solvers.arrays import Ints

_RAMP = ("#fee391", "#fec44f", "#fe9929", "#ec7014", "#d94801", "#b52a0c", "#8c1616")
"""The colour scale darkens all the way, so that it reads in grey and with every kind of colour vision."""
_TOP = 0.98
"""The quantile at which the scale ends, or the way to the depot would leave all else pale."""
_SCALE_WIDTH = 110


def _ramp() -> tuple[str, ...]:
    """The busiest places stand out most from the floor."""
    return _RAMP[::-1] if colours() is DARK else _RAMP


class HeatLayer:
    def __init__(self, floor: Floor, heat: Heat, all_counts: Ints | None = None) -> None:
        """The scale goes by `all_counts`, which are those of every storey if this is one of several."""
        counts = heat.counts if all_counts is None else all_counts
        self.heat, self._walkway_width = heat, racks_of(floor).walkway_width
        self._most = int(np.quantile(counts, _TOP, method="higher")) if len(counts) else 1
        self._steps = np.rint(
            (heat.counts.clip(max=self._most) - 1) / max(self._most - 1, 1) * (len(_RAMP) - 1)
        )

    def paint(self, painter: QPainter, view: Viewport) -> None:
        for step, colour in enumerate(_ramp()):
            shapes = self.heat.shapes[self._steps == step]
            if shapes.shape[1] == 2:
                stroke = pen(colour, max(0.7 * self._walkway_width * view.scale, 2))
                stroke.setCapStyle(Qt.PenCapStyle.FlatCap)
                painter.setPen(stroke)
                painter.drawLines(lines(view.to_screen(shapes)))
            elif len(shapes):
                paint_bays(painter, view, shapes, colour, 1.0)
        self._paint_scale(painter)

    def _paint_scale(self, painter: QPainter) -> None:
        set_text_size(painter, 12)
        or_more = "+" if (self.heat.counts > self._most).any() else ""
        most = f"{self._most:,}{or_more} {self.heat.unit}"
        bar = QRectF(24, 8, _SCALE_WIDTH, 10)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(faded(colours().surface, 0.9))
        painter.drawRoundedRect(
            bar.adjusted(-20, -5, painter.fontMetrics().horizontalAdvance(most) + 14, 5), 4, 4
        )
        gradient = QLinearGradient(bar.topLeft(), bar.topRight())
        for step, colour in enumerate(_ramp()):
            gradient.setColorAt(step / (len(_RAMP) - 1), QColor(colour))
        painter.fillRect(bar, gradient)
        painter.setPen(QColor(colours().text))
        painter.drawText(bar.bottomLeft() - QPointF(13, 0), "1")
        painter.drawText(bar.bottomRight() + QPointF(7, 0), most)


def heat_layers(floor: Floor, measure: Callable[[Floor], Heat]) -> list[HeatLayer]:
    """Make a layer for each storey, all with one scale."""
    parts = [floor.on(storey) for storey in range(len(floor.walkways.storeys))]
    heats = [measure(part) for part in parts]
    counts = np.concatenate([heat.counts for heat in heats])
    return [HeatLayer(part, heat, counts) for part, heat in zip(parts, heats, strict=True)]
