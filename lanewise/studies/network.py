"""The studies of a freight network, after §4.6 of the thesis."""

import time

from lanewise.network.demand import USUAL_SPREAD, drawing, draws_of, source_of, varies, with_draws
from lanewise.network.planning.planner import Planner
from lanewise.network.schedule import summary
from lanewise.network.schedule.uncertainty import shortage_chance
from lanewise.network.schedule.utilisation import total_usage
from lanewise.project import wording
from lanewise.project.problems import InputError
from lanewise.project.project import Project
from lanewise.project.results.schedule import Schedule
from lanewise.project.results.studies import Outcome
from lanewise.project.tables.cells import NUMBER
from lanewise.project.tables.schema import Column
from lanewise.project.tables.settings import SETTING_COLUMNS
from lanewise.studies import fleet, long_run
from lanewise.studies.design import Figure, Graph, Limits, Subject, Sweep, Today
from solvers.control import Control
from solvers.network.methods import prepare

_TOTAL, _BOUND = Figure("total_cost", "Total cost", "money"), Figure("lower_bound", "Lower bound", "money")
_COSTS = tuple(
    Figure(f"{part}_cost", part.capitalize(), "money")
    for part in ("fleet", "driving", "express", "holding", "handling")
)
_TRUCKS = Figure("trucks", "Trucks", "count")
_HIRES = Figure("hires", "Hires", "count")
_FILL = Figure("utilisation", "Utilisation", "share")
_BY_EXPRESS = Figure("express_volume", "Express volume")
_TRIED = Figure("trial_cost", "On fresh draws", "money")
_VSS = Figure("vss_at_least", "Planning for variation saves at least", "money")
_EVPI = Figure("evpi_at_most", "A perfect forecast is worth at most", "money")
_SHORTAGE = Figure("shortage_chance", "Chance of freight left behind", "share")
_GAP = Figure("gap", "Gap", "share")
_HIRING = Graph("Hired trips", (_HIRES,))


def plan_variation(project: Project, limits: Limits) -> Outcome:
    deadline = time.monotonic() + limits.seconds
    schedule = Planner(project).plan(limits.method, Control(deadline, seed=limits.seed))
    if summary.is_stopgap(schedule):
        return Outcome(failure="The time ran out before the search got going. Allow each run more time.")
    usage = total_usage(schedule)
    figures = {
        "total_cost": schedule.cost.total,
        **{f"{part.lower()}_cost": cost for part, cost in summary.cost_split(schedule).items()},
        "lower_bound": schedule.lower_bound,
        "trucks": schedule.trucks,
        "hires": schedule.hires if any(kind.one_way for kind in project.truck_types) else None,
        "utilisation": usage.fill if usage.runs else None,
        "express_volume": usage.by_express,
        **_uncertain_figures(schedule),
    }
    if any(hub.handling_cost for hub in project.hubs):
        figures["handling_cost"] = schedule.cost.handling
    known = {name: float(value) for name, value in figures.items() if value is not None}
    return Outcome(known, schedule, _verdict(schedule, limits))


def plan_with_long_run_gap(project: Project, limits: Limits) -> Outcome:
    return long_run.with_gap(plan_variation(drawing(project, draws_of(project)), limits), project, limits)


def _verdict(schedule: Schedule, limits: Limits) -> str:
    sentences = [summary.verdict(schedule)]
    if chance := shortage_chance(schedule):
        sentences.append(f"It leaves freight behind in {wording.percent(chance)} of the fresh draws")
    if schedule.cost.total > 0 and not schedule.lower_bound and limits.method == "auto":
        sentences.append("The time ran out too early to trust this run: allow more")
    return ". ".join(sentences)


def _uncertain_figures(schedule: Schedule) -> dict[str, float | None]:
    if not (uncertainty := schedule.uncertainty):
        return {}
    vss, evpi, trial = uncertainty.vss, uncertainty.evpi, uncertainty.trial
    whole_cost = schedule.cost.total - 0.01  # That a forecast is worth no more than this is no finding.
    return {
        "trial_cost": trial.cost.mean if trial and not trial.shortage_chance else None,
        "shortage_chance": trial.shortage_chance if trial and trial.shortage_chance else None,
        "vss_at_least": vss.low if vss else None,
        "evpi_at_most": evpi.high if evpi and evpi.high < whole_cost else None,
        "overflow_chance": trial.overflow_chance if trial else uncertainty.overflow_chance,
        "gap": None if schedule.gap is None else round(schedule.gap, 9),
        "seconds": schedule.seconds,
    }


NETWORK = Subject(
    "network",
    plan_variation,
    figures=(
        *(_TOTAL, *_COSTS, _BOUND, _TRUCKS, _HIRES, _FILL, _BY_EXPRESS, _TRIED, _VSS, _EVPI),
        Figure("overflow_chance", "Chance of overflow", "share"),
        _SHORTAGE,
        *long_run.FIGURES,
        _GAP,
        Figure("seconds", "Seconds"),
    ),
    graphs=(
        Graph("Cost", _COSTS, stacked=True),
        Graph("Trucks in the fleet", (_TRUCKS,)),
        Graph("How full the trucks run", (_FILL,)),
        Graph("Volume by express", (_BY_EXPRESS,)),
    ),
    prepare=prepare,
)


def _express_price(project: Project, percent: float) -> Project:
    if not any(lane.express_cost for lane in project.lanes):
        raise InputError("No lane has an express cost to vary. Give some under Lanes in Network.")
    lanes = [lane._replace(express_cost=_scaled(lane.express_cost, percent)) for lane in project.lanes]
    return project.with_tables(lanes=lanes)


