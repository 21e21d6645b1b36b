"""The best value and its bound over the time of a solve."""

import math
from typing import Any

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from gui.theme import colours
from gui.widgets.parts import column


class ProgressChart(QWidget):
    """The plot is made when it is first shown, as pyqtgraph is slow to import."""

    def __init__(self, value_name: str) -> None:
        super().__init__()
        self.setAccessibleName(f"{value_name} and bound over time")
        self.setMinimumHeight(120)
        self.points: list[tuple[float, float, float]] = []
        self._value_name = value_name
        self._plot: Any = None
        self._curves: list[Any] = []

    def clear(self) -> None:
        self.points = []
        self._draw()

    def add(self, seconds: float, value: float, bound: float | None) -> None:
        self.points.append((seconds, value, bound or math.nan))
        self._draw()

    def showEvent(self, event: QShowEvent) -> None:
        if self._plot is None:
            self._make_plot()
        self._draw()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange and self._plot is not None:
            self._apply_colours()

    def release(self) -> None:
        """Close the plot before Qt tears it down in an order that pyqtgraph does not survive."""
        if self._plot is not None:
            self._plot.close()
            self._plot = None

    def _make_plot(self) -> None:
        import pyqtgraph

        self._plot = plot = pyqtgraph.PlotWidget(enableMenu=False)
        plot.setAntialiasing(True)
        plot.setMouseEnabled(False, False)
        plot.hideButtons()
        plot.setLabel("bottom", "Seconds")
        for side in ("left", "bottom"):
            plot.getAxis(side).enableAutoSIPrefix(False)
        plot.addLegend(offset=(-4, 4))
        self._curves = [
            plot.plot(name=name, connect="finite", symbol="o", symbolSize=5, symbolPen=None)
            for name in (self._value_name, "Bound")
        ]
        column(plot, on=self)
        self._apply_colours()

    def _apply_colours(self) -> None:
        theme = colours()
        self._plot.setBackground(theme.surface)
        for side in ("left", "bottom"):
            self._plot.getAxis(side).setPen(theme.rack_edge)
            self._plot.getAxis(side).setTextPen(theme.muted)
        legend = self._plot.plotItem.legend
        legend.setLabelTextColor(theme.text)
        for _sample, name in legend.items:
            name.setText(name.text)
        styles = (theme.accent, Qt.PenStyle.SolidLine), (theme.highlight, Qt.PenStyle.DashLine)
        for curve, (colour, style) in zip(self._curves, styles, strict=True):
            curve.setPen(colour, width=2, style=style)
            curve.setSymbolBrush(colour)

    def _draw(self) -> None:
        if self._plot is None or not self.isVisible():
            return
        for place, curve in enumerate(self._curves, 1):
            known = [(point[0], point[place]) for point in self.points if not math.isnan(point[place])]
            curve.setData([seconds for seconds, _ in known], [value for _, value in known])
