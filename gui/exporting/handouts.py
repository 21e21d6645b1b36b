"""What each workspace can print and export."""

from collections.abc import Callable
from dataclasses import dataclass

from gui import warm_up
from gui.exporting.sheet_options import remembered_style
from gui.widgets.waiting import CancelledError, tick_of
from lanewise.network.schedule.changes import Change, can_compare, changes_against_today
from lanewise.project.project import Project
from lanewise.project.results.routing import Routing
from lanewise.project.results.schedule import Schedule
from lanewise.reports import hubs, network, trucks
from lanewise.reports.changes import changes_report
from lanewise.reports.day import day_report
from lanewise.reports.picking import picking_report
from lanewise.reports.report import Report
from lanewise.reports.walking_order import walking_order, walking_order_report
from lanewise.warehouse.day.figures import current_day
from solvers.control import Control


@dataclass(frozen=True)
class Handout:
    title: str
    make: Callable[[Control[float]], Report]
    """This builds the report, in a worker thread."""
    obstacle: str = ""
    """What the user has to do before the report can be made, if anything."""
    has_sheet_options: bool = False
    is_for_reading: bool = False
    """Whether a PDF is proposed, and not a workbook."""


def picking_handouts(project: Project, routing: Routing, order: str) -> list[Handout]:
    style = remembered_style()

    def sequence(control: Control[float]) -> Report:
        warm_up.PICKING.start()
        if not warm_up.PICKING.wait(control):
            raise CancelledError
        return walking_order_report(project, walking_order(project, control.cancelled, tick_of(control)))

    def sheets(title: str, only: str | None) -> Handout:
        is_routed = bool(routing.orders) if only is None else only in routing.orders
        obstacle = "" if is_routed and "warehouse" not in project.results.outdated else "Route first"
        return Handout(title, lambda _: picking_report(project, routing, only, style), obstacle, True)

    return [
        sheets("Pick sheets of all orders", None),
        sheets("Pick sheet of this order", order),
        Handout("Walking order of all locations", sequence, "" if project.orders else "Add orders first"),
    ]


def day_handout(project: Project, method: str) -> Handout:
    day = current_day(project, method)

    def make(_control: Control[float]) -> Report:
        assert day
        return day_report(project, day)

    return Handout("Day report", make, "" if day else "Route first")


def network_handouts(project: Project, schedule: Schedule | None) -> list[Handout]:
    def handout(title: str, report_on: Callable[[Schedule], Report]) -> Handout:
        def make(_control: Control[float]) -> Report:
            assert schedule
            return report_on(schedule)

        return Handout(title, make, "" if schedule else "Plan first")

    def changes(plan: Schedule) -> list[Change]:
        return changes_against_today(project, plan) if can_compare(project, plan) else []

    handouts = [
        handout("The whole plan", lambda plan: network.network_report(plan, changes(plan))),
        handout("Timetable of all lanes", trucks.lane_timetable),
        handout("Truck timetables", trucks.timetables),
        handout("Hub boards", hubs.boards),
        handout("Hub manifests", hubs.manifests),
        handout("Cost report", network.cost_report),
    ]
    if schedule and can_compare(project, schedule):
        handouts.append(handout("Changes against today", lambda plan: changes_report(plan, changes(plan))))
    return handouts
