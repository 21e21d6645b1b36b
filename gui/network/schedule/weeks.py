"""The scenarios of a schedule: how their cost is spread, and a list to play any of them from."""

from typing import Any

import numpy as np
from PySide6.QtCore import Qt, Signal

from gui.tables.report import Line, ReportView
from gui.theme import colours
from gui.widgets.chart import Chart
from lanewise.project import wording
from lanewise.project.results.schedule import Schedule, Week

AVERAGE = -1
"""This stands in for a scenario's number, and means the expected flows and stock."""


class SpreadChart(Chart):
    """Each scenario has a bar as wide as it is likely, from the cheapest to the dearest."""

    chosen = Signal(int)

    def __init__(self) -> None:
        super().__init__("Spread of cost")
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setToolTip("The cost of each scenario, with the average dashed. Click one to play it.")
        self._weeks: tuple[Week, ...] = ()
        self._order: list[int] = []
        self._marked = AVERAGE

    def present(self, weeks: tuple[Week, ...], marked: int) -> None:
        self._weeks, self._marked = weeks, marked
        self._order = sorted(range(len(weeks)), key=lambda number: weeks[number].cost.total)
        self.refresh()

    def build(self) -> None:
        import pyqtgraph

        self._bars = pyqtgraph.BarGraphItem(x0=[], x1=[], height=[])
        self._average = pyqtgraph.InfiniteLine(angle=0)
        self.plot.addItem(self._bars)
        self.plot.addItem(self._average)
        self.plot.getAxis("bottom").setTicks([[(0.15, "Cheapest"), (0.85, "Dearest")]])
        self.plot.getAxis("bottom").setStyle(tickLength=0)
        self.plot.setXRange(0, 1, padding=0.02)
        self.plot.scene().sigMouseClicked.connect(self._choose)

    def draw(self) -> None:
        if not self._weeks:
            return
        theme, costs = colours(), np.array([self._weeks[number].cost.total for number in self._order])
        edges = np.append(0, self._right_edges())
        shades = [theme.highlight if number == self._marked else theme.accent for number in self._order]
        outline = theme.surface if len(costs) <= 60 else theme.accent
        self._bars.setOpts(x0=edges[:-1], x1=edges[1:], height=costs, brushes=shades, pen=outline)
        self._average.setPos(np.diff(edges) @ costs)
        self._average.setPen(theme.text, style=Qt.PenStyle.DashLine)
        self.plot.setYRange(0, costs[-1] or 1)

    def _right_edges(self) -> Any:
        return np.cumsum([self._weeks[number].probability for number in self._order])

    def _choose(self, click: Any) -> None:
        share = self.plot.plotItem.vb.mapSceneToView(click.scenePos()).x()
        if self._weeks and 0 <= share <= 1:
            self.chosen.emit(self._order[int(np.searchsorted(self._right_edges()[:-1], share))])


class WeekList(ReportView):
    """Its first line is the average, so scenario `n` is on line `n + 1`."""

    def __init__(self) -> None:
        headers = ["Scenario", ">Chance", ">Cost", ">Express", ">Holding", "Overflow"]
        super().__init__("Scenarios", headers, stretch=len(headers) - 1)
        self.explain_headers(
            {
                "Chance": "How likely the scenario is.",
                "Express": "The part of the cost that goes to express.",
                "Holding": "The part of the cost that goes to storage at hubs.",
                "Overflow": "The hubs whose storage is exceeded, and by what volume.",
            }
        )

    def present(self, schedule: Schedule | None, marked: int) -> None:
        if not (schedule and schedule.uncertainty):
            self.set_lines([])
            return
        average = Week("Average", 1.0, schedule.cost, (), {})
        self.set_lines([_line(week, schedule.currency) for week in (average, *schedule.uncertainty.weeks)])
        self.mark(marked + 1)


def _line(week: Week, currency: str) -> Line:
    overflow = ", ".join(f"{hub} by {wording.amount(volume, 1)}" for hub, volume in week.overflow.items())
    costs = [
        wording.money(cost, currency, week.cost.total)
        for cost in (week.cost.total, week.cost.express, week.cost.holding)
    ]
    return Line(
        (week.name, wording.percent(week.probability), *costs, overflow), tone="warning" if overflow else ""
    )
