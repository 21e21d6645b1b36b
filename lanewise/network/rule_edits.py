"""The edits that are made in the timetable: fixing, forbidding and freeing trips, and adopting them."""

from collections import Counter
from collections.abc import Collection, Iterable
from typing import Literal

from lanewise.network.listed_trips import TypedTrip, row_reader
from lanewise.network.timing import TripKey
from lanewise.network.trip_rules import rule_on, rulings_of
from lanewise.project.clock import Clock
from lanewise.project.project import Project
from lanewise.project.results.schedule import Schedule
from lanewise.project.tables.moments import DAY, Moment
from lanewise.project.tables.network import CurrentTrip, Rule, TripRule
from lanewise.project.tables.recurrences import DAWN, DUSK, EVERY_DAY, WORKING_DAYS, Recurrence, recurrence_of

Reach = Literal["departure", "night", "working days", "every day", "always", "type"]
"""How far a rule reaches from a trip, on its lane: that departure; all of its night or day; its time of day
from Monday to Friday, or on every day; all times; or all times for its type of truck."""

_NOON = DAY // 2


def rule_trips(
    project: Project, schedule: Schedule, trips: Iterable[TypedTrip], rule: Rule, reach: Reach = "departure"
) -> Project:
    """Fixed and added trucks keep their type, and adding again adds one more."""
    running = _trucks_by_trip(schedule)
    has_types = len(project.truck_types) > 1
    rules = []
    for trip, kind in trips:
        trucks = 0 if rule == "forbid" else running[trip, kind]
        if rule == "add":
            earlier = rule_on(project, trip, kind)
            trucks = 1 + max(trucks, earlier.trucks if earlier and earlier.rule != "forbid" else 0)
        keeps_type = has_types and (rule != "forbid" or reach == "type")
        depart = _departures(schedule.clock, trip[2], reach)
        rules.append(TripRule(trip[0], trip[1], depart, trucks, rule, kind if keeps_type else ""))
    return set_rules(project, rules)


def set_rules(project: Project, rules: Iterable[TripRule]) -> Project:
    """Each replaces the earlier rules that name the same lane, departures and trucks.

    A single departure is written with its day and time, if it has one.
    """
    timing = row_reader(project).timing

    def scope(rule: TripRule) -> tuple[str, str, tuple[int, ...]]:
        return rule.origin, rule.destination, timing.departures(rule.depart)

    def spelled(depart: Moment) -> Moment:
        return depart if recurrence_of(depart) else project.clock.moment(timing.departure(depart))

    newer = {(scope(rule), rule.type): rule._replace(depart=spelled(rule.depart)) for rule in rules}
    scopes = {each for each, _ in newer}

    def is_replaced(rule: TripRule) -> bool:
        if not rule.type:
            return scope(rule) in scopes
        return (scope(rule), rule.type) in newer or (scope(rule), "") in newer

    kept = [rule for rule in project.trip_rules if not is_replaced(rule)]
    return project.with_tables(trip_rules=[*kept, *newer.values()])


def lift_rules(project: Project, trips: Collection[TripKey]) -> Project:
    """Lift the rules for just these trips. A trip that has none loses the whole of each rule for many."""
    reader, rules, bounds = row_reader(project), project.trip_rules, rulings_of(project).bounds
    lifted = set()
    for trip in trips:
        rows = {bound.row for bound in bounds.get(trip, ())}
        lifted |= {row for row in rows if not reader.names_many(rules[row])} or rows
    return project.with_tables(trip_rules=[rule for row, rule in enumerate(rules) if row not in lifted])


def adopt_as_current(project: Project, schedule: Schedule) -> Project:
    trips = [
        CurrentTrip(trip.origin, trip.destination, schedule.clock.moment(trip.depart), trip.trucks, trip.type)
        for trip in schedule.trips
    ]
    return project.with_tables(current_trips=trips)


def is_at_night(clock: Clock, depart: int) -> bool:
    return clock.has_times and not DAWN <= (depart - 1) * clock.minutes % DAY < DUSK


def _trucks_by_trip(schedule: Schedule) -> Counter[TypedTrip]:
    return Counter({((t.origin, t.destination, t.depart), t.type): t.trucks for t in schedule.trips})


def _departures(clock: Clock, depart: int, reach: Reach) -> Moment:
    """A departure in the small hours belongs to the night before, also from Monday to Friday."""
    if reach == "departure":
        return depart
    if reach in ("always", "type"):
        return Recurrence(EVERY_DAY).spelling
    minute = (depart - 1) * clock.minutes % DAY
    is_night = is_at_night(clock, depart)
    if reach == "night":
        day = (clock.day_of(depart) - (1 if is_night and minute < _NOON else 0)) % len(EVERY_DAY)
        hours = (DAWN, DUSK) if clock.has_times and not is_night else ()
        return Recurrence(EVERY_DAY if clock.is_nightly else (day,), is_night, *hours).spelling
    days = WORKING_DAYS if reach == "working days" else EVERY_DAY
    return Recurrence(days, is_night, minute if clock.has_times else None).spelling
