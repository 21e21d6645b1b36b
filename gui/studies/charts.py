"""A study's figures against what was varied."""

import html
import math
from itertools import pairwise
from typing import Any

import numpy as np
from PySide6.QtCore import QPointF, QSize, Qt, Signal
from PySide6.QtWidgets import QGridLayout, QWidget

from gui.theme import colours, cost_colours
from gui.widgets.chart import Chart
from gui.widgets.parts import column, label, panel
from lanewise.project import wording
from lanewise.project.results.studies import Study
from lanewise.studies.catalogue import graphs_of, has_named_runs
from lanewise.studies.design import Graph
from lanewise.studies.report import field_of

_COLUMNS = 2
_TICK_GAP = 6


def _places_of(study: Study) -> list[float]:
    """Where each run is drawn. Today's stands apart on the right if it has no place along the axis."""
    values = [run.value for run in study.runs if run.value is not None] or [0.0]
    apart = values[-1] + max(_least_step(values), (values[-1] - values[0]) / 4)
    return [apart if run.value is None else run.value for run in study.runs]


def _least_step(places: list[float]) -> float:
    return min((after - before for before, after in pairwise(places)), default=1.0)


class StudyChart(Chart):
    run_chosen = Signal(int)

    def __init__(self, graph: Graph) -> None:
        super().__init__(graph.title)
        self.setMinimumHeight(170)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setToolTip("Click a point to open its plan")
        self._graph = graph
        self._study: Study | None = None
        self._places: list[float] = []

    def sizeHint(self) -> QSize:
        """Beside a caption that wraps, a chart gets the height that it asks for, and a plot asks for much."""
        return QSize(300, 200 if self._graph.caption else self.minimumHeight())

    def present(self, study: Study) -> None:
        self._study, self._places = study, _places_of(study)
        self.refresh()

    def build(self) -> None:
        import pyqtgraph

        self._bars = [pyqtgraph.BarGraphItem(x=[], height=[], width=1) for _ in self._graph.figures]
        self._curves = [pyqtgraph.PlotDataItem(symbol="o", symbolSize=9) for _ in self._graph.figures]
        self.today = pyqtgraph.InfiniteLine(label="today", labelOpts={"position": 0.95})
        for item in (self.today, *self._bars, *self._curves):
            self.plot.addItem(item)
        if len(self._bars) > 1:
            self.show_key(
                {each.title: bars for each, bars in zip(self._graph.figures, self._bars, strict=True)}
            )
        self.plot.scene().sigMouseClicked.connect(self._choose_run)
        self.plot.plotItem.vb.sigResized.connect(self._label_runs)

    def draw(self) -> None:
        if not (study := self._study):
            return
        places, step = self._places, _least_step(self._places)
        highest = self._draw_figures(study, 0.7 * step)
        self._mark_today(study)
        lead = self._graph.figures[0]
        title = field_of(lead, study).title if lead.kind == "length" else self._graph.title
        if lead.kind == "money":
            title = wording.with_unit(title, study.currency)
        self.plot.setTitle(html.escape(title), color=colours().text)
        self.plot.setXRange(places[0] - 0.6 * step, places[-1] + 0.6 * step, padding=0.02)
        self.plot.setYRange(0, 1.16 * highest or 1, padding=0.03)
        self._label_runs()

    def _mark_today(self, study: Study) -> None:
        self.today.setVisible(study.today is not None)
        for place, run in zip(self._places, study.runs, strict=True):
            if run.is_today:
                self.today.setPos(place)
        self.today.setPen(colours().muted, style=Qt.PenStyle.DashLine)
        self.today.label.setColor(colours().muted)

    def _label_runs(self) -> None:
        """Label the runs so that no two labels touch: shorten names, and leave out crowded numbers."""
        if not (self._study and self.plot):
            return
        runs, metrics = self._study.runs, self.fontMetrics()
        if not has_named_runs(self._study):
            last = [run for run in runs if run.value is not None][-1:]
            texts = [run.label if run in last else run.label.removesuffix(" %") for run in runs]
        else:
            room = int(self.plot.plotItem.vb.width() / (len(runs) + 0.4)) - 2 * _TICK_GAP
            texts = [metrics.elidedText(run.label, Qt.TextElideMode.ElideMiddle, room) for run in runs]
        ticks, taken_from = [], math.inf
        for at, text in reversed(list(enumerate(texts))):
            middle, half = self.pixel_of(at).x(), metrics.horizontalAdvance(text) / 2
            if middle + half + _TICK_GAP <= taken_from:
                ticks.append((self._places[at], text))
                taken_from = middle - half
        self.plot.getAxis("bottom").setTicks([ticks[::-1]])

    def _draw_figures(self, study: Study, width: float) -> float:
        """Draw lines along a sweep, and bars for parts of a whole and for named runs.

        Return the highest point.
        """
        graph, theme = self._graph, colours()
        as_bars = graph.stacked or has_named_runs(study)
        shades = cost_colours() if graph.stacked else (theme.accent, theme.highlight, theme.series[2])
        floor = dict.fromkeys(self._places, 0.0)
        on_axis = {run.value for run in study.runs}
        highest = 0.0
        for at, (name, *_) in enumerate(graph.figures):
            runs = zip(self._places, study.runs, strict=True)
            known = {place: run.figures[name] for place, run in runs if name in run.figures}
            bars, line = (known, {}) if as_bars else ({}, known)
            shade = shades[at % len(shades)]
            self._bars[at].setOpts(
                x=list(bars),
                y0=[floor[place] for place in bars],
                height=list(bars.values()),
                width=width,
                brush=shade,
                pen=theme.surface,
            )
            self._curves[at].setPen(shade, width=2)
            joins_next = np.array([place in on_axis for place in [*line, None][1:]], dtype=bool)
            self._curves[at].setData(
                list(line), list(line.values()), connect=joins_next, symbolBrush=shade, symbolPen=None
            )
            highest = max([highest, *(floor[place] + value for place, value in known.items())])
            if graph.stacked:
                floor |= {place: floor[place] + value for place, value in known.items()}
        return highest

    def tick_text(self, value: float) -> str:
        kind = self._graph.figures[0].kind
        if kind == "share":
            return f"{100 * value:g} %"
        return "" if kind == "count" and value % 1 else super().tick_text(value)

    def pixel_of(self, run: int) -> QPointF:
        """Return the point of the plot halfway up above a run's place."""
        assert self._study
        view = self.plot.plotItem.vb
        point: QPointF = view.mapViewToScene(QPointF(self._places[run], view.viewRect().center().y()))
        return point

    def _choose_run(self, click: Any) -> None:
        if self._study and self.plot.plotItem.vb.sceneBoundingRect().contains(click.scenePos()):
            runs = range(len(self._study.runs))
            self.run_chosen.emit(
                min(runs, key=lambda run: abs(self.pixel_of(run).x() - click.scenePos().x()))
            )


