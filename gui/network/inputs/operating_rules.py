"""The one place where rules are turned on. Each then shows its table, its columns or its settings."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import Slot
from PySide6.QtWidgets import QCheckBox, QGridLayout, QWidget

from gui.document import Document
from gui.network.inputs.tabs import InputTabs
from gui.widgets.collapsible_section import Fold
from gui.widgets.parts import column, commit_typing, panel
from gui.widgets.settings_form import SettingsForm
from lanewise.network.trucks import with_truck_as_type
from lanewise.project.edits import set_setting
from lanewise.project.project import Project
from lanewise.project.tables.network import CLOSURES, HUBS, SHIPMENTS, TRUCK_TYPES
from lanewise.project.tables.schema import Table
from lanewise.project.visibility import columns_in_sight

_TITLE = "Operating rules"
_HOURS = {"driving_hours": "9", "rest_hours": "11"}
_NO_HOURS = dict.fromkeys(_HOURS, "")


class _TableRule(NamedTuple):
    """A rule that holds through what is typed into tables. One with no columns has a table to itself."""

    tip: str
    places: dict[Table, tuple[str, ...]]

    def is_used(self, project: Project) -> bool:
        return any(
            any(each.name in names for each in columns_in_sight(project, table))
            if names
            else project.rows(table)
            for table, names in self.places.items()
        )


class _SettingRule(NamedTuple):
    tip: str
    on: dict[str, str]
    off: dict[str, str]


_TABLE_RULES = {
    "Truck types and hires": _TableRule(
        "Several kinds of truck, owned or hired by the trip", {TRUCK_TYPES: ()}
    ),
    "Weight": _TableRule(
        "Shipments have a weight, and trucks a payload",
        {TRUCK_TYPES: ("max_weight",), SHIPMENTS: ("weight",)},
    ),
    "Closures and driving bans": _TableRule(
        "Times at which a hub is shut, or no truck drives", {CLOSURES: ()}
    ),
    "Transfer times and costs": _TableRule(
        "What it takes to pass freight through a hub",
        {HUBS: ("handling_cost", "transfer_hours", "transfers")},
    ),
}
_WHOLE, _EARLY, _HOME, _DRIVERS = "Whole shipments", "Early delivery", "Trucks come home", "Drivers' hours"
_SETTING_RULES = {
    _WHOLE: _SettingRule("All of a shipment takes one itinerary", {"split": "no"}, {"split": "yes"}),
    _EARLY: _SettingRule(
        "Freight is handed over on arrival, and not stored until it is due",
        {"early_delivery": "yes"},
        {"early_delivery": "no"},
    ),
    _HOME: _SettingRule(
        "Each owned truck ends the period where it began", {"come_home": "yes"}, {"come_home": ""} | _NO_HOURS
    ),
    _DRIVERS: _SettingRule(
        "Trucks come home, and drive only so long between rests", {"come_home": "yes"} | _HOURS, _NO_HOURS
    ),
}


class OperatingRules(QWidget):
    def __init__(self, document: Document, inputs: InputTabs) -> None:
        super().__init__()
        self._document, self._inputs = document, inputs
        self._asked_for: set[str] = set()
        self.boxes: dict[str, QCheckBox] = {}
        grid = QGridLayout()
        for line, (title, rule) in enumerate(_TABLE_RULES.items()):
            grid.addWidget(self._make_box(title, rule.tip, self._turn_table), line, 0)
        for line, (title, setting) in enumerate(_SETTING_RULES.items()):
            grid.addWidget(self._make_box(title, setting.tip, self._turn_setting), line, 1)
        self.settings = SettingsForm(document, _HOURS)
        self.fold = Fold(_TITLE, panel(column(grid, self.settings, margin=4)))
        self.fold.toggle.setToolTip("Truck types, weight, closures, coming home, drivers' hours and more")
        column(self.fold, on=self)
        document.replacing.connect(self._forget)
        document.follow(self, self._refresh)

    def reveal(self, setting: str) -> None:
        """Open the fold, if this setting is one of its own."""
        if any(setting in rule.on for rule in _SETTING_RULES.values()):
            self.fold.toggle.setChecked(True)

    def _make_box(self, title: str, tip: str, turn: Callable[[str], None]) -> QCheckBox:
        self.boxes[title] = box = QCheckBox(title)
        box.setToolTip(tip)
        box.clicked.connect(partial(turn, title))
        return box

    def _turn_table(self, title: str) -> None:
        commit_typing()
        rule = _TABLE_RULES[title]
        if self.boxes[title].isChecked():
            self._asked_for.add(title)
            if TRUCK_TYPES in rule.places:
                self._document.edit("List truck types", with_truck_as_type(self._document.project))
            for table, names in rule.places.items():
                self._inputs.bring_out(table, names)
        elif rule.is_used(self._document.project):
            self._document.noticed.emit(
                f"{title}: this rule is in use. Clear what you entered to turn it off."
            )
            self._inputs.bring_out(*list(rule.places.items())[-1])
        else:
            self._asked_for.discard(title)
            for table, names in rule.places.items():
                self._inputs.put_away(table, names)
        self._refresh()

    def _turn_setting(self, title: str) -> None:
        commit_typing()
        project, rule, is_on = self._document.project, _SETTING_RULES[title], self.boxes[title].isChecked()
        for name, text in (rule.on if is_on else rule.off).items():
            project = set_setting(project, name, text)
        self._document.edit(f"Turn {title.lower()} {'on' if is_on else 'off'}", project)

    @Slot()
    def _forget(self) -> None:
        self._asked_for.clear()

    def _refresh(self) -> None:
        project = self._document.project
        settings = project.network_settings
        in_force = {title: rule.is_used(project) for title, rule in _TABLE_RULES.items()} | {
            _WHOLE: not settings.split,
            _EARLY: settings.early_delivery,
            _HOME: settings.come_home,
            _DRIVERS: any(name in _HOURS and text.strip() for name, text in project.settings),
        }
        for title, box in self.boxes.items():
            box.setChecked(in_force[title] or title in self._asked_for)
        self.settings.setVisible(in_force[_DRIVERS])
        count = sum(in_force.values())
        self.fold.toggle.setText(f"{_TITLE}: {count} on" if count else _TITLE)
