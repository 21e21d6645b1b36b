"""Asks which weeks of a history to keep, which places are hubs, and what a truck carries."""

from PySide6.QtCore import Slot
from PySide6.QtWidgets import QDialog, QFormLayout, QRadioButton, QSpinBox, QWidget

from gui.network.history.period_list import PeriodList
from gui.network.map.locate_dialog import LocateDialog
from gui.widgets.described import add_rows, explained, setting_edit
from gui.widgets.help_line import HelpLine
from gui.widgets.parts import button, column, label, panel, row
from lanewise.network.history.choice import about_gathering, with_choice
from lanewise.network.history.gathering import Places
from lanewise.network.history.periods import periods_of
from lanewise.network.history.rows import Cycle, cycle_of, history_of
from lanewise.network.history.typical import periods_to_keep, with_cycle
from lanewise.project import wording
from lanewise.project.edits import set_setting
from lanewise.project.problems import InputError
from lanewise.project.project import Project

_SIDE_WIDTH = 340


class HistoryDialog(QDialog):
    def __init__(self, project: Project, places: Places, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("From history to a week")
        self.outcome: tuple[Project, list[str]] | None = None
        """Once accepted, this is the edited project, with what was done."""
        self._project, self._places = project, places
        self.week, self.night = QRadioButton("A typical week"), QRadioButton("A typical night")
        self.night.setToolTip("24 hours that wrap around: one schedule that runs every night")
        (self.night if cycle_of(project) == "night" else self.week).setChecked(True)
        self.periods, self.tally = PeriodList(), label(role="muted", wrap=True)
        self.hub_count = explained(
            QSpinBox(minimum=2), "Number of hubs", "Every other place is served by the nearest of them."
        )
        self.hub_count.setKeyboardTracking(False)
        self.hub_count.setMaximum(max(2, len(places.candidates())))
        self.hub_count.setValue(places.usual_count())
        self.hub_names, self.gathered = label(wrap=True), label(role="muted", wrap=True)
        self.places_button = button("Check places…", self._check_places, "map-search-outline")
        self.truck = {name: setting_edit(name, project) for name in ("truck_capacity", "truck_fixed_cost")}
        self.fault = label(role="error", wrap=True)
        self.make_button = button("", self.accept, role="primary")
        self._lay_out()
        self.week.toggled.connect(self._list_periods)
        self.week.toggled.connect(self._ask_for_fixed_cost)
        self.periods.itemChanged.connect(self._count_kept)
        self.hub_count.valueChanged.connect(self._describe_hubs)
        self._list_periods()
        self._describe_hubs()
        if doubts := sum(bool(each.doubt) for each in places.locations):
            self.places_button.setText(f"Check {wording.count(doubts, 'place')} in doubt…")

    @property
    def cycle(self) -> Cycle:
        return "week" if self.week.isChecked() else "night"

    def accept(self) -> None:
        try:
            gathering = self._places.gather(self.hub_count.value())
            self.outcome = with_choice(self._with_truck(), self.cycle, self.periods.kept, gathering)
        except InputError as error:
            self.fault.setText(str(error))
        else:
            super().accept()

    def _lay_out(self) -> None:
        add_rows(form := QFormLayout(), *self.truck.values())
        truck = panel(column(form, HelpLine(2)))
        places = f"for the {wording.count(len(self._places.volumes), 'place')} in the history"
        side = panel(
            column(
                label("Hubs", "heading"),
                row(self.hub_count, label(places), None),
                self.hub_names,
                self.gathered,
                row(self.places_button, None),
                None,
                truck,
                spacing=8,
            )
        )
        side.setFixedWidth(_SIDE_WIDTH)
        weeks = column(row(self.week, self.night, None, spacing=16), self.periods, self.tally, spacing=8)
        foot = row(button("Cancel", self.reject), self.make_button)
        foot.insertWidget(0, self.fault, 1)
        column(row(weeks, side, spacing=18), foot, margin=14, spacing=12, on=self)
        truck.setVisible(not self._project.truck_types)
        self.places_button.setVisible(bool(self._places.locations))
        self.make_button.setDefault(True)
        room = self.screen().availableSize()
        self.resize(min(1060, room.width() - 40), min(560, room.height() - 60))

    def _with_truck(self) -> Project:
        project = self._project
        for name, field in () if project.truck_types else self.truck.items():
            text = field.text().strip()
            if fault := field.fault if text else f"{field.column.title} is missing.":
                field.setFocus()
                raise InputError(fault)
            project = set_setting(project, name, text)
        return project

    @Slot()
    def _list_periods(self) -> None:
        periods = periods_of(history_of(self._project), self.cycle)
        self.periods.present(periods, periods_to_keep(self._project, periods))
        self.make_button.setText(f"Make the typical {self.cycle}")
        self.truck["truck_fixed_cost"].show_unit(with_cycle(self._project, self.cycle))
        self._count_kept()

    @Slot()
    def _ask_for_fixed_cost(self) -> None:
        """What a truck costs in a week must not pass for its cost in a night."""
        given = dict(self._project.settings).get("truck_fixed_cost", "")
        self.truck["truck_fixed_cost"].setText(given if self.cycle == cycle_of(self._project) else "")

    @Slot()
    def _count_kept(self) -> None:
        kept, listed = len(self.periods.kept), wording.count(self.periods.topLevelItemCount(), self.cycle)
        self.tally.setText(
            f"{kept:,} of {listed} kept. Their mean replaces the Shipments, and each becomes a scenario, "
            "so that one timetable serves them all. The history stays in the project."
        )
        self.make_button.setEnabled(kept > 0)

    @Slot()
    def _describe_hubs(self) -> None:
        gathering = self._places.gather(self.hub_count.value())
        self.hub_names.setText(wording.listed([hub.hub for hub in gathering.hubs], "and", most=5))
        self.gathered.setText("\n\n".join(about_gathering(self._project, self._places, gathering)))

    def _check_places(self) -> None:
        dialog = LocateDialog(self._places.locations, self)
        if dialog.exec():
            takes_all = self.hub_count.value() == self.hub_count.maximum()
            self._places.correct(dialog.places)
            self.hub_count.setMaximum(max(2, len(self._places.candidates())))
            if takes_all:
                self.hub_count.setValue(self.hub_count.maximum())
            self.places_button.setText("Check places…")
            self._describe_hubs()
        dialog.deleteLater()
