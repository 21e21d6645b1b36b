"""The bar with which one of many working days is chosen."""

from collections.abc import Sequence

from PySide6.QtCore import QSignalBlocker, Signal, Slot
from PySide6.QtWidgets import QComboBox, QFrame

from gui.widgets.parts import icon_button, label, named, row, with_role
from lanewise.project import wording
from lanewise.warehouse.day.working_days import WorkingDay


class DayChooser(QFrame):
    chosen = Signal(int)

    def __init__(self) -> None:
        super().__init__()
        with_role(self, "bar")
        self._days: Sequence[WorkingDay] = ()
        self.box = named(QComboBox(), "Day")
        self.box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.back_button = icon_button("chevron-left", "The day before", lambda: self._step(-1))
        self.next_button = icon_button("chevron-right", "The day after", lambda: self._step(1))
        self.summary = label(role="muted")
        row(self.back_button, self.box, self.next_button, self.summary, None, margin=4, on=self)
        self.box.currentIndexChanged.connect(self._announce)

    def present(self, days: Sequence[WorkingDay]) -> None:
        """Offer these days. The one that was chosen stays so, if it is among them."""
        name = self._days[self.box.currentIndex()].name if self._days else ""
        self._days = days
        with QSignalBlocker(self.box):
            self.box.clear()
            for day in days:
                self.box.addItem(f"{day.name} · {day.late_orders:,} late" if day.late_orders else day.name)
            self.box.setCurrentIndex(next((place for place, day in enumerate(days) if day.name == name), 0))
        if days:
            self._announce(self.box.currentIndex())

    def _step(self, direction: int) -> None:
        self.box.setCurrentIndex(self.box.currentIndex() + direction)

    @Slot(int)
    def _announce(self, place: int) -> None:
        day = self._days[place]
        orders = wording.count(
            len({order for each in day.assignments for order in each.tour.orders}), "order"
        )
        done = day.roster.time_of_day(max(each.end for each in day.assignments))
        self.summary.setText(f"{orders}, {wording.count(len(day.assignments), 'tour')}, done {done}")
        self.back_button.setEnabled(place > 0)
        self.next_button.setEnabled(place < len(self._days) - 1)
        self.chosen.emit(place)
