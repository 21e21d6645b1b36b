"""A schedule in a few phrases, for the window, the command line and reports alike."""

from dataclasses import asdict

from lanewise.network.schedule.shifts import breaches
from lanewise.network.schedule.timetable import runs_by_type
from lanewise.network.schedule.utilisation import total_usage, type_usage
from lanewise.project import wording
from lanewise.project.results.schedule import TODAY, Schedule
from solvers.network.methods import METHODS

_NO_BASELINE = (
    "No saving to state: this run found no plain plan to compare with. "
    "Allow more time, or list today's trips."
)
_MOST_NAMED = 5
_OVERWEIGHT = 1.0001
"""Up to this multiple of its payload, a truck is overweight only by rounding error."""


def title(schedule: Schedule) -> str:
    """A stored schedule may name a method that this release does not offer, and then goes by that name."""
    if schedule.method == TODAY:
        return "Today's schedule"
    return METHODS[schedule.method].title if schedule.method in METHODS else schedule.method


def price(schedule: Schedule) -> str:
    return f"{wording.money(schedule.cost.total, schedule.currency)} a {schedule.clock.period_name}"


def scope(schedule: Schedule) -> str:
    """Say what the figures cover, such as "on average over 30 drawn weeks". Listed volumes need no note."""
    if not (uncertainty := schedule.uncertainty):
        return ""
    period = schedule.clock.period_name
    kind = f"drawn {period}" if uncertainty.is_drawn else period
    return f"on average over {wording.count(len(uncertainty.weeks), kind)}"


def averaging(schedule: Schedule) -> list[str]:
    """A note for wherever the volumes of a plan over scenarios are listed."""
    return [f"Volumes {scope(schedule)}"] if schedule.uncertainty else []


def cost_split(schedule: Schedule) -> dict[str, float]:
    """Handling, which comes last, is listed only if there is any."""
    parts = asdict(schedule.cost).items()
    return {name.capitalize(): cost for name, cost in parts if cost or name != "handling"}


def is_stopgap(schedule: Schedule) -> bool:
    """Whether the schedule only stands in for one that the search did not get to, and so is no advice."""
    return schedule.cut_short and schedule.status != "optimal"


def savings(schedule: Schedule) -> list[str]:
    """Say what the schedule saves against its baseline, or that it has none."""
    if is_stopgap(schedule):
        return []
    if (baseline := schedule.baseline) is None:
        return [_NO_BASELINE] if schedule.plain_plan else []
    saving = wording.saving(schedule.cost.total, baseline.cost, baseline.name)
    line = f"{saving} ({wording.money(baseline.cost, schedule.currency)})"
    if baseline.kind == "today" and schedule.come_home:
        rules = "coming home or resting" if schedule.drivers_hours else "coming home"
        line += f", which leaves out any cost of {rules}"
    return [line] if baseline.cost else []


def verdict(schedule: Schedule) -> str:
    """What is proven. A bound holds only within what the method was free to choose."""
    if is_stopgap(schedule):
        return "Only a stopgap, not advice"
    proof = wording.proof(schedule.cost.total, schedule.lower_bound, "cheapest")
    if schedule.method == TODAY:
        return f"{proof} loading of these trips"
    if schedule.method in METHODS and not METHODS[schedule.method].uses_trucks:
        return "What it costs with no trucks"
    return proof


def fleet_facts(schedule: Schedule) -> str:
    """Sum the fleet up, as in "12 trucks on 80 trips and 9 hires, 71 % full; 4 % by express"."""
    usage = total_usage(schedule)
    if not usage.runs:
        return "Trucks have not been planned yet" if is_stopgap(schedule) else "No trucks"
    vehicles = []
    if own_runs := usage.runs - usage.hires:
        vehicles.append(f"{wording.count(schedule.trucks, 'truck')} on {wording.count(own_runs, 'trip')}")
    if usage.hires:
        vehicles.append(wording.count(usage.hires, "hire"))
    return (
        f"{' and '.join(vehicles)}, {wording.percent(usage.fill)} full; "
        f"{wording.percent(usage.express_share)} by express"
    )


