"""A schedule in a few phrases, for the window, the command line and reports alike."""

from dataclasses import asdict

from lanewise.network.intervals import period_name
from lanewise.network.schedule.utilisation import total_usage
from lanewise.project import wording
from lanewise.project.results.schedule import TODAY, Schedule
from solvers.network.methods import METHODS


def money(value: float, beside: float = 0.0) -> str:
    """Cents only where they matter, and so not in a column `beside` a large sum."""
    return wording.amount(value, 0 if max(value, beside) >= 1000 else 2)


def title(schedule: Schedule) -> str:
    """A stored schedule may name a method that this release does not offer, and then goes by that name."""
    if schedule.method == TODAY:
        return "Today's schedule"
    return METHODS[schedule.method].title if schedule.method in METHODS else schedule.method


def price(schedule: Schedule) -> str:
    return f"{money(schedule.cost.total)} a {period_name(schedule.intervals)}"


def scope(schedule: Schedule) -> str:
    """For example "on average over 30 drawn weeks"; nothing if the volumes are taken as listed."""
    if not (uncertainty := schedule.uncertainty):
        return ""
    kind = "drawn " * uncertainty.is_drawn + period_name(schedule.intervals)
    return f"on average over {wording.count(len(uncertainty.weeks), kind)}"


def averaging(schedule: Schedule) -> list[str]:
    """A note for wherever the volumes of a plan over scenarios are listed."""
    return [f"Volumes {scope(schedule)}"] if schedule.uncertainty else []


def cost_split(schedule: Schedule) -> dict[str, float]:
    return {name.capitalize(): value for name, value in asdict(schedule.cost).items()}


def savings(schedule: Schedule) -> list[str]:
    baselines = {"today": schedule.today_cost, "express only": schedule.express_only_cost}
    return [
        f"{wording.saving(schedule.cost.total, cost, name)} ({money(cost)})"
        for name, cost in baselines.items()
        if cost
    ]


def verdict(schedule: Schedule) -> str:
    """What is proven. A bound holds only within what the method was free to choose."""
    proof = wording.proof(schedule.cost.total, schedule.lower_bound, "cheapest")
    if schedule.method == TODAY:
        return f"{proof} loading of these trips"
    if schedule.method in METHODS and not METHODS[schedule.method].uses_trucks:
        return "The baseline that trucks have to beat"
    return proof


def fleet_facts(schedule: Schedule) -> str:
    usage = total_usage(schedule)
    if not usage.runs:
        return "No trucks"
    return (
        f"{wording.count(schedule.trucks, 'truck')} on {wording.count(usage.runs, 'trip')}, "
        f"{wording.percent(usage.fill)} full; {wording.percent(usage.express_share)} by express"
    )


def effort(schedule: Schedule) -> str:
    """For example "After 4 s: no plan can cost less than 5,457"."""
    if not schedule.lower_bound or schedule.status == "optimal":
        return f"Worked out in {wording.duration(schedule.seconds)}"
    bound = money(schedule.lower_bound)
    return f"After {wording.duration(schedule.seconds)}: no plan can cost less than {bound}"


def solver_counts(schedule: Schedule) -> str:
    """For those who compare methods: "Solver's counts: columns 312, nodes 17", or nothing."""
    counts = ", ".join(f"{name} {number:,}" for name, number in schedule.statistics.items())
    return counts and f"Solver's counts: {counts}"


def caveats(schedule: Schedule) -> list[str]:
    notes = []
    if left_out := schedule.left_out:
        names = ", ".join(left_out[:5]) + ", …" * (len(left_out) > 5)
        notes.append(f"{wording.count(len(left_out), 'shipment')} left out: {names}")
    if schedule.failure:
        notes.append(f"{schedule.failure.strip().splitlines()[-1]} This is the best plan found without it.")
    return notes
