"""The timetable, one row for each truck, where the planner fixes, forbids and adds trips."""

from collections.abc import Mapping
from functools import partial

from PySide6.QtCore import Qt, Slot

from gui.document import Document
from gui.network.schedule.bars import Bar, GridRow
from gui.network.schedule.grid import IntervalGrid
from gui.widgets.parts import action
from lanewise.network import edits
from lanewise.network.intervals import interval_name
from lanewise.network.schedule.timetable import Run, Truck, timetable
from lanewise.network.timing import TripKey, rules_by_trip
from lanewise.project import wording
from lanewise.project.results.schedule import Schedule
from lanewise.project.tables.network import Rule, TripRule

_BEFORE_PLANNING = "After Plan, each truck has a row here, with its trips and their loads."
_MOST_CARGO_LISTED = 12
_RULED = {"fix": "Fixed by you", "add": "Demanded by you", "forbid": "Forbidden by you"}


class Timetable(IntervalGrid):
    def __init__(self, document: Document) -> None:
        super().__init__("Timetable", _BEFORE_PLANNING)
        self._document = document
        self._schedule: Schedule | None = None
        self.trucks: tuple[Truck, ...] = ()
        self.trip_actions = [
            action(self, text, call)
            for text, call in (
                ("Fix", partial(self._rule, "fix")),
                ("Forbid", partial(self._rule, "forbid")),
                ("Add a truck", partial(self._rule, "add")),
                ("Free", self._lift),
            )
        ]
        tips = (
            "Keep the selected trips as they are in the next plan",
            "Allow no truck on the selected trips in the next plan",
            "Demand one more truck on the selected trips in the next plan",
            "Lift your rules from the selected trips",
        )
        for each, tip in zip(self.trip_actions, tips, strict=True):
            each.setToolTip(tip)
        self._adopt_action = action(self, "Copy all to today's schedule", self._adopt)
        self.addActions([*self.trip_actions, self._adopt_action])
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.selectionModel().selectionChanged.connect(self._offer_actions)
        self._offer_actions()

    def present(self, schedule: Schedule | None) -> None:
        self._schedule, self.trucks = schedule, timetable(schedule) if schedule else ()
        rules = rules_by_trip(self._document.project)
        rows = [_row(truck, schedule, rules) for truck in self.trucks] if schedule else []
        self.empty_text = "This schedule has no trucks." if schedule else _BEFORE_PLANNING
        self.set_rows(rows, schedule.intervals if schedule and rows else 0)
        self._offer_actions()

    def _selected_trips(self) -> list[TripKey]:
        schedule = self._schedule
        trips = [
            (run.origin, run.destination, schedule.interval_of(run.depart))
            for row, interval in self.selected()
            for run in self.trucks[row].runs
            if schedule and run.depart <= interval < run.arrive
        ]
        return list(dict.fromkeys(trips))

    @Slot()
    def _offer_actions(self) -> None:
        any_selected = bool(self._selected_trips())
        for each in self.trip_actions:
            each.setEnabled(any_selected)
        self._adopt_action.setEnabled(bool(self.trucks))

    def _rule(self, rule: Rule) -> None:
        assert self._schedule is not None
        project = self._document.project
        trucks = dict(edits.trucks_by_trip(self._schedule))
        if rule == "add":  # A second press adds a second truck.
            demanded = {
                trip: each.trucks for trip, each in rules_by_trip(project).items() if each.rule != "forbid"
            }
            trucks = {trip: 1 + max(count, demanded.get(trip, 0)) for trip, count in trucks.items()}
        rules = [
            TripRule(*trip, 0 if rule == "forbid" else trucks[trip], rule) for trip in self._selected_trips()
        ]
        title = f"{rule.capitalize()} {wording.count(len(rules), 'trip')}"
        self._document.edit(title, edits.set_rules(project, rules))

    def _lift(self) -> None:
        self._document.edit("Free trips", edits.lift_rules(self._document.project, self._selected_trips()))

    def _adopt(self) -> None:
        if self._schedule:
            adopted = edits.adopt_as_current(self._document.project, self._schedule)
            self._document.edit("Copy to today's schedule", adopted)


def _row(truck: Truck, schedule: Schedule, rules: Mapping[TripKey, TripRule]) -> GridRow:
    bars: dict[int, Bar] = {}
    for run in truck.runs:
        rule = rules.get((run.origin, run.destination, schedule.interval_of(run.depart)))
        tip = _describe(run, schedule) + (f"\n{_RULED[rule.rule]}" if rule else "")
        is_forbidden = rule is not None and rule.rule == "forbid"
        span = range(max(run.depart, 1), min(run.arrive, schedule.intervals + 1))
        sign = "×" if is_forbidden else "" if run.depart in span else "…"
        share, tone = run.load / schedule.truck_capacity, "error" if is_forbidden else "accent"
        bars |= dict.fromkeys(span, Bar(run.destination, share, tip, span, tone, rule is not None, sign))
    return GridRow(f"{truck.number}  {truck.runs[0].origin}", bars)


def _describe(run: Run, schedule: Schedule) -> str:
    depart, arrive = (interval_name(time, schedule.intervals) for time in (run.depart, run.arrive))
    load = (
        f"{wording.amount(run.load)} of {wording.amount(schedule.truck_capacity)}" if run.cargo else "Empty"
    )
    cargo = [f"{shipment}: {wording.amount(volume)}" for shipment, volume in run.cargo[:_MOST_CARGO_LISTED]]
    more = ["…"] * (len(run.cargo) > _MOST_CARGO_LISTED)
    return "\n".join([f"{run.origin}, {depart} → {run.destination}, {arrive}", load, *cargo, *more])
