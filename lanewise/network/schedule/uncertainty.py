"""What planning over scenarios has shown, in a planner's words."""

from itertools import accumulate

from lanewise.project import wording
from lanewise.project.results.schedule import EXPRESS_ONLY, TODAY, Schedule, Uncertainty
from solvers.network.scenarios.problem import Approximation, Estimate, Interval, Trial

_CENT = 0.01


def findings(schedule: Schedule) -> list[str]:
    """A line for each finding. A schedule that was planned for the listed volumes has none."""
    if not (uncertainty := schedule.uncertainty):
        return []
    period, currency = schedule.clock.period_name, schedule.currency
    lines = [spread(uncertainty, period, currency)]
    if schedule.method not in (TODAY, EXPRESS_ONLY):  # With no trucks to choose, no forecast would help.
        lines += values(uncertainty, schedule.cost.total, currency)
    if uncertainty.trial:
        lines.append(_trial(uncertainty.trial, period, currency))
    if uncertainty.approximation and not shortage_chance(schedule):
        lines.append(_approximation(uncertainty.approximation, currency))
    return lines


def shortage_chance(schedule: Schedule) -> float:
    """The share of the fresh draws in which the schedule left freight behind, or 0 if it was not tried."""
    trial = schedule.uncertainty.trial if schedule.uncertainty else None
    return trial.shortage_chance if trial else 0.0


def spread(uncertainty: Uncertainty, period: str, currency: str = "") -> str:
    weeks = sorted(uncertainty.weeks, key=lambda week: week.cost.total)
    shares = accumulate(week.probability for week in weeks)
    usual = next(week for week, share in zip(weeks, shares, strict=True) if share >= 0.9 - 1e-9)
    ends = dict.fromkeys(wording.money(week.cost.total, currency) for week in (weeks[0], weeks[-1]))
    text = f"A {period} costs {' to '.join(ends)}"
    if usual.cost.total < weeks[-1].cost.total:
        text += f"; 9 in 10 at most {wording.money(usual.cost.total, currency)}"
    return text


def values(uncertainty: Uncertainty, cost: float, currency: str = "") -> list[str]:
    """VSS and EVPI, each as a range unless every solve behind it was proven.

    A range from 0 to the whole cost is no finding.
    """
    phrases = {
        "Planning for variation saves": uncertainty.vss,
        "A perfect forecast would be worth": uncertainty.evpi,
    }
    found = {phrase: interval for phrase, interval in phrases.items() if interval}
    lines = [
        f"{phrase} {_between(interval, currency)}"
        for phrase, interval in found.items()
        if interval.low or not 0 < cost <= interval.high + _CENT
    ]
    if len(lines) < len(found) or not (found or uncertainty.mean_schedule_fails):
        lines.append("Allow more time to learn what variation costs")
    elif not uncertainty.evpi:
        lines.append("A perfect forecast is not valued: that takes a smaller network, or more time")
    return lines


def warnings(schedule: Schedule) -> list[str]:
    if not (uncertainty := schedule.uncertainty):
        return []
    period, trial, lines = schedule.clock.period_name, uncertainty.trial, []
    if uncertainty.overflow_chance:
        worst = max(uncertainty.weeks, key=lambda week: sum(week.overflow.values()))
        excess = ", ".join(f"{hub} by {wording.amount(volume, 1)}" for hub, volume in worst.overflow.items())
        chance = wording.percent(uncertainty.overflow_chance)
        lines.append(f"Storage overflows in {chance} of the {period}s; most in {worst.name}: {excess}")
    if trial and trial.overflow_chance:
        chance, most = wording.percent(trial.overflow_chance), wording.amount(trial.largest_overflow, 1)
        lines.append(f"Storage overflows in {chance} of the fresh {period}s, by up to {most}")
    if trial and trial.shortage_chance:
        chance = wording.percent(trial.shortage_chance)
        lines.append(
            f"Freight with no express is left behind in {chance} of the fresh {period}s; "
            "plan for more scenarios, or offer express"
        )
    if uncertainty.mean_schedule_fails:
        lines.append(f"A schedule made for mean demand would not cope with every {period}")
    return lines


def _between(interval: Interval, currency: str) -> str:
    low, high = (wording.money(end, currency) for end in interval)
    if low == high:
        return high
    return f"{low} to {high}" if interval.low else f"at most {high}"


def _about(estimate: Estimate, currency: str) -> str:
    margin = wording.money(estimate.margin, currency, beside=estimate.mean)
    return f"{wording.money(estimate.mean, currency)} ± {margin}"


def _trial(trial: Trial, period: str, currency: str) -> str:
    draws = wording.count(trial.scenarios, f"fresh {period}")
    if trial.shortage_chance:
        return f"On {draws} it does not deliver everything, so it has no long-run cost or gap"
    return f"On {draws}: {_about(trial.cost, currency)}"


def _approximation(found: Approximation, currency: str) -> str:
    if not found.lower.mean and found.upper.mean:
        return "The replications had too little time to bound the long run"
    return (
        f"In the long run no schedule beats {_about(found.lower, currency)}, by {found.replications} samples "
        f"of {found.scenarios}: a gap of at most {wording.percent(found.gap)}, with 95 % confidence"
    )
