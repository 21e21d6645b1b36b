"""The timetable with its buttons, where the planner fixes, forbids and adds trips."""

from functools import partial

from PySide6.QtCore import Qt, Slot
from PySide6.QtWidgets import QToolButton, QWidget

from gui.document import Document
from gui.network.timeline.controls import ColourKey, zoom_buttons
from gui.network.timeline.timetable import Timetable
from gui.network.timeline.trips import TripRows
from gui.widgets.parts import action, column, label, panel, row
from lanewise.network import edits
from lanewise.network.schedule.filters import ScheduleFilter
from lanewise.network.timing import TripKey, rules_by_trip
from lanewise.project import wording
from lanewise.project.results.schedule import Schedule
from lanewise.project.tables.network import Rule, TripRule


class TimetableTab(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._schedule: Schedule | None = None
        self.chart, self._key = Timetable(), ColourKey()
        self.trip_buttons: dict[str, QToolButton] = {}
        for text, call, tip in (
            ("Fix", partial(self._rule, "fix"), "Keep the selected trips as they are in the next plan"),
            (
                "Forbid",
                partial(self._rule, "forbid"),
                "Allow no truck on the selected trips in the next plan",
            ),
            ("Add a truck", partial(self._rule, "add"), "Demand one more truck on each in the next plan"),
            ("Free", self._lift, "Lift your rules from the selected trips"),
        ):
            entry = action(self, text, call)
            entry.setToolTip(tip)
            self.chart.addAction(entry)
            self.trip_buttons[text] = QToolButton()
            self.trip_buttons[text].setDefaultAction(entry)
        self._adopt_action = action(self, "Copy all to today's schedule", self._adopt)
        self.chart.addAction(self._adopt_action)
        self.chart.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self._caption = label(role="muted")
        self._editing = panel(row(self._caption, *self.trip_buttons.values(), spacing=4))
        foot = row(zoom_buttons(self.chart), self._key, self._editing)
        foot.setStretchFactor(self._key, 1)
        column(self.chart, foot, spacing=0, on=self)
        self.chart.selection_changed.connect(self._offer_actions)
        document.follow(self, self._show_rules)
        self._offer_actions()

    def present(self, schedule: Schedule | None, only: ScheduleFilter) -> None:
        self._schedule = schedule
        self._key.present(has_hires=bool(schedule and schedule.hires))
        self.chart.present(TripRows(schedule, only) if schedule else None)
        self._show_rules()

    def hide_editing(self) -> None:
        self._editing.hide()
        self.chart.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)

    def _show_rules(self) -> None:
        if self.chart.rows:
            self.chart.rows.rules = rules_by_trip(self._document.project) if self._has_same_clock() else {}
            self.chart.redraw()
        self._offer_actions()

    def _has_same_clock(self) -> bool:
        """A trip of a schedule on another grid of intervals is no trip of the project."""
        return self._schedule is not None and self._schedule.clock == self._document.project.clock

    def _selected_trips(self) -> list[TripKey]:
        return list(dict.fromkeys(bar.trip for bar in self.chart.selected_bars()))

    @Slot()
    def _offer_actions(self) -> None:
        selected = len(self._selected_trips())
        self._caption.setText(f"{wording.count(selected, 'trip')}:" if selected else "Select trips to:")
        for each in self.trip_buttons.values():
            each.defaultAction().setEnabled(selected > 0 and self._has_same_clock())
        self._adopt_action.setEnabled(bool(self._schedule and self._schedule.trips))

    def _rule(self, rule: Rule) -> None:
        assert self._schedule is not None
        project, trucks = self._document.project, dict(edits.trucks_by_trip(self._schedule))
        if rule == "add":  # A second press adds a second truck.
            ruled = rules_by_trip(project).items()
            demanded = {trip: each.trucks for trip, each in ruled if each.rule != "forbid"}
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
