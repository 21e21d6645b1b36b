"""Plans that came with a promised figure. Route keeps such a plan unless it finds a better one."""

from collections.abc import Sequence
from dataclasses import replace

from lanewise.project.project import Project
from lanewise.project.results.routing import TODAY, Comparison, Routing, Tour
from lanewise.project.tables.warehouse_settings import WarehouseSettings
from lanewise.warehouse.floor_plan.geometry import NOWHERE, floor_of
from lanewise.warehouse.routing.turns import turns_of
from lanewise.warehouse.stock.expiry import takes_expired_stock
from lanewise.warehouse.working_hours import WorkingHours
from solvers.picking.day.shifts import TIME_TOLERANCE


def with_promise(project: Project, plan: Routing) -> Project:
    """Make a plan that was worked out for these very tables the project's result."""
    if not tours_fit(plan.tours, project):
        return project
    comparison = Comparison({plan.method: replace(plan, promised=True)})
    if plan.method == TODAY:
        comparison = Comparison().with_today(plan, project.todays_way)
    return project.with_result("warehouse", comparison, project)


def tours_fit(tours: Sequence[Tour], project: Project) -> bool:
    """Whether the tables have all that these tours name, and allow what they pick."""
    floor = floor_of(project)
    bins = [floor.location_index.get(code) for code in {s.location for tour in tours for s in tour.stops}]
    return (
        {aisle for tour in tours for aisle, _, _ in tour.walk} <= floor.walkways.aisle_index.keys()
        and all(row is not None and floor.aisle[row] != NOWHERE for row in bins)
        and {order for tour in tours for order in tour.orders} <= {line.order for line in project.orders}
        and not takes_expired_stock(project, (stop for tour in tours for stop in tour.stops))
    )


def no_worse_than(
    promised: Routing, found: Routing, hours: WorkingHours | None, settings: WarehouseSettings
) -> Routing:
    """The plan that picks more, or else has fewer late orders, or else takes less time."""

    def rank(plan: Routing) -> tuple[float, ...]:
        late = _late_orders(plan.tours, hours, settings) if hours else 0
        return -len(plan.orders), plan.units_short, late, round(plan.duration(settings), 6)

    return replace(min(found, promised, key=rank), promised=True)


def _late_orders(tours: Sequence[Tour], hours: WorkingHours, settings: WarehouseSettings) -> int:
    return len(
        {
            order
            for number, turn in turns_of(tours, hours, settings).items()
            for order in tours[number].orders
            if turn.start + tours[number].duration(settings) > hours.due_by(order) + TIME_TOLERANCE
        }
    )