class ChartGrid(QWidget):
    """Each chart is made once, and shown whenever a study has its graph."""

    run_chosen = Signal(int)

    def __init__(self) -> None:
        super().__init__()
        self.charts: dict[Graph, StudyChart] = {}
        self._cells: dict[Graph, QWidget] = {}
        self._shown: tuple[Graph, ...] = ()
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)

    def present(self, study: Study) -> None:
        graphs = graphs_of(study)
        if graphs != self._shown:
            self._arrange(graphs)
        for graph in graphs:
            self.charts[graph].present(study)

    def _arrange(self, graphs: tuple[Graph, ...]) -> None:
        for graph in self._shown:
            self._grid.removeWidget(self._cells[graph])
            self._cells[graph].hide()
        for at, graph in enumerate(graphs):
            if graph not in self.charts:
                self._add(graph)
            self._grid.addWidget(self._cells[graph], *divmod(at, _COLUMNS))
            self._cells[graph].show()
        self._shown = graphs

    def _add(self, graph: Graph) -> None:
        self.charts[graph] = chart = StudyChart(graph)
        chart.run_chosen.connect(self.run_chosen)
        cell = column(spacing=2)
        cell.addWidget(chart, 1)
        if graph.caption:
            cell.addLayout(column(label(graph.caption, "muted", wrap=True), margin=6))
        self._cells[graph] = panel(cell)
