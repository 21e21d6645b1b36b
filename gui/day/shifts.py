"""The table of shifts, which stays out of sight until the planner asks for it."""

from datetime import datetime, time, timedelta

from PySide6.QtWidgets import QWidget

from gui.document import Document
from gui.tables.view import TableView
from gui.widgets.parts import button, column, icon_button, label, panel, row
from gui.widgets.settings_form import SettingsForm
from lanewise.project.problems import Problem
from lanewise.project.tables.warehouse import SHIFTS, Shift

_ROWS_SHOWN = 3
_HALF_A_DAY, _BREAK = timedelta(hours=4), timedelta(minutes=30)


class ShiftsPanel(QWidget):
    """Shifts take the place of the setting `pickers` in this form."""

    def __init__(self, document: Document, settings: SettingsForm) -> None:
        super().__init__()
        self._document, self._settings = document, settings
        tip = "Say when people work, and plan carts, pickers and start times together"
        self.add_button = button("Add shifts and breaks", self._add, "clock-outline", tip=tip)
        self.view = TableView(document, SHIFTS)
        rows = self.view.verticalHeader().defaultSectionSize() * _ROWS_SHOWN
        self.view.setFixedHeight(self.view.horizontalHeader().sizeHint().height() + rows + 4)
        delete = icon_button("table-row-remove", "Delete shifts", self.view.delete_rows)
        heading = row(label("Shifts"), label("A gap between two is a break.", "muted"), None, delete)
        self._table = panel(column(heading, self.view, spacing=0))
        column(self.add_button, self._table, on=self)
        document.follow(self, self._refresh)

    def reveal(self, problem: Problem) -> None:
        self.view.select_indices([] if problem.row is None else [problem.row - 1], problem.column)
        self.view.setFocus()

    def _refresh(self) -> None:
        has_shifts = bool(self._document.project.shifts)
        self._table.setVisible(has_shifts)
        self.add_button.setVisible(not has_shifts)
        self._settings.offer("pickers", not has_shifts)

    def _add(self) -> None:
        """Begin with today's pickers on a day of eight hours with a break, which can then be edited."""
        project = self._document.project
        pickers, start = project.day_settings
        morning = datetime.combine(datetime.min, start if isinstance(start, time) else start.time())
        starts = morning, morning + _HALF_A_DAY + _BREAK
        shifts = [Shift(each.time(), (each + _HALF_A_DAY).time(), pickers) for each in starts]
        self._document.edit("Add shifts", project.with_tables(shifts=shifts))
        self.view.setFocus()
