"""The right of the workspace: the cost, what it saves and how it came down, or else why there is no plan."""

from collections.abc import Callable

from PySide6.QtCore import QModelIndex, QSignalBlocker, Qt, Signal, Slot
from PySide6.QtWidgets import QListWidget, QSizePolicy, QTabBar, QWidget

from gui.network.map.scene import State
from gui.network.schedule.cost_split import CostSplit
from gui.network.schedule.weeks import SpreadChart
from gui.widgets.headline import Headline
from gui.widgets.parts import button, column, label, named, panel, row, tooltip
from gui.widgets.progress_chart import ProgressChart
from gui.widgets.scrolling import scrolling
from lanewise.network.history.rows import is_history
from lanewise.network.planning.explanations import NoPlanError
from lanewise.network.schedule import summary, uncertainty
from lanewise.network.trucks import truck_types_of
from lanewise.project import wording
from lanewise.project.problems import Problem
from lanewise.project.project import Project
from lanewise.project.results.schedule import Schedule


def _verdict(schedule: Schedule, state: State) -> tuple[str, str]:
    """Return what is known of the schedule, and the tone in which to say it."""
    if state == "outdated":
        return "Out of date: press Plan again", "warning"
    if summary.is_stopgap(schedule):
        return summary.verdict(schedule), "warning"
    return summary.verdict(schedule), "good" if schedule.status == "optimal" else "muted"


class ResultsPanel(QWidget):
    reason_chosen = Signal(object)
    today_chosen = Signal(bool)
    """The user asked for today's schedule, or else for the plan."""

    def __init__(self, plan_the_rest: Callable[[], None]) -> None:
        super().__init__()
        self._reasons: tuple[Problem, ...] = ()
        self.switch = named(QTabBar(expanding=False, drawBase=False), "Which schedule is shown")
        for title in ("Plan", "Today"):
            self.switch.addTab(title)
        self.switch.currentChanged.connect(self._switch)
        self.headline = Headline()
        self.caveats = label(role="warning", wrap=True)
        self.cost_split = CostSplit()
        self.facts = label(role="muted", wrap=True)
        self.chart = ProgressChart("Cost")
        self.findings = label(wrap=True)
        self.spread = SpreadChart()
        for chart in (self.chart, self.spread):  # They give way before the panel has to scroll.
            chart.setMaximumHeight(280)
            chart.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Ignored)
        self.reasons = named(QListWidget(), "Why there is no plan")
        self.reasons.setWordWrap(True)
        self.reasons.setTextElideMode(Qt.TextElideMode.ElideNone)
        self.reasons.setResizeMode(QListWidget.ResizeMode.Adjust)
        self.reasons.setAlternatingRowColors(True)
        self.reasons.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.reasons.clicked.connect(self._choose_reason)
        self.reasons.activated.connect(self._choose_reason)
        self.rest_button = button("Plan the rest", plan_the_rest, "play", "primary")
        self.foot = row()
        """This row is for the buttons that hand the schedule out."""
        parts = self.headline, self.rest_button, self.caveats, self.findings, self.cost_split, self.facts
        layout = column(*parts, spacing=8)
        for roomy in (self.chart, self.spread, self.reasons):
            layout.addWidget(roomy, 100)
        layout.addStretch(1)
        column(self.switch, scrolling(panel(layout)), self.foot, margin=8, spacing=8, on=self)

    def offer_switch(self, has_both: bool, shows_today: bool) -> None:
        with QSignalBlocker(self.switch):
            self.switch.setCurrentIndex(shows_today)
        self.switch.setVisible(has_both)

    def present(self, schedule: Schedule, state: State) -> None:
        verdict, tone = _verdict(schedule, state)
        title = "Best so far" if state == "improving" else summary.title(schedule)
        self.headline.present(
            ", ".join(filter(None, [title, summary.scope(schedule)])),
            summary.price(schedule),
            "\n".join(summary.savings(schedule)),
            verdict,
            tone,
        )
        self._show_parts(schedule, is_final=state != "improving")
        if schedule.uncertainty and state != "improving":
            self.chart.hide()
            self.spread.show()

    def present_advice(self, project: Project) -> None:
        steps = (
            (
                not project.has("network"),
                "Paste a list of shipments on the left, and its hubs are made for you. "
                "Or type a town's name above the map.",
            ),
            (
                is_history(project),
                "The shipments are a history. Press Choose weeks below them to get hubs and a typical week.",
            ),
            (
                len(project.hubs) < 2,
                "Add hubs: type a town's name above the map, or click with the Hub tool.",
            ),
            (not project.lanes, "Join the hubs: press Fill in lanes, or draw them with the Lane tool."),
            (not project.shipments, "Type or paste the period's loads under Shipments."),
            (
                not truck_types_of(project),
                "Under Plan, give the volume that a truck carries and its fixed cost.",
            ),
            (True, "Press Plan to find the cheapest trucks and express, and watch them move."),
        )
        self.headline.present("No schedule yet", detail=next(advice for due, advice in steps if due))
        self._show_parts(None)

    def present_waiting(self) -> None:
        self.headline.present("No schedule yet", detail="The first one is on its way.")
        self._show_parts(None)

    def present_refusal(self, error: NoPlanError, edited_since: bool, of_today: bool) -> None:
        """The causes stay listed while the planner works through them."""
        detail = "Click a cause to mend it."
        if error.leave_out:
            detail += f" The rest can be planned without {wording.count(len(error.leave_out), 'shipment')}."
        title, again = ("Today's schedule", "Price it") if of_today else ("", "Plan")
        figure = "It cannot run" if of_today else "No plan exists"
        verdict = f"Edited since: press {again} again" if edited_since else ""
        self.headline.present(title, figure, detail, verdict, "warning")
        self._show_parts(None, error)

    def _show_parts(
        self, schedule: Schedule | None, error: NoPlanError | None = None, is_final: bool = True
    ) -> None:
        """What takes loading each truck to find out is left until the schedule is final."""
        self.cost_split.present(
            summary.cost_split(schedule) if schedule else {}, schedule.currency if schedule else ""
        )
        facts, caveats = [], []
        if schedule and is_final:
            facts = [
                summary.fleet_facts(schedule),
                *summary.type_facts(schedule),
                *summary.distance_facts(schedule),
            ]
            caveats = [*summary.caveats(schedule), *uncertainty.warnings(schedule)]
        if schedule:
            facts.append(summary.effort(schedule))
        findings = [f"• {line}" for line in uncertainty.findings(schedule)] if schedule else []
        self.facts.setToolTip(tooltip(summary.solver_counts(schedule)) if schedule else "")
        self.spread.hide()
        for line, texts in ((self.facts, facts), (self.caveats, caveats), (self.findings, findings)):
            line.setText("\n".join(texts).strip())
            line.setVisible(bool(texts))
        self.chart.setVisible(bool(schedule and self.chart.points))
        if (reasons := error.reasons if error else ()) != self._reasons:
            self._reasons = reasons
            self.reasons.clear()
            self.reasons.addItems([reason.cause[0].upper() + reason.cause[1:] for reason in reasons])
        self.reasons.setVisible(error is not None)
        self.rest_button.setVisible(bool(error and error.leave_out))

    @Slot(int)
    def _switch(self, tab: int) -> None:
        self.today_chosen.emit(bool(tab))

    @Slot(QModelIndex)
    def _choose_reason(self, index: QModelIndex) -> None:
        self.reason_chosen.emit(self._reasons[index.row()])