def type_facts(schedule: Schedule) -> list[str]:
    """A line for each type of truck that runs, if the project has several."""
    if len(schedule.truck_types) < 2:
        return []
    lines = []
    for kind, usage in type_usage(schedule).items():
        trips = wording.count(usage.runs, "trip")
        work = f"hired for {trips}" if kind.is_hired else f"{kind.owned:,} owned, on {trips}"
        lines.append(f"{kind.name}: {work}, {wording.percent(usage.fill)} full")
    return lines


def distance_facts(schedule: Schedule) -> list[str]:
    """Say how far the trucks drive, and their CO2 with the factor that it rests on, as far as is known."""
    if (mileage := schedule.mileage) is None:
        return []
    unit, share = schedule.measures.distance_unit, mileage.empty / mileage.driven if mileage.driven else 0.0
    lines = [f"{mileage.driven:,.0f} {unit} driven, {wording.percent(share)} of it empty"]
    if mileage.unmeasured_trips:
        lines[0] += f"; without {wording.count(mileage.unmeasured_trips, 'trip')} of unknown distance"
    factors, types = schedule.measures.co2_factors, {trip.type for trip in schedule.trips}
    if mileage.co2_kg is not None:
        used = sorted({factors[name] for name in types if name in factors})
        span = " to ".join(dict.fromkeys(wording.amount(factor, 3) for factor in (used[0], used[-1])))
        mass = f"{mileage.co2_kg / 1000:,.1f} t" if mileage.co2_kg >= 1000 else f"{mileage.co2_kg:.0f} kg"
        lines.append(f"{mass} of CO2 from trucks, at {span} kg/{unit}")
    elif factors:
        lines.append(f"No CO2 figure: no factor for {wording.listed(sorted(types - set(factors)), 'or')}")
    return lines


def effort(schedule: Schedule) -> str:
    """Say how far the search got, as in "After 4 s: no plan can cost less than 5,457"."""
    if not schedule.lower_bound or schedule.status == "optimal":
        return f"Worked out in {wording.duration(schedule.seconds)}"
    bound = wording.money(schedule.lower_bound, schedule.currency)
    rival = "loading of these trips" if schedule.method == TODAY else "plan"
    return f"After {wording.duration(schedule.seconds)}: no {rival} can cost less than {bound}"


def solver_counts(schedule: Schedule) -> str:
    """List what the solver counted, as in "Solver's counts: columns 312, nodes 17", or nothing."""
    counts = ", ".join(f"{name} {number:,}" for name, number in schedule.statistics.items())
    return f"Solver's counts: {counts}" if counts else ""


def caveats(schedule: Schedule) -> list[str]:
    notes = []
    if is_stopgap(schedule):
        notes.append("The run was cut short before the search got going. Plan again, and let it run longer.")
    if left_out := schedule.left_out:
        more = ", …" if len(left_out) > _MOST_NAMED else ""
        names = ", ".join(left_out[:_MOST_NAMED]) + more
        notes.append(f"{wording.count(len(left_out), 'shipment')} left out: {names}")
    if schedule.failure:
        notes.append(f"{schedule.failure.strip().splitlines()[-1]} This is the best plan found without it.")
    return notes + breaches(schedule) + _overweight(schedule)


def _overweight(schedule: Schedule) -> list[str]:
    """Trucks of different types can have the payload between them, and yet not each on its own."""
    runs = [
        run
        for kind, of_kind in runs_by_type(schedule).items()
        for run in of_kind
        if kind.max_weight and run.weight > _OVERWEIGHT * kind.max_weight
    ]
    if not runs:
        return []
    first = f"from {runs[0].origin} to {runs[0].destination} {schedule.clock.when(runs[0].depart)}"
    return [f"As loaded, the payload is exceeded on {wording.count(len(runs), 'trip')}, such as {first}"]
