"""The Network workspace: ties the tables, the map and the results together."""

from itertools import combinations

from PySide6.QtCore import Slot

from gui import warm_up
from gui.document import Document
from gui.exporting.handouts import Handout, network_handouts
from gui.exporting.menus import HandoutButtons
from gui.network.inputs.demand_form import DemandForm
from gui.network.inputs.operating_rules import OperatingRules
from gui.network.inputs.period_form import PeriodForm
from gui.network.inputs.tabs import InputTabs
from gui.network.map.arcs import Ends
from gui.network.map.lanes import Leg
from gui.network.map.scene import State
from gui.network.map.stage import Stage
from gui.network.map.tools import Selection
from gui.network.run import PlanRun
from gui.network.schedule.details import Details
from gui.network.schedule.results import ResultsPanel
from gui.network.schedule.weeks import AVERAGE
from gui.widgets.collapsible_section import Fold
from gui.widgets.parts import button, column, commit_typing, label, panel, row
from gui.widgets.settings_form import SettingsForm
from gui.widgets.solver_options import SolverOptions
from gui.workspace import Workspace
from lanewise.network.history.rows import is_history
from lanewise.network.planning.planner import DEFAULT_TIME_LIMIT
from lanewise.network.schedule.filters import ScheduleFilter
from lanewise.project.memo import memoised
from lanewise.project.problems import Problem
from lanewise.project.project import Project
from lanewise.project.results.schedule import TODAY, Schedule, Week
from lanewise.project.tables.network import Shipment
from solvers.network.methods import METHODS

_TRUCK_SETTINGS = "truck_capacity", "truck_fixed_cost"
_in_week = memoised()(Schedule.in_week)
"""The views redraw only for another object."""


def _needs_truck_settings(project: Project) -> bool:
    """Truck types take their place. Settings that are given all the same stay in sight, to be cleared."""
    return not project.truck_types or any(name in _TRUCK_SETTINGS for name, _ in project.settings)


