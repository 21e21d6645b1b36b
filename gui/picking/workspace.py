"""The Picking workspace: ties the orders, the floor and the results together."""

from PySide6.QtCore import Slot
from PySide6.QtWidgets import QStackedWidget

from gui.canvas.tool import Tool
from gui.day.shifts import ShiftsPanel
from gui.day.staffing import StaffingPanel
from gui.day.view import DayView
from gui.document import Document
from gui.exporting.handouts import Handout, day_handout, picking_handouts
from gui.exporting.menus import HandoutButtons
from gui.keys import CONTROL
from gui.picking.linked_selection import LinkedSelection
from gui.picking.orders import OrdersPanel
from gui.picking.results import ResultsPanel
from gui.picking.run import RouteRun
from gui.picking.savings_link import SavingsLink
from gui.picking.today import TodayDialog, today_link
from gui.picking.today_run import TodayRun
from gui.picking.tour_floor import TourFloor
from gui.picking.views import ONE_TOUR, THE_DAY, Views
from gui.widgets.collapsible_section import Fold
from gui.widgets.parts import action, button, column, commit_typing, panel, row
from gui.widgets.scrolling import scrolling
from gui.widgets.settings_form import SettingsForm
from gui.widgets.solver_options import SolverOptions
from gui.workspace import Workspace
from lanewise.project.problems import Problem
from lanewise.project.results.routing import TODAY, Comparison, Routing
from lanewise.warehouse.day.roster import Assignment
from lanewise.warehouse.floor_plan.zones import location_zones
from lanewise.warehouse.routing.pick_lists import places_of
from lanewise.warehouse.routing.router import DEFAULT_TIME_LIMIT
from solvers.picking.methods import METHODS

_SETTINGS = (
    "start_depot",
    "end_depot",
    "stock_rule",
    "walking_speed",
    "pick_seconds",
    "length_unit",
)
_DAY_SETTINGS = (
    "cart_orders",
    "cart_weight",
    "cart_volume",
    "zone_picking",
    "wave_hours",
    "tour_seconds",
    "pickers",
    "day_start",
)
_TODAY_SETTINGS = ("today_order", "today_cart_orders", "hourly_cost")
_NO_LINES = "This order has no lines yet. Type or paste some, or click a rack."