def _holding_cost(project: Project, percent: float) -> Project:
    if not any(hub.holding_cost for hub in project.hubs):
        raise InputError("No hub has a holding cost to vary. Give some under Hubs in Network.")
    hubs = [hub._replace(holding_cost=_scaled(hub.holding_cost, percent)) for hub in project.hubs]
    return project.with_tables(hubs=hubs)


def _scaled(price: float | None, percent: float) -> float | None:
    return None if price is None else price * percent / 100


def _with_storage(project: Project, capacity: float | None = None) -> Project:
    return project.with_tables(hubs=[hub._replace(storage_capacity=capacity) for hub in project.hubs])


def _hub_capacity(unlimited: Project, percent: float) -> Project:
    """Capacity stops binding at the most that any hub holds when none has a limit."""
    schedule = unlimited.results.network
    assert schedule
    stocks = [week.stock for week in schedule.uncertainty.weeks] if schedule.uncertainty else [schedule.stock]
    peak = max(hub.peak for stock in stocks for hub in stock.values())
    if not peak:
        raise InputError("No hub stores anything in the plan, so their capacity makes no difference.")
    return _with_storage(unlimited, peak * percent / 100)


def _demand_spread(project: Project, percent: float) -> Project:
    return with_draws(project, spread_percent=percent)


def _at_full_rate(project: Project) -> Today:
    return Today(100, project)


def _todays_storage(project: Project) -> Today:
    is_limited = any(hub.storage_capacity is not None for hub in project.hubs)
    return Today(None if is_limited else 100, project)


def _todays_spread(project: Project) -> Today:
    """Shipments with spreads of their own, and a table of scenarios, have no place along the axis."""
    if (spread := project.network_settings.spread_percent) is not None:
        return Today(spread, project)
    if source_of(project) == "table" or varies(project):
        return Today(None, project)
    return Today(0, _demand_spread(project, 0))


def _todays_draws(project: Project) -> Today | None:
    if source_of(project) != "drawn" or not varies(project):
        return None
    return Today(draws_of(project), long_run.with_sample_size(project, draws_of(project)))


NETWORK_SWEEPS = (
    Sweep(
        "express-price",
        "Express price",
        "What if express were cheaper or dearer on every lane?",
        NETWORK,
        "Express price, against today's",
        (20, 50, 75, 100, 150, 200),
        _express_price,
        "%",
        today=_at_full_rate,
    ),
    Sweep(
        "hub-capacity",
        "Hub capacity",
        "What if the hubs were smaller? 100 % is the most that any would hold if none had a limit.",
        NETWORK,
        "Hub capacity, against the level at which it stops binding",
        (20, 40, 60, 80, 100),
        _hub_capacity,
        "%",
        reference=_with_storage,
        today=_todays_storage,
    ),
    Sweep(
        "holding-cost",
        "Holding cost",
        "What if storing freight were cheaper or dearer at every hub?",
        NETWORK,
        "Holding cost, against today's",
        (0, 100, 200, 400, 600, 800),
        _holding_cost,
        "%",
        today=_at_full_rate,
    ),
    Sweep(
        "fleet-mix",
        "Fleet mix",
        "Which of your truck types and hires pay? Each is left out in turn, and tried alone.",
        NETWORK,
        "Truck types that may run",
        alternatives=fleet.fleet_mixes,
        graphs=(_HIRING,),
    ),
    Sweep(
        "own-trucks",
        "Own trucks",
        "What if you owned fewer trucks, and hired the rest? 100 % is the fleet when there is no limit.",
        NETWORK,
        "Own trucks of each type, against the fleet with no limit",
        (0, 25, 50, 75, 100),
        fleet.with_own_trucks,
        "%",
        reference=fleet.with_unlimited_fleet,
        today=fleet.todays_fleet,
        graphs=(_HIRING,),
    ),
    Sweep(
        "truck-size",
        "Truck size",
        "What if every truck carried less or more, at the same cost?",
        NETWORK,
        "Capacity and payload of every truck, against today's",
        (50, 75, 100, 125, 150),
        fleet.with_truck_size,
        "%",
        Column("", NUMBER, required=True, at_least=1, at_most=10_000, name="value"),
        today=_at_full_rate,
    ),
    Sweep(
        "demand-spread",
        "Demand spread",
        "What if volumes varied less, or more, from one period to the next?",
        NETWORK,
        "Standard deviation of each volume, against the volume",
        (0, 10, 20, 30, 40, 50),
        _demand_spread,
        "%",
        SETTING_COLUMNS["spread_percent"],
        today=_todays_spread,
        graphs=(Graph(_VSS.title, (_VSS,)), Graph(_EVPI.title, (_EVPI,))),
    ),
    Sweep(
        "scenario-count",
        "Number of scenarios",
        f"How many drawn periods does a good schedule need? With no spread given, it is {USUAL_SPREAD} %. "
        f"A run solves {long_run.USUAL_SAMPLES} samples, or your replications, each within the time limit.",
        NETWORK,
        "Scenarios planned for",
        (5, 10, 20, 30, 45, 60),
        long_run.with_sample_size,
        allowed=SETTING_COLUMNS["drawn_scenarios"],
        counts="scenario",
        today=_todays_draws,
        graphs=(
            long_run.GRAPH,
            Graph(
                "Cost as planned and as tried",
                (_TOTAL, _TRIED, _BOUND),
                caption="The total and its bound are for the scenarios planned for. "
                "Fresh draws show what the schedule would really cost.",
            ),
            Graph(_SHORTAGE.title, (_SHORTAGE,)),
            Graph(
                "The solver's own gap",
                (_GAP,),
                caption="The share of the total cost that lies above its bound. "
                "If it is large, allow more time.",
            ),
        ),
        solve=plan_with_long_run_gap,
        main_figure=_TRIED,  # Few scenarios look cheap only on themselves.
    ),
)
