"""What can be wrong with the moments and durations of a network."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

from lanewise.network.timing import Timing, timing_of
from lanewise.project.clock import Clock
from lanewise.project.memo import memoised
from lanewise.project.problems import Problem
from lanewise.project.project import Project
from lanewise.project.tables.moments import WEEK, Moment, date_of, has_time_of_day, parts_of
from lanewise.project.tables.network import (
    LATEST_TIME,
    LONGEST_TIME,
    SHIPMENTS,
    Closure,
    CurrentTrip,
    Lane,
    Shipment,
    TripRule,
)
from lanewise.project.tables.recurrences import recurrence_of

_WRAP = "set wrap_around, under Advanced"
_COARSEN = "shorten it, or raise interval_minutes"

_Fault = tuple[str, str]
"""A fault names a column, and says what is wrong in it."""


def time_problems(project: Project) -> Iterator[Problem]:
    timing = timing_of(project)
    if project.clock.intervals > LONGEST_TIME:
        cause = f"a week has more than {LONGEST_TIME:,} such intervals; raise interval_minutes"
        yield Problem(cause, "settings", column="interval_minutes")
    yield from _lane_problems(project.lanes, timing)
    yield from _window_problems(project.shipments, timing)
    yield from _departure_problems("trip_rules", project.trip_rules, timing)
    yield from _departure_problems("current_trips", project.current_trips, timing)
    yield from _closure_problems(project.closures, timing)
    yield from _drivers_hours_problems(project, timing)
    yield from _coarse_intervals(project)
    yield from _counted_in_implied_hours(project)


@memoised()
def _lane_problems(lanes: tuple[Lane, ...], timing: Timing) -> list[Problem]:
    problems = []
    for row, lane in enumerate(lanes, 1):
        if lane.truck_time is None and lane.truck_hours is None:
            cause = "the lane has no travel time; give truck_hours, or truck_time in intervals"
            problems.append(Problem(cause, "lanes", row, "truck_time"))
        for mode, time, hours in (
            ("truck", lane.truck_time, lane.truck_hours),
            ("express", lane.express_time, lane.express_hours),
        ):
            if time and hours and time != timing.intervals_in(hours):
                cause = f"{mode}_hours is not used, as {mode}_time says otherwise; clear one of them"
                problems.append(Problem(cause, "lanes", row, f"{mode}_hours", "warning"))
            elif not time and timing.intervals_in(hours) > LONGEST_TIME:
                cause = f"{mode}_hours {hours:g} is more than {LONGEST_TIME:,} intervals; {_COARSEN}"
                problems.append(Problem(cause, "lanes", row, f"{mode}_hours"))
    return problems


@memoised()
def _window_problems(shipments: tuple[Shipment, ...], timing: Timing) -> list[Problem]:
    problems = []
    for row, shipment in enumerate(shipments, 1):
        if fault := _window_fault(shipment.release, shipment.due, timing):
            column, cause = fault
            problems.append(Problem(f'"{shipment.shipment}" {cause}', "shipments", row, column))
    return problems


@lru_cache(maxsize=50_000)  # An edit of one shipment then costs little in a long table.
def _window_fault(release: Moment, due: Moment, timing: Timing) -> _Fault | None:
    clock = timing.clock
    for column, verb, moment in (("release", "released", release), ("due", "due", due)):
        if doubt := _doubt_about(moment, clock):
            return column, f"is {verb} {_as_typed(moment)}, {doubt}"
    first, last = timing.minutes_between(release, due, to_end_of_day=True)
    window = timing.window(release, due)
    if first > clock.period_minutes or (first == clock.period_minutes and isinstance(release, int)):
        return "release", f"is released {_as_typed(release)}, {_past_the_end(clock)}; release it earlier"
    if last < first:
        cause = f"is due {_when(due, clock)}, before its release {_when(release, clock)}"
        if date_of(release) and date_of(due):
            return "due", f"{cause}; correct one of the dates"
        return "due", f"{cause}; for the next {clock.period_name}, {_WRAP}"
    if window.end < window.start:
        cause = f"is released {_as_typed(release)} and due {_as_typed(due)}, within one interval"
        return "due", f"{cause}; allow it more time, or lower interval_minutes"
    if window.end > clock.intervals and not timing.wraps:
        return "due", f"is due {_as_typed(due)}, {_past_the_end(clock)}; make it earlier or {_WRAP}"
    if window.end > LATEST_TIME and isinstance(due, str):
        return "due", f"has a window that ends after more than {LATEST_TIME:,} intervals; {_COARSEN}"
    return None


def _departure_problems(
    table: str, trips: Sequence[TripRule | CurrentTrip], timing: Timing
) -> Iterator[Problem]:
    clock = timing.clock
    for row, trip in enumerate(trips, 1):
        recurs = recurrence_of(trip.depart) is not None
        if doubt := _doubt_about("Mon" if recurs else trip.depart, clock):
            fault = doubt
        elif recurs:
            continue
        elif clock.has_times and isinstance(trip.depart, str) and not has_time_of_day(trip.depart):
            fault = f"with no time of day; write it like {trip.depart} 18:00, or every {trip.depart}"
        elif timing.departure(trip.depart) > clock.intervals:
            fault = f"{_past_the_end(clock)}; let it leave earlier"
        else:
            continue
        yield Problem(f"the trip leaves {_as_typed(trip.depart)}, {fault}", table, row, "depart")


def _closure_problems(closures: Sequence[Closure], timing: Timing) -> Iterator[Problem]:
    for row, closure in enumerate(closures, 1):
        if fault := _closure_fault(closure, timing):
            column, cause = fault
            yield Problem(f"the closure {cause}", "closures", row, column)
        elif date_of(closure.start):
            cause = (
                f"the closure has a date, but holds in every {timing.clock.period_name}, as the plan repeats"
            )
            yield Problem(cause, "closures", row, "start", "warning")


def _closure_fault(closure: Closure, timing: Timing) -> _Fault | None:
    clock = timing.clock
    for column, moment in (("start", closure.start), ("end", closure.end)):
        if doubt := _doubt_about(moment, clock):
            return column, f"{column}s {_as_typed(moment)}, {doubt}"
    first, last = timing.minutes_between(closure.start, closure.end, to_end_of_day=False)
    if not 0 <= first < clock.period_minutes:
        return "start", f"starts {_as_typed(closure.start)}, {_past_the_end(clock)}; let it start earlier"
    if last == first:
        return "end", "ends as it starts, so nothing is closed; as its end, give the moment of reopening"
    if last < first:
        mend = "correct one of the dates" if timing.wraps else f"end it later, or {_WRAP}"
        return "end", f"ends {_when(closure.end, clock)}, before it starts; {mend}"
    return None


def _drivers_hours_problems(project: Project, timing: Timing) -> Iterator[Problem]:
    settings, clock = project.network_settings, timing.clock
    given = {name for name, text in project.settings if text.strip()} & {"driving_hours", "rest_hours"}
    if given and not settings.come_home:
        cause = "drivers' hours are kept only for trucks that come home; set come_home, or clear the hours"
        yield Problem(cause, "settings", column="come_home")
    if given == {"driving_hours"}:
        cause = "driving_hours needs rest_hours; give the shortest stop that counts as a rest, such as 11"
        yield Problem(cause, "settings", column="rest_hours")
    elif given == {"rest_hours"}:
        cause = "rest_hours needs driving_hours; give the most driving between two rests, such as 9"
        yield Problem(cause, "settings", column="driving_hours")
    elif given and timing.intervals_in(settings.rest_hours) > clock.intervals - 2:
        rest, period = clock.duration(timing.intervals_in(settings.rest_hours)), clock.period_name
        cause = f"a rest of {rest} leaves no time in the {period} to drive out and back; shorten it"
        yield Problem(cause, "settings", column="rest_hours")
    elif given and not clock.has_times:
        cause = "by the day, each rest takes a whole day; for drivers' hours, set interval_minutes to 60"
        yield Problem(cause, "settings", column="rest_hours", severity="warning")


def _coarse_intervals(project: Project) -> Iterator[Problem]:
    """A blank interval_minutes stands for a day, which may not be what was meant."""
    clock = project.clock
    if clock.interval_minutes is not None:
        return
    moments = (project.values(SHIPMENTS, SHIPMENTS.column(name)) for name in ("release", "due"))
    if any(map(has_time_of_day, set().union(*moments))):
        cause = "times of day are rounded to whole days; clear intervals to plan a week by the hour"
        yield Problem(cause, "settings", column="intervals", severity="warning")
    elif clock.period_minutes > WEEK and any(lane.truck_hours for lane in project.lanes):
        cause = f"hours are rounded up as if the {clock.intervals} intervals were days; set interval_minutes"
        yield Problem(cause, "settings", column="interval_minutes", severity="warning")


def _counted_in_implied_hours(project: Project) -> Iterator[Problem]:
    """One time of day turns a week of days into one of hours, and with it all that counts intervals."""
    is_typed = any(name == "interval_minutes" and text.strip() for name, text in project.settings)
    if is_typed or not project.clock.has_times:
        return
    moments = [moment for row in project.shipments for moment in (row.release, row.due)]
    moments += [row.depart for row in project.trip_rules] + [row.depart for row in project.current_trips]
    moments += [moment for row in project.closures for moment in (row.start, row.end)]
    is_used = {
        "truck_time": any(lane.truck_time for lane in project.lanes),
        "express_time": any(lane.express_time for lane in project.lanes),
        "holding_cost": any(hub.holding_cost for hub in project.hubs),
        "moments given as numbers": any(isinstance(moment, int) for moment in moments),
    }
    if counted := [name for name, used in is_used.items() if used]:
        cause = (
            f"the shipments have times of day, so intervals are hours and not days, also for "
            f"{', '.join(counted)}; check these, and set interval_minutes to 60 to confirm"
        )
        yield Problem(cause, "settings", column="interval_minutes", severity="warning")


def _doubt_about(moment: Moment, clock: Clock) -> str:
    """Why it is not certain which interval a moment means, if it is not."""
    if isinstance(moment, int):
        return ""
    if clock.is_numbered and clock.period_minutes > WEEK:
        return (
            f"but the period has {clock.intervals} intervals of no stated length; "
            "set interval_minutes (60 for hours, 1440 for days), or give the interval's number"
        )
    if parts_of(moment).weekday is None and not clock.is_nightly:
        return f"with no day; write it like Mon {moment}, or make the period 24 hours long"
    return ""


def _as_typed(moment: Moment) -> str:
    if isinstance(moment, int):
        return f"in interval {moment}"
    return f"at {moment}" if parts_of(moment).weekday is None else f"on {moment}"


def _when(moment: Moment, clock: Clock) -> str:
    return clock.when(moment) if isinstance(moment, int) else _as_typed(moment)


def _past_the_end(clock: Clock) -> str:
    if clock.is_numbered:
        return f"but the period has {clock.intervals}"
    return f"but the period has {clock.intervals} intervals, the last {clock.when(clock.intervals)}"
