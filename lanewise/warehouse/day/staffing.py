"""How many pickers each shift needs so that no order is late, and how sure that is."""

import math
from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from lanewise.project import wording
from lanewise.project.edits import set_setting
from lanewise.project.problems import InputError
from lanewise.project.project import Project
from lanewise.project.results.routing import TODAY, Comparison, Routing
from lanewise.project.tables.warehouse_settings import WarehouseSettings
from lanewise.warehouse.day.lateness import Cause, beyond_saving, seconds_alone
from lanewise.warehouse.day.roster import roster_of
from lanewise.warehouse.routing.router import Progress, Router
from lanewise.warehouse.routing.turns import within_shifts
from lanewise.warehouse.working_hours import WorkingHours, working_hours
from solvers.control import Control
from solvers.picking.batching.problem import BatchProgress
from solvers.picking.day.problem import DayPlan, DayProblem
from solvers.picking.day.staffing import (
    MOST_PICKERS,
    Crews,
    Workload,
    fewest_crews,
    leanest_day,
    staffed,
    with_crew,
)

_SHARE_FOR_ORDERS_ALONE = 0.15
_SHARE_FOR_THE_PLAN = 0.9
_NOT_FOUND = "No number of pickers was found that leaves no order late. Allow more time, and ask again."


class Crew(NamedTuple):
    shift: str
    now: int
    needed: int
    is_proven: bool
    """Whether one fewer is impossible while the other shifts have what they need."""

    @property
    def proof(self) -> str:
        return "Fewer is impossible" if self.is_proven else "No plan found with fewer"


@dataclass(frozen=True)
class Staffing:
    crews: tuple[Crew, ...]
    beyond_saving: Mapping[str, Cause]
    """These orders are late with any number of pickers."""
    project: Project
    """The project with these crews, and with the plan that shows that they are enough."""

    @property
    def is_as_now(self) -> bool:
        return all(crew.needed == crew.now for crew in self.crews)

    def applied_to(self, project: Project) -> Project:
        """Give the crews and their plan to a project that is solved like the one that was asked about."""
        edited = with_crews(project, tuple(crew.needed for crew in self.crews))
        return edited.with_result("warehouse", self.project.results.warehouse, edited)

    def facts(self) -> Iterator[str]:
        for crew in self.crews:
            yield f"{crew.shift}: {wording.count(crew.needed, 'picker')} (now {crew.now}). {crew.proof}."
        for cause in dict.fromkeys(self.beyond_saving.values()):
            orders = [order for order, own in self.beyond_saving.items() if own is cause]
            yield f"No number of pickers saves {wording.listed(orders, 'or')}: {cause.value}."

    def to_dict(self) -> dict[str, Any]:
        return {
            "shifts": [
                {"shift": crew.shift, "pickers": crew.needed, "now": crew.now, "proven": crew.is_proven}
                for crew in self.crews
            ],
            "beyond_saving": [{"order": o, "cause": cause.value} for o, cause in self.beyond_saving.items()],
        }


def fewest_pickers(project: Project, control: Control[Progress]) -> Staffing:
    """Raises `InputError` if nothing can be late, or if time runs out before any crews will do."""
    router, hours, settings = (
        Router(project).with_a_cart_each(),
        working_hours(project),
        project.warehouse_settings,
    )
    if not hours.due:
        raise InputError("No order has a due time or a release, so none can be late. Give the orders either.")
    alone = router.route("auto", control.within(_SHARE_FOR_ORDERS_ALONE * control.remaining()))
    causes = {order: beyond_saving(order, s, hours) for order, s in seconds_alone(alone, settings).items()}
    lost = {order: cause for order, cause in causes.items() if cause}
    workload, planning = (
        _workload(alone, lost, hours, settings),
        control.within(_SHARE_FOR_THE_PLAN * control.remaining()),
    )
    if project.is_timed:
        crews, plan = _plan_with_fewest(
            project, workload, lost.keys() | (hours.rank.keys() - causes.keys()), planning
        )
    else:
        plan = Router(project).route("auto", planning) if settings.cart_orders > 1 else alone
        unlimited = roster_of(with_crews(project, (MOST_PICKERS,)), plan)
        lost = {late.order: Cause.SLOW_CART for late in unlimited.late} | lost
        workload = _workload(alone, lost, hours, settings)
        found = fewest_crews(
            hours.shifts, workload, lambda crews: _late(with_crews(project, crews), plan) <= lost.keys()
        )
        crews = found or (MOST_PICKERS,)
    answer = with_crews(project, crews)
    is_cut_short = control.cancelled() and len(plan.orders & alone.orders) < len(hours.rank)
    if is_cut_short or not _late(answer, plan) <= lost.keys():
        raise InputError(_NOT_FOUND)
    comparison = Comparison({"auto": plan}, unbatched={"auto": alone} if settings.cart_orders > 1 else {})
    if not control.cancelled():
        comparison = comparison.with_today(Router(answer).route(TODAY, control), answer.todays_way)
    answer = answer.with_result("warehouse", comparison, answer)
    return Staffing(tuple(_crews(project, crews, workload)), lost, answer)


