"""The best value and its bound over the time of a solve."""

from collections.abc import Iterable

from PySide6.QtCore import Qt

from gui.theme import colours
from gui.widgets.chart import Chart
from lanewise.project.results.solving import ChartPoint

_SHORTEST_AXIS = 0.1
_NOTHING_YET = "The search will be charted here."
_LEAST_SPAN = 0.02
"""The left axis covers at least this share of its highest value."""


class ProgressChart(Chart):
    def __init__(self, value_name: str) -> None:
        super().__init__(f"{value_name} and bound over time")
        self.points: list[ChartPoint] = []
        self._value_name = value_name

    def present(self, points: Iterable[ChartPoint]) -> None:
        self.points = list(points)
        self.refresh()

    def build(self) -> None:
        self.plot.setLabel("bottom", "Seconds")
        self.plot.getAxis("bottom").setStyle(maxTextLevel=0)  # Finer figures would run together.
        self._curves = {
            name: self.plot.plot(symbol="o", symbolSize=5, symbolPen=None)
            for name in (self._value_name, "Bound")
        }
        self.show_key(self._curves)

    def draw(self) -> None:
        styles = (colours().accent, Qt.PenStyle.SolidLine), (colours().highlight, Qt.PenStyle.DashLine)
        values = [(point.seconds, point.value) for point in self.points]
        bounds = [(point.seconds, point.bound) for point in self.points if point.bound is not None]
        for curve, known, (colour, style) in zip(
            self._curves.values(), (values, bounds), styles, strict=True
        ):
            curve.setPen(colour, width=2, style=style)
            curve.setData(
                [seconds for seconds, _ in known], [value for _, value in known], symbolBrush=colour
            )
        self.plot.setXRange(0, max([_SHORTEST_AXIS, *(point.seconds for point in self.points)]))
        self._fit([value for _, value in (*values, *bounds)])

    def _fit(self, values: list[float]) -> None:
        """Left to itself, the axis would keep the last chart's range when there is one value or none."""
        self.plot.setTitle(None if values else _NOTHING_YET, color=colours().muted, size="9pt")
        for part in (self.plot.getAxis("left"), self.plot.getAxis("bottom"), self._key):
            part.setVisible(bool(values))
        if values:
            least, most = min(values), max(values)
            margin = max(_LEAST_SPAN * (most or 1) - (most - least), 0) / 2
            self.plot.setYRange(max(least - margin, 0), most + margin)
