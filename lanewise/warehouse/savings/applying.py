"""Keep the result of Find savings in a project, and apply its levers."""

from dataclasses import replace

from lanewise.project import wording
from lanewise.project.edits import set_setting
from lanewise.project.fingerprint import fingerprint
from lanewise.project.problems import InputError
from lanewise.project.project import Project
from lanewise.project.results.savings import Change, Gain, Lever, Rates, Savings
from lanewise.project.tables.settings import SETTING_COLUMNS
from lanewise.warehouse.floor_plan.geometry import floor_of
from lanewise.warehouse.routing.promises import with_promise
from lanewise.warehouse.savings.changes import changed
from lanewise.warehouse.slotting.bins import Bins
from lanewise.warehouse.slotting.history import only
from lanewise.warehouse.slotting.moving import with_advice


def with_savings(project: Project, savings: Savings) -> Project:
    return replace(project, results=replace(project.results, savings=savings))


def savings_fingerprint(project: Project) -> str:
    """The order of the storeys counts too, since a change names its storey by number."""
    return " ".join(
        [fingerprint(project, "warehouse"), project.todays_way, *floor_of(project).walkways.storeys]
    )


def rates_of(project: Project) -> Rates:
    return Rates(*(getattr(project.report_settings, name) for name in Rates._fields))


def with_rates(
    project: Project, hourly_cost: float | None, orders_per_day: float | None, working_days: int | None
) -> Project:
    """Put the rates that are given in place of the project's own. Raises `InputError` if one is unusable."""
    given = {"hourly_cost": hourly_cost, "orders_per_day": orders_per_day, "working_days": working_days}
    for name, value in given.items():
        if value is not None:
            if fault := SETTING_COLUMNS[name].text_fault(text := str(value).removesuffix(".0")):
                raise InputError(f"{wording.capitalised(fault)}.")
            project = set_setting(project, name, text)
    return project


def current_savings(project: Project) -> Savings | None:
    """The project's own at its present rates, unless the warehouse or today's way has been edited."""
    savings = project.results.savings
    if savings is None or savings.fingerprint != savings_fingerprint(project):
        return None
    return replace(savings, rates=rates_of(project))


def is_within_reach(savings: Savings, lever: Lever) -> bool:
    """Whether a lever gains, and no later one is applied. The tables cannot be taken back to before that."""
    later = savings.levers[savings.levers.index(lever) + 1 :]
    return bool(lever.gain) and not any(each.gain and each.gain.applied for each in later)


def applied_with(savings: Savings, lever: Lever) -> list[Lever]:
    """The levers that are still to be applied for this one's figure, ending with itself.

    Each gain is on top of those before it. Only the walking order is not, as all later levers replace it.
    """
    return [
        each
        for each in savings.levers[: savings.levers.index(lever) + 1]
        if each.gain and not each.gain.applied and (each is lever or not each.gain.change.sequence)
    ]


def apply_lever(project: Project, name: str) -> Project:
    """Apply a lever of the current savings with those before it, and make its plan the project's result.

    Raises `InputError` if a rule of the bins now forbids it.
    """
    savings = current_savings(project)
    assert savings
    lever = next(each for each in savings.levers if each.name == name)
    assert lever.gain
    assert is_within_reach(savings, lever)
    levers = list(savings.levers)
    for each in applied_with(savings, lever):
        assert each.gain
        project = _with_gain(project, each.gain)
        levers[levers.index(each)] = replace(each, gain=replace(each.gain, applied=True))
    if savings.history.judged == savings.history.orders:
        project = with_promise(project, lever.gain.plan)
    savings = replace(savings, levers=tuple(levers), fingerprint=savings_fingerprint(project))
    return with_savings(project, savings)


def project_with(project: Project, lever: Lever) -> Project:
    """The project as it would be with a lever, with the orders that were judged and their plan."""
    assert lever.gain
    judged = only(apply_lever(project, lever.name), lever.gain.plan.orders)
    return with_promise(judged, lever.gain.plan)


def _with_gain(project: Project, gain: Gain) -> Project:
    """The moves of re-slotting also become the project's advice, where their list can be printed."""
    _require_allowed(project, gain.change)
    before, project = project, changed(project, gain.change)
    advice = gain.change.advice
    if advice:
        advice = replace(advice, moves=tuple(replace(move, applied=True) for move in advice.moves))
    elif (earlier := before.results.slotting) and earlier.fingerprint == fingerprint(before, "warehouse"):
        advice = earlier if all(move.applied for move in earlier.moves) else None
    if advice:
        project = with_advice(project, replace(advice, fingerprint=fingerprint(project, "warehouse")))
    return project


def _require_allowed(project: Project, change: Change) -> None:
    """Locks, capacities and drawn zones leave a result up to date, so they are looked at again here."""
    bins, known = Bins(project), {row.location for row in project.locations}
    moves = change.advice.moves if change.advice else ()
    named = {*change.lost_bins, *(code for move in change.moves for code in move.locations)}
    barred = [move.source for move in moves if not bins.allows(*move.locations)]
    barred += sorted(code for code in named if code not in known or bins.row(code).locked)
    if barred:
        raise InputError(f'The goods in "{barred[0]}" may no longer move as planned. Find savings again.')
