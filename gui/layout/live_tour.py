"""One order's tour, routed again after every edit, and what the edit did to its length."""

import math
from typing import NamedTuple

from PySide6.QtCore import QTimer, Signal, Slot
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QCheckBox, QComboBox, QWidget

from gui import warm_up
from gui.document import Document
from gui.floor_plan.tour import TourLayer
from gui.jobs import JobRunner
from gui.picking.random_order import add_random_order
from gui.widgets.headline import Headline
from gui.widgets.parts import column, icon_button, named, row
from lanewise.project import wording
from lanewise.project.project import Project
from lanewise.project.results.routing import Routing
from lanewise.project.tables.warehouse import ORDERS
from lanewise.warehouse.floor_plan.geometry import floor_of
from lanewise.warehouse.routing.router import Progress, Router
from solvers.control import Control

_SECONDS = 2.0
_RANDOM_LINES = 15


class _Request(NamedTuple):
    project: Project
    order: str


class _Outcome(NamedTuple):
    project: Project
    order: str
    routing: Routing

    @property
    def units(self) -> float:
        """Tours can be compared only if they pick as much."""
        return sum(stop.quantity for tour in self.routing.tours for stop in tour.stops)


class LiveTour(QWidget):
    redrawn = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.layers: list[TourLayer] = []
        self.job = JobRunner(self)
        self._asked: _Request | None = None
        self._latest: _Outcome | None = None
        self._orders: tuple[str, ...] = ()
        self.shown = QCheckBox("Tour of")
        self.shown.setChecked(True)
        self.shown.setToolTip("Route this order again after every edit")
        self.order = named(QComboBox(minimumContentsLength=8, placeholderText="no order yet"), "Order")
        self.order.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.random_button = icon_button("dice-5-outline", "Add a random order", self._add_random_order)
        self.headline = Headline()
        self.headline.setMinimumHeight(112)
        chooser = row(self.shown, self.random_button)
        chooser.insertWidget(1, self.order, 1)
        column(chooser, self.headline, on=self)

        self._timer = QTimer(self, singleShot=True, interval=150)
        self._timer.timeout.connect(self._route)
        self.shown.toggled.connect(self._refresh)
        self.order.textActivated.connect(self._choose)
        self.job.finished.connect(self._present)
        self.job.refused.connect(self._explain)
        document.replacing.connect(self._forget)
        document.follow(self, self._refresh)

    @property
    def is_settled(self) -> bool:
        return not self._timer.isActive() and not self.job.busy

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()  # Another workspace may have chosen another order.

    @Slot(str)
    def _choose(self, order: str) -> None:
        self._document.current_order = order
        self._refresh()

    @Slot()
    def _refresh(self) -> None:
        project = self._document.project
        if (orders := project.values(ORDERS, ORDERS.column("order"))) is not self._orders:
            self._orders = orders
            self.order.clear()
            self.order.addItems(list(dict.fromkeys(filter(None, orders))))
        self.order.setCurrentIndex(max(self.order.findText(self._document.current_order), 0))
        order = self.order.currentText() if self.shown.isChecked() else ""
        self.headline.setVisible(self.shown.isChecked())
        if (
            self._asked
            and self._asked.order == order
            and project.floors == self._asked.project.floors  # The tour is drawn floor by floor.
            and not project.differs(self._asked.project, "warehouse")
        ):
            return
        self._asked = _Request(project, order)
        self.job.abandon()
        self._draw([])
        if order:
            self._timer.start()
        else:
            self._timer.stop()
            self.headline.present(
                "No order yet",
                detail="With an order, its tour follows each edit. Throw the die for a random one.",
            )

    @Slot()
    def _route(self) -> None:
        if not self._asked:
            return
        project, order = self._asked

        def work(control: Control[Progress]) -> _Outcome | None:
            router = Router(project, [order])
            if not warm_up.wait_for(router, "auto", control):
                return None
            return _Outcome(project, order, router.route("auto", control.within(_SECONDS)))

        warm_up.PICKING.start()
        if not self._latest:
            self.headline.present("Routing…" if warm_up.PICKING.is_ready else warm_up.PREPARING)
        self.job.start("", work)

    @Slot(object)
    def _present(self, outcome: _Outcome | None) -> None:
        if outcome is None:
            return
        routing, settings = outcome.routing, outcome.project.warehouse_settings
        self._draw([TourLayer(floor_of(outcome.project), tour) for tour in routing.tours])
        stops = wording.count(sum(len(tour.stops) for tour in routing.tours), "stop")
        length = wording.distance(routing.length, settings.length_unit)
        figure = f"{length} · {wording.duration(routing.duration(settings))}"
        proof = wording.proof(routing.length, routing.lower_bound, "shortest") if routing.tours else ""
        short = len(routing.shortages)
        missed = f"{wording.count(short, 'line')} cannot be picked in full" if short else ""
        change, tone = _change(self._latest, outcome)
        self.headline.present(
            " · ".join(filter(None, [stops, proof])),
            figure,
            missed if change else "",
            change or missed,
            tone if change else "warning",
        )
        self._latest = outcome

    @Slot(object)
    def _explain(self, refusal: Exception) -> None:
        self.headline.present("No tour yet", detail=str(refusal).splitlines()[0])

    @Slot()
    def _forget(self) -> None:
        self.job.abandon()
        self._asked = self._latest = None

    def _draw(self, layers: list[TourLayer]) -> None:
        if layers or self.layers:
            self.layers = layers
            self.redrawn.emit()

    def _add_random_order(self) -> None:
        add_random_order(self._document, _RANDOM_LINES)


def _change(before: _Outcome | None, after: _Outcome) -> tuple[str, str]:
    """What the edit did to the tour, and in which tone to say it."""
    if not before or before.order != after.order or not math.isclose(before.units, after.units):
        return "", "muted"
    old, new = before.routing.length, after.routing.length
    if abs(new - old) < 0.05 or not old:
        return "The same as before the edit", "muted"
    difference = wording.distance(abs(new - old), after.project.warehouse_settings.length_unit)
    words, tone = ("shorter", "good") if new < old else ("longer", "warning")
    return f"{difference} {words} than before the edit ({wording.percent(abs(new / old - 1))})", tone
