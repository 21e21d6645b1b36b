"""The jobs that `import lanewise` offers, described in docs/api.md."""

from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from datetime import date
from os import PathLike

from lanewise.files.document import checked
from lanewise.files.sources import load
from lanewise.network.demand import with_draws
from lanewise.network.history.choice import typical
from lanewise.network.planning import planner
from lanewise.project.problems import InputError
from lanewise.project.project import Project
from lanewise.project.results.routing import Routing
from lanewise.project.results.savings import Savings
from lanewise.project.results.schedule import Schedule
from lanewise.project.results.slotting import Advice
from lanewise.project.results.studies import Study
from lanewise.studies.design import Limits
from lanewise.studies.requests import StudyRequest
from lanewise.studies.running import StudyRunner
from lanewise.time_limit import checked_seed, checked_time_limit, control_for
from lanewise.warehouse.day.figures import Day
from lanewise.warehouse.day.planning import DayPlanner
from lanewise.warehouse.routing import replenishing
from lanewise.warehouse.routing.router import DEFAULT_TIME_LIMIT, Router
from lanewise.warehouse.savings import finding
from lanewise.warehouse.savings.applying import with_rates
from lanewise.warehouse.slotting.advice import advise, usual_time_limit
from lanewise.warehouse.stock.replenishment import Replenishment
from solvers.control import Control, UnsuitableMethodError
from solvers.network import methods as network_methods
from solvers.picking import methods as picking_methods

Source = Project | str | PathLike[str]


def route(
    source: Source,
    *,
    method: str = "auto",
    time_limit: float = DEFAULT_TIME_LIMIT,
    seed: int = 0,
    orders: Collection[str] | None = None,
) -> Routing:
    """Route every order, or only `orders`, within `time_limit` seconds for them all.

    Raises `InputError` if the input cannot be used or the method does not apply to it.
    """
    time_limit, seed = checked_time_limit(time_limit), checked_seed(seed)
    router = Router(_project(source), [orders] if isinstance(orders, str) else orders)
    router.prepare(method)
    with _refusals_as_input_errors():
        return router.route(method, control_for(time_limit, seed))


def day(
    source: Source,
    *,
    method: str = "auto",
    time_limit: float = DEFAULT_TIME_LIMIT,
    seed: int = 0,
    fewest_pickers: bool = False,
) -> Day:
    """Route every order, share the tours among the pickers, and set that against how they work today.

    With `fewest_pickers`, the plan has the fewest that leave no order late. Raises `InputError` if the input
    cannot be used, the method does not apply to it, or no order gets a tour.
    """
    time_limit, seed = checked_time_limit(time_limit), checked_seed(seed)
    day_planner = DayPlanner(_project(source), method, fewest_pickers)
    day_planner.router.prepare(method)
    with _refusals_as_input_errors():
        return day_planner.plan(control_for(time_limit, seed))


def replenish(source: Source) -> Replenishment:
    """List the pick faces that the orders will empty, and the reserve to fill them from.

    Raises `InputError` if the input cannot be used, or no location has a priority.
    """
    return replenishing.replenish(_project(source))


def slot(
    source: Source, *, moves: int | None = None, time_limit: float | None = None, seed: int = 0
) -> Advice:
    """Find the moves of stock that save the most walking: at most `moves`, of which a swap is two.

    The time limit is by default 55 seconds, or more for a large warehouse. Raises `InputError` if the input
    cannot be used.
    """
    project, seed = _project(source), checked_seed(seed)
    seconds = usual_time_limit(project) if time_limit is None else checked_time_limit(time_limit)
    picking_methods.prepare()
    with _refusals_as_input_errors():
        advice = advise(project, moves, control_for(seconds, seed))
    assert advice
    return advice


def find_savings(
    source: Source,
    *,
    hourly_cost: float | None = None,
    orders_per_day: float | None = None,
    working_days: int | None = None,
    cart_orders: int | None = None,
    moves: int | None = finding.USUAL_MOVES,
    time_limit: float = finding.DEFAULT_TIME_LIMIT,
    seed: int = 0,
) -> Savings:
    """Find what seven levers would save, each on top of the last, with this size of cart and so many moves.

    The first three keywords stand in for settings. Raises `InputError` if the input cannot be used.
    """
    time_limit, seed = checked_time_limit(time_limit), checked_seed(seed)
    project = with_rates(_project(source), hourly_cost, orders_per_day, working_days)
    picking_methods.prepare()
    with _refusals_as_input_errors():
        found = finding.find_savings(
            project, finding.Choices(cart_orders, moves), control_for(time_limit, seed)
        )
    assert found
    return found


def plan(
    source: Source,
    *,
    method: str = "auto",
    time_limit: float = planner.DEFAULT_TIME_LIMIT,
    seed: int = 0,
    the_rest: bool = False,
    scenarios: int | None = None,
    spread_percent: float | None = None,
    replications: int | None = None,
) -> Schedule:
    """Plan the network within `time_limit` seconds. The method "today" prices the `current_trips` table.

    Raises `InputError` if the input cannot be used, the method does not apply to it, or no plan exists.
    With `the_rest`, the shipments that prevent a plan are left out instead. The last three stand in for the
    settings of uncertain demand.
    """
    time_limit, seed = checked_time_limit(time_limit), checked_seed(seed)
    network = planner.Planner(with_draws(_project(source), scenarios, spread_percent, replications))
    network_methods.prepare()
    return network.plan(method, control_for(time_limit, seed), the_rest)


def study(
    source: Source,
    name: str,
    *,
    values: Iterable[float] = (),
    variants: Iterable[str] = (),
    method: str = "auto",
    time_limit: float = Limits().seconds,
    seed: int = 0,
) -> Study:
    """Run the named what-if study, with `time_limit` seconds for each run.

    A sweep tries its usual values or `values`, and today's. A comparison takes `variants`. Raises
    `InputError` if the input cannot be used, or no run has a result.
    """
    listed = values if isinstance(values, str) else " ".join(map(str, values))
    request = StudyRequest(name, listed, [variants] if isinstance(variants, str) else list(variants))
    limits = Limits(method, checked_time_limit(time_limit), checked_seed(seed))
    return request.run(StudyRunner(_project(source), limits, Control()))


def typical_period(
    source: Source,
    *,
    night: bool = False,
    drop: Collection[date] = (),
    drop_odd: bool = False,
    hubs: int | None = None,
) -> Project:
    """Make the typical week or `night` of a history of dated shipments, with the real ones as scenarios.

    The periods of the days in `drop` are left out. Raises `InputError` if the shipments are no history.
    """
    project, _, _ = typical(_project(source), "night" if night else "week", hubs, drop, drop_odd)
    return project


@contextmanager
def _refusals_as_input_errors() -> Iterator[None]:
    try:
        yield
    except UnsuitableMethodError as refusal:
        raise InputError(str(refusal)) from None


def _project(source: Source) -> Project:
    return checked(source) if isinstance(source, Project) else load(source)