def with_crews(project: Project, crews: Crews) -> Project:
    if not project.shifts:
        return set_setting(project, "pickers", str(crews[0]))
    rows = zip(project.shifts, crews, strict=True)
    return project.with_tables(shifts=[row._replace(pickers=crew) for row, crew in rows])


def _late(project: Project, routing: Routing) -> set[str]:
    return {late.order for late in roster_of(project, routing).late}


def _plan_with_fewest(
    project: Project, workload: Workload, excused: Collection[str], control: Control[Progress]
) -> tuple[Crews, Routing]:
    """The router is given room for any crews, and its tours are then timed for those that were found."""
    shifts = working_hours(project).shifts
    crews = (1,) * len(shifts)

    def plan_day(problem: DayProblem, orders: Sequence[str], own: Control[BatchProgress]) -> DayPlan:
        nonlocal crews
        numbers = {number for number, order in enumerate(orders) if order in excused}
        if (plan := leanest_day(replace(problem, shifts=shifts), workload, numbers, own)) is None:
            raise InputError(_NOT_FOUND)
        crews = tuple(shift.pickers for shift in plan.shifts)
        return plan

    roomy = with_crews(project, (MOST_PICKERS,) * len(shifts))
    routing = Router(roomy, plan_day=plan_day).route("auto", control)
    return crews, within_shifts(
        routing, working_hours(with_crews(project, crews)), project.warehouse_settings
    )


def _workload(
    alone: Routing, lost: Collection[str], hours: WorkingHours, settings: WarehouseSettings
) -> Workload:
    """A cart walks at least as far as any of its orders would alone, so each is charged its share."""
    trips = Counter(tour.orders[0] for tour in alone.tours)
    skus: dict[str, set[str]] = {}
    shares = dict.fromkeys(trips, 0.0)
    for tour in alone.tours:
        order = tour.orders[0]
        skus.setdefault(order, set()).update(stop.sku for stop in tour.stops)
        is_certain = trips[order] == 1 and not (tour.shares_stock or tour.batched)
        walk = (tour.lower_bound or 0.0) / settings.walking_speed if is_certain else 0.0
        shares[order] = (walk + settings.tour_seconds) / settings.cart_orders
    rows = [
        (hours.ready(order), hours.due_by(order), shares[order] + len(skus[order]) * settings.pick_seconds)
        for order in trips
        if order not in lost and hours.due_by(order) < math.inf
    ]
    return Workload(*np.array(rows, np.float64).reshape(-1, 3).T)


def _crews(project: Project, crews: Crews, workload: Workload) -> Iterator[Crew]:
    shifts = working_hours(project).shifts
    names = [f"{row.start:%H:%M} to {row.end:%H:%M}" for row in project.shifts] or ["All day"]
    for place, (name, shift, crew) in enumerate(zip(names, shifts, crews, strict=True)):
        is_proven = crew == 1 or workload.exceeds(staffed(shifts, with_crew(crews, place, crew - 1)))
        yield Crew(name, shift.pickers, crew, is_proven)
