"""Asks for a service time, where a file of shipments has no due dates."""

from contextlib import suppress
from datetime import time

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QLineEdit, QSpinBox, QWidget

from gui.widgets.parts import label, named, row
from lanewise.importing.service_time import ServiceTime
from lanewise.project.problems import InputError
from lanewise.project.tables.dates import parse_time_of_day

_NOT_SET, _MOST_DAYS = -1, 30


class ServiceForm(QWidget):
    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.days = named(QSpinBox(minimum=_NOT_SET, maximum=_MOST_DAYS), "Working days until due")
        self.days.setSpecialValueText("–")
        self.days.setToolTip("Monday to Friday count. 0 is the day of the release.")
        self.by = named(QLineEdit(placeholderText="end of day"), "Time of day when due")
        row(label("Or due in"), self.days, label("working days, by"), self.by, on=self)
        self.days.valueChanged.connect(self.changed)
        self.by.textChanged.connect(self.changed)

    def present(self, service: ServiceTime | None) -> None:
        self.days.setValue(service.working_days if service else _NOT_SET)
        self.by.setText(f"{service.by:%H:%M}" if service and service.by is not None else "")

    def service_time(self) -> ServiceTime | None:
        """Raises `InputError` if the time of day cannot be read."""
        days, text = self.days.value(), self.by.text().strip()
        if days == _NOT_SET:
            return None
        if not text:
            return ServiceTime(days)
        with suppress(ValueError):
            if isinstance(by := parse_time_of_day(text), time):
                return ServiceTime(days, by)
        raise InputError("Write the time when shipments are due like 08:00, or leave it blank.")
