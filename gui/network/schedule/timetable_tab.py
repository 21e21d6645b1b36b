"""The timetable with its buttons, where the planner fixes, forbids and adds trips."""

from functools import partial

from PySide6.QtCore import Qt, Slot
from PySide6.QtWidgets import QMenu, QToolButton, QWidget

from gui.document import Document
from gui.network.timeline.controls import ColourKey, zoom_buttons
from gui.network.timeline.timetable import Timetable
from gui.network.timeline.trips import TripRows
from gui.widgets.parts import action, column, label, panel, row, with_role
from lanewise.network import rule_edits
from lanewise.network.listed_trips import TypedTrip
from lanewise.network.rule_edits import Reach
from lanewise.network.schedule.filters import ScheduleFilter
from lanewise.network.trip_rules import rule_on
from lanewise.project import wording
from lanewise.project.results.schedule import Schedule
from lanewise.project.tables.network import Rule

_COMMANDS: tuple[tuple[str, Rule | None, str], ...] = (
    ("Fix", "fix", "Keep the selected trips, with their type of truck, in the next plan"),
    ("Forbid", "forbid", "Allow no truck on the selected trips in the next plan"),
    ("Add a truck", "add", "Demand one more such truck on each in the next plan"),
    ("Free", None, "Lift your rules from the selected trips"),
)
_REACHES: dict[Rule, tuple[Reach, ...]] = {
    "fix": ("departure", "working days", "every day"),
    "forbid": ("departure", "night", "every day", "always", "type"),
}


def _reach_titles(schedule: Schedule, depart: int) -> dict[Reach, str]:
    """Name the reaches that mean something of their own in this schedule."""
    clock = schedule.clock
    night = "night" if rule_edits.is_at_night(clock, depart) else "day"
    titles: dict[Reach, str] = {"departure": "This departure", "always": "This lane, at all times"}
    if clock.has_times:
        titles["night"] = f"This lane, all this {night}"
    if clock.has_times and not clock.is_nightly:
        titles |= {
            "working days": "This time, Monday to Friday",
            "every day": f"This time, every {night}",
        }
    elif clock.period_name == "week":
        titles["working days"] = "This lane, Monday to Friday"
    if len(schedule.truck_types) > 1:
        titles["type"] = "This type of truck on this lane"
    return {"departure": titles["departure"]} if clock.is_numbered else titles


class TimetableTab(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._schedule: Schedule | None = None
        self.chart, self._key = Timetable(), ColourKey()
        self.trip_buttons: dict[str, QToolButton] = {}
        self.reach_menus: dict[Rule, QMenu] = {}
        for text, rule, tip in _COMMANDS:
            entry = action(self, text, partial(self._rule, rule, "departure") if rule else self._lift)
            entry.setToolTip(tip)
            self.trip_buttons[text] = button = QToolButton()
            button.setDefaultAction(entry)
            if rule and rule in _REACHES:
                self.reach_menus[rule] = menu = QMenu(text, self)
                menu.aboutToShow.connect(partial(self._offer_reaches, rule))
                with_role(button, "split").setMenu(menu)
                button.setPopupMode(QToolButton.ToolButtonPopupMode.MenuButtonPopup)
                entry = menu.menuAction()
            self.chart.addAction(entry)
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
        self._key.present(schedule)
        self.chart.present(TripRows(schedule, only) if schedule else None)
        self._show_rules()

    def hide_editing(self) -> None:
        self._editing.hide()
        self.chart.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)

    def _show_rules(self) -> None:
        if self.chart.rows:
            self.chart.rows.rule_on = (
                partial(rule_on, self._document.project) if self._has_same_clock() else None
            )
            self.chart.redraw()
        self._offer_actions()

    def _has_same_clock(self) -> bool:
        """A trip of a schedule on another grid of intervals is no trip of the project."""
        return self._schedule is not None and self._schedule.clock == self._document.project.clock

    def _selected_trips(self) -> list[TypedTrip]:
        return list(dict.fromkeys((bar.trip, bar.truck.type) for bar in self.chart.selected_bars()))

    @Slot()
    def _offer_actions(self) -> None:
        selected = len(self._selected_trips())
        self._caption.setText(f"{wording.count(selected, 'trip')}:" if selected else "Select trips to:")
        for each in self.trip_buttons.values():
            each.defaultAction().setEnabled(selected > 0 and self._has_same_clock())
        for menu in self.reach_menus.values():
            menu.setEnabled(selected > 0 and self._has_same_clock())
        self._adopt_action.setEnabled(bool(self._schedule and self._schedule.trips))

    def _offer_reaches(self, rule: Rule) -> None:
        menu, bars = self.reach_menus[rule], self.chart.selected_bars()
        titles = _reach_titles(self._schedule, bars[0].run.depart) if self._schedule and bars else {}
        menu.clear()
        for reach in filter(titles.__contains__, _REACHES[rule]):
            menu.addAction(action(menu, titles[reach], partial(self._rule, rule, reach)))

    def _rule(self, rule: Rule, reach: Reach) -> None:
        assert self._schedule is not None
        trips = self._selected_trips()
        ruled = rule_edits.rule_trips(self._document.project, self._schedule, trips, rule, reach)
        what = wording.count(len(trips), "trip") if reach == "departure" else "trips"
        self._document.edit(f"{rule.capitalize()} {what}", ruled)

    def _lift(self) -> None:
        trips = [trip for trip, _ in self._selected_trips()]
        self._document.edit("Free trips", rule_edits.lift_rules(self._document.project, trips))

    def _adopt(self) -> None:
        if self._schedule:
            adopted = rule_edits.adopt_as_current(self._document.project, self._schedule)
            self._document.edit("Copy to today's schedule", adopted)