class PickingWorkspace(Workspace):
    run_title = "Route"
    panel_titles = "Orders and settings", "Results"

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.method = "auto"
        """The method whose tours are shown."""

        self.route_button = button("Route", self.run, "play", "primary", "Route every order (F5)")
        self.route_one_button = button(
            "This order only", self.route_one, tip=f"Route the chosen order ({CONTROL}+R)"
        )
        self.options = SolverOptions(document, "picking", METHODS.values(), DEFAULT_TIME_LIMIT)
        self.settings = SettingsForm(document, _SETTINGS)
        self.advanced = Fold("Advanced", panel(column(self.options, self.settings)))
        self.day_settings = SettingsForm(document, _DAY_SETTINGS)
        self.shifts = ShiftsPanel(document, self.day_settings)
        self.carts = Fold("Carts and pickers", panel(column(self.day_settings, self.shifts)))
        self.carts.take_turns_with(self.advanced)
        self.staffing = StaffingPanel(document, self.job, self.options)
        self.day = DayView(document, self.staffing, self)
        self.orders, self.floor_view, self.results = (
            OrdersPanel(document),
            TourFloor(document),
            ResultsPanel(),
        )
        self.hand_out = HandoutButtons(document, self.handouts)
        self._run = RouteRun(document, self.job, self.options)
        self._today_run = TodayRun(document, self.job)
        self.today_links = today_link(self.edit_today), today_link(self.edit_today)
        self.results.headline.add_link(self.today_links[0])
        self.day.results.headline.add_link(self.today_links[1])
        self.savings_link = SavingsLink(lambda: self.other_wanted.emit("Savings"))
        self._linked_selection = LinkedSelection(document, self.orders, self.floor_view, self.results)
        self._lay_out()

        self._controls.addAction(action(self, "Route this order", self.route_one, "Ctrl+R"))
        self.floor_view.canvas.addAction(
            action(self, "Play or pause", self.floor_view.playback.toggle, "Space")
        )
        self.orders.order_changed.connect(self._show_order)
        self.results.comparison.method_chosen.connect(self._show_method)
        self.results.comparison.scope.currentIndexChanged.connect(self._refresh)
        self.results.trips.activated.connect(self._show_order)
        self.views.tabs.currentChanged.connect(self._refresh)
        self.day.floor_view.timelines.tour_opened.connect(self._open_tour)
        self.staffing.asked.connect(self._run.give_up_job)
        self._today_run.starting.connect(self._run.give_up_job)
        self._run.advanced.connect(self._show_progress)
        self._run.answered.connect(self._play_answer)
        self.job.stopping.connect(self._compare_after_stop)
        self.job.finished.connect(self._refresh)
        self.job.refused.connect(self._refresh)
        document.replacing.connect(self._forget)
        document.opened.connect(self._show_stored_result)
        document.follow(self, self._refresh)
        self._show_stored_result()

    def run(self) -> None:
        commit_typing()
        if self.document.project.orders:
            self._run.start(None)
        else:
            self.left.unfold()
            self.document.noticed.emit(_NO_LINES)

    def route_one(self) -> None:
        commit_typing()
        if self.document.project.warehouse_settings.cart_orders > 1:
            self.document.noticed.emit("Orders share carts, so they are routed together. Press Route.")
        elif self.orders.chosen_lines:
            self._run.start([self.orders.order])
        else:
            self.document.noticed.emit(_NO_LINES)

    def edit_today(self) -> None:
        dialog = TodayDialog(self.document.project, self)
        if dialog.exec():
            self.document.edit("Set how we work today", dialog.applied_to(self.document.project))
            self._today_run.request()
        dialog.deleteLater()

    def hide_inputs(self) -> None:
        """The list of orders stays, for choosing a tour."""
        self._controls.hide()
        self.orders.hide_editing()
        self.savings_link.setEnabled(False)
        for part in (self.results.comparison, *self.today_links):
            part.hide()
        self.floor_view.canvas.set_tool(Tool())

    def handouts(self) -> list[Handout]:
        sheets = picking_handouts(self.document.project, self._routing, self.orders.order)
        return [*sheets, day_handout(self.document.project, self.method)]

    def reveal(self, problem: Problem) -> None:
        self.left.unfold()
        if problem.table == "settings":
            name = self.document.project.settings[problem.row - 1].setting if problem.row else ""
            if name in _TODAY_SETTINGS:
                self.edit_today()
            else:
                (self.carts if name in _DAY_SETTINGS else self.advanced).toggle.setChecked(True)
        elif problem.table == "shifts":
            self.carts.toggle.setChecked(True)
            self.shifts.reveal(problem)
        else:
            self.orders.reveal(problem)

    def _lay_out(self) -> None:
        buttons = row(self.route_button, self.route_one_button)
        self._controls = panel(column(buttons, self.carts, self.advanced, spacing=2))
        left = column(self._controls, margin=8, spacing=2)
        left.addWidget(scrolling(self.orders), 1)
        results = QStackedWidget()
        results.addWidget(self.results)
        results.addWidget(self.day.results)
        self.views = Views(self.floor_view, self.day.floor_view, results)
        self.arrange(
            panel(left),
            self.views,
            panel(column(results, self.savings_link, self.hand_out, margin=8)),
            (390, 330),
        )

    @property
    def _routing(self) -> Routing:
        comparison = self.document.project.results.warehouse or Comparison()
        return comparison.routings.get(self.method, Routing(self.method))

    @Slot()
    def _refresh(self) -> None:
        project = self.document.project
        outdated = "warehouse" in project.results.outdated
        self.orders.show_tours(() if outdated else self._routing.tours)
        self.route_one_button.setVisible(project.warehouse_settings.cart_orders == 1)
        self.savings_link.present(project)
        self.day_settings.offer(
            "zone_picking", project.warehouse_settings.zone_picking or bool(location_zones(project))
        )
        if self.views.shows_day:
            self.day.present(self.method, self.views.heat_of)
        tour = self.results.present(project, self.method, self.orders.order)
        if tour and not outdated:
            self.floor_view.show_tour(tour)
        else:
            self.floor_view.show_sketch(tour, places_of(project, self.orders.chosen_lines), outdated)
        if self._run.is_searching:
            self._show_progress()
        self._linked_selection.show_candidates()

    @Slot()
    def _show_progress(self) -> None:
        title, figure, verdict = self._run.headline
        for results in (self.results, self.day.results):
            results.headline.present(title, figure, verdict=verdict)
        self.results.chart.present(self._run.chart)
        if self._run.tour:
            self.floor_view.show_best_so_far(self._run.tour)

    @Slot()
    def _compare_after_stop(self) -> None:
        """A search that is stopped skips its rivals, but should still say what it saves."""
        if self._run.is_searching:
            self._today_run.request()

    @Slot(object)
    def _play_answer(self, routing: Routing) -> None:
        if routing.method != self.method:
            self._show_method(routing.method)
        self._suggest_view()
        (self.day.floor_view if self.views.shows_day else self.floor_view).playback.play()

    def _suggest_view(self) -> None:
        project = self.document.project
        if (project.is_timed or project.day_settings.pickers > 1) and len(self._routing.tours) > 1:
            self.views.suggest(THE_DAY)

    @Slot()
    def _show_order(self) -> None:
        before = self.floor_view.tour
        self.floor_view.canvas.select([])
        self._refresh()
        if before is not None and self.floor_view.tour is not before:
            self.floor_view.playback.play()

    @Slot(object)
    def _open_tour(self, assignment: Assignment) -> None:
        self.orders.choose(assignment.tour.orders[0])
        self.results.choose_trip(assignment.number)
        self.views.tabs.setCurrentIndex(ONE_TOUR)

    @Slot(str)
    def _show_method(self, method: str) -> None:
        self.method = method
        if method == TODAY:
            self._today_run.request()
        self._refresh()

    @Slot()
    def _forget(self) -> None:
        self.method = "auto"
        self.views.reset()
        self.floor_view.show_sketch(None)

    @Slot()
    def _show_stored_result(self) -> None:
        """Show a project's result as Route left it, which puts the method that was asked for first."""
        comparison = self.document.project.results.warehouse
        if comparison and comparison.routings:
            self.method = next(iter(comparison.routings))
            self._suggest_view()
            if self.isVisible():
                self._refresh()