class NetworkWorkspace(Workspace):
    run_title = "Plan"
    panel_titles = "Tables and settings", "Results"

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.plan_button = button("Plan", self.run, "play", "primary", "Plan trucks and express (F5)")
        self.options = SolverOptions(document, "network", METHODS.values(), DEFAULT_TIME_LIMIT)
        self.trucks = SettingsForm(document, _TRUCK_SETTINGS)
        self.trucks_unused = label(
            "These two are not used while Trucks has rows. Clear them.", "warning", wrap=True
        )
        self.period, self.demand = PeriodForm(document), DemandForm(document)
        self.advanced = Fold("Advanced", self.options)
        self.inputs, self.stage = InputTabs(document, self.price_today), Stage(document)
        self.rules = OperatingRules(document, self.inputs)
        self.details, self.results = Details(document), ResultsPanel(self.plan_the_rest)
        self.hand_out = HandoutButtons(document, self.handouts)
        self.results.foot.addWidget(self.hand_out)
        self._lay_out()
        self._link_views()

        self._run = PlanRun(document, self.job, self.options)
        self._run.advanced.connect(self._show_progress)
        self._run.improved.connect(self._draw_progress)
        self._run.answering.connect(self._turn_to)
        self._run.answered.connect(self.stage.playback.play)
        self._run.cleared.connect(self._refresh)
        self._run.cleared.connect(self._show_reasons)
        document.replacing.connect(self.details.forget)
        document.follow(self, self._refresh)
        warm_up.NETWORK.start()

    def run(self) -> None:
        self._plan(self.options.method)

    def price_today(self) -> None:
        self._plan(TODAY)

    def plan_the_rest(self) -> None:
        self._plan(self._run.method, the_rest=True)

    def handouts(self) -> list[Handout]:
        schedule, state = self._stored()
        return network_handouts(self.document.project, schedule if state == "finished" else None)

    def hide_inputs(self) -> None:
        super().hide_inputs()
        self.stage.hide_editing()
        self.details.trips.hide_editing()

    def reveal(self, problem: Problem) -> None:
        self.left.unfold()
        self.details.enlarge_button.setChecked(False)
        if problem.table != "settings":
            self.details.filters.clear()
            self.inputs.reveal(problem)
            return
        name = self.document.project.settings[problem.row - 1].setting if problem.row else problem.column
        self.rules.reveal(name)
        for form in (self.period, self.demand):
            if name in form.settings.editors:
                form.fold.toggle.setChecked(True)
        for settings in (self.trucks, self.rules.settings, self.period.settings, self.demand.settings):
            if name in settings.editors:
                settings.editors[name].setFocus()

    def _lay_out(self) -> None:
        folds = self.period.fold, self.demand.fold, self.advanced
        for one, other in combinations((self.rules.fold, *folds), 2):
            one.take_turns_with(other)
        toggles = row(*(fold.toggle for fold in folds), None, spacing=0)
        forms = column(toggles, self.period, self.demand, self.advanced, spacing=0)
        top = row(self.plan_button, self.rules.fold.toggle)
        top.setStretchFactor(self.plan_button, 1)
        left = column(top, self.rules, self.trucks, self.trucks_unused, forms, margin=8, spacing=4)
        left.addWidget(self.inputs, 1)
        above = self.arrange_over(panel(left), self.stage, self.results, self.details, (526, 272))
        self.details.enlarge_button.toggled.connect(above.setHidden)
        self.details.hide()

    def _link_views(self) -> None:
        """Select in one view, and the others follow."""
        inputs, stage, details = self.inputs, self.stage, self.details
        stage.selected.connect(self._select)
        inputs.history.lanes_needed.connect(stage.fill_button.click)
        inputs.selected.connect(stage.show_selection)
        inputs.shipments_selected.connect(self._show_shipments)
        details.itineraries.shipment_chosen.connect(inputs.show_shipment)
        details.utilisation.lane_chosen.connect(self._select_lane)
        details.stock.hub_chosen.connect(self._select_hub)
        for view in (details.timetable, details.itineraries):
            view.way_chosen.connect(stage.show_way)
        for chart in (details.timetable, details.stock):
            chart.moment_chosen.connect(stage.go_to_moment)
        stage.moment_changed.connect(details.mark_moment)
        details.filters.changed.connect(self._narrow)
        self.demand.fold.toggle.toggled.connect(inputs.offer_scenarios)
        self.results.reason_chosen.connect(self.reveal)
        self.results.today_chosen.connect(self._show_today)
        self.results.spread.chosen.connect(self._play_week)
        details.weeks.chosen.connect(self._play_listed_week)
        stage.week_box.activated.connect(self._play_listed_week)

    @Slot(object)
    def _select(self, selection: Selection) -> None:
        self.inputs.show_selection(selection)
        self.stage.show_selection(selection)

    @Slot(str)
    def _select_hub(self, hub: str) -> None:
        self._select(Selection(hubs=[hub]))

    @Slot(object)
    def _select_lane(self, lane: Ends) -> None:
        self._select(Selection(lanes=[lane]))

    @Slot(object)
    def _narrow(self, only: ScheduleFilter) -> None:
        self.stage.show_only(only)
        self.inputs.show_only(only, self.stage.canvas.schedule)

    def _plan(self, method: str, the_rest: bool = False) -> None:
        """A plan supersedes a plan and a pricing a pricing, but neither drops the other."""
        if self.job.busy and (method == TODAY) != (self._run.method == TODAY):
            running = "Plan" if method == TODAY else "Price it"
            self.document.noticed.emit(f"{running} is still running. Wait for it, or press Stop.")
            return
        commit_typing()
        if is_history(self.document.project):
            self.inputs.history.choose()
            if is_history(self.document.project):
                return
        self.document.shows_today = method == TODAY
        self.stage.show_way([])
        self._run.start(method, the_rest)

    @Slot()
    def _show_progress(self) -> None:
        schedule = self._run.best_so_far
        assert schedule is not None
        self.results.offer_switch(False, False)
        self.results.chart.present(self._run.chart)
        self.results.present(schedule, "improving")

    @Slot()
    def _draw_progress(self) -> None:
        self.stage.show_schedule(self._run.best_so_far, "improving")
        self.details.present(None)
        self._list_weeks(None)

    @Slot()
    def _show_reasons(self) -> None:
        """Only the results say why there is no plan."""
        if self._run.refusal:
            self.right.unfold()

    @Slot(object)
    def _turn_to(self, answer: Schedule) -> None:
        self.document.current_week, self.document.shows_today = AVERAGE, answer.method == TODAY

    @Slot()
    def _refresh(self) -> None:
        project, best = self.document.project, self._run.best_so_far
        schedule, state = (best, "improving") if best else self._stored()
        week = self._list_weeks(None if best else schedule)
        played = _in_week(schedule, week) if schedule and week else schedule
        self.stage.show_schedule(played, state)
        has_details = self._stored()[0] is not None
        if not has_details:
            self.details.forget()
        self.details.present(None if best else played)
        self.details.setVisible(has_details)
        self.inputs.show_only(self.details.filters.chosen, played)
        self._show_truck_settings(project)
        if best:
            self.results.present(best, state)
        else:
            self._present_outcome(project, schedule, state)

    def _show_truck_settings(self, project: Project) -> None:
        is_shown, is_unused = _needs_truck_settings(project), bool(project.truck_types)
        self.trucks.setVisible(is_shown)
        self.trucks_unused.setVisible(is_shown and is_unused)
        for editor in self.trucks.editors.values():
            font = editor.font()
            font.setStrikeOut(is_unused)
            editor.setFont(font)

    def _stored(self) -> tuple[Schedule | None, State]:
        """Return today's schedule if that was asked for or there is no other, and otherwise the plan."""
        results = self.document.project.results
        if results.today and (self.document.shows_today or not results.network):
            return results.today, "finished"
        return results.network, "outdated" if "network" in results.outdated else "finished"

    def _present_outcome(self, project: Project, schedule: Schedule | None, state: State) -> None:
        stored = project.results
        refuses_today = self._run.refusal is not None and self._run.method == TODAY
        shows_today = refuses_today or schedule is not stored.network
        self.results.offer_switch(bool(stored.network and (stored.today or refuses_today)), shows_today)
        self.results.chart.present(() if shows_today else stored.charts.get("network", ()))
        if self._run.refusal:
            edited = project.differs(self._run.basis, "network")
            self.results.present_refusal(self._run.refusal, edited, refuses_today)
        elif schedule:
            self.results.present(schedule, state)
        elif self.job.busy:
            self.results.present_waiting()
        else:
            self.results.present_advice(project)

    @Slot(bool)
    def _show_today(self, today: bool) -> None:
        self.document.shows_today, self._run.refusal = today, None
        self.stage.show_way([])
        self._refresh()

    def _list_weeks(self, schedule: Schedule | None) -> Week | None:
        """Offer the schedule's scenarios in every view, and return the one that is chosen."""
        weeks = schedule.uncertainty.weeks if schedule and schedule.uncertainty else ()
        if self.document.current_week >= len(weeks):
            self.document.current_week = AVERAGE
        self.results.spread.present(weeks, self.document.current_week)
        self.details.present_weeks(schedule, self.document.current_week)
        self.stage.offer_weeks(
            [line.cells[0] for line in self.details.weeks.lines], self.document.current_week + 1
        )
        return None if self.document.current_week == AVERAGE else weeks[self.document.current_week]

    @Slot(int)
    def _play_listed_week(self, line: int) -> None:
        self._play_week(line - 1)

    @Slot(int)
    def _play_week(self, week: int) -> None:
        self.document.current_week = week
        self._refresh()
        self.stage.playback.play()

    @Slot(object)
    def _show_shipments(self, shipments: list[Shipment]) -> None:
        """Show their ways if they are planned, and otherwise only their ends."""
        names, schedule = {shipment.shipment for shipment in shipments}, self.stage.canvas.schedule
        flows = [flow for flow in schedule.flows if flow.shipment in names] if schedule else []
        legs: list[Leg] = [((flow.origin, flow.destination), flow.mode) for flow in flows]
        self.stage.show_way(legs, {hub for each in shipments for hub in (each.origin, each.destination)})
        if shipments:
            self.details.mark_shipment(shipments[0].shipment)
