"""The tabs above the floor: one tour, or the whole day and its heat maps."""

from PySide6.QtCore import Slot
from PySide6.QtWidgets import QStackedWidget, QTabBar, QWidget

from gui.day.day_floor import HeatOf
from gui.widgets.parts import column, named
from lanewise.warehouse.day import heat_map

ONE_TOUR, THE_DAY = 0, 1

_VIEWS: dict[str, HeatOf | None] = {
    "One tour": None,
    "The day": None,
    "Aisle traffic": heat_map.traffic,
    "Picks": heat_map.picks,
}


class Views(QWidget):
    """The tabs show one of two floors, and turn a stack of result panels to match."""

    def __init__(self, tour: QWidget, day: QWidget, results: QStackedWidget) -> None:
        super().__init__()
        self.tabs = named(QTabBar(), "What the floor shows")
        self.tabs.setExpanding(False)
        self.tabs.setDrawBase(False)
        for title in _VIEWS:
            self.tabs.addTab(title)
        self._floor_views, self._results, self._was_chosen = QStackedWidget(), results, False
        self._floor_views.addWidget(tour)
        self._floor_views.addWidget(day)
        column(self.tabs, self._floor_views, spacing=0, on=self)
        self.tabs.currentChanged.connect(self._turn)
        self.tabs.tabBarClicked.connect(self._keep_choice)

    @property
    def shows_day(self) -> bool:
        return self.tabs.currentIndex() != ONE_TOUR

    @property
    def heat_of(self) -> HeatOf | None:
        return _VIEWS[self.tabs.tabText(self.tabs.currentIndex())]

    def suggest(self, view: int) -> None:
        """Turn to this view, unless the user has chosen one."""
        if not self._was_chosen:
            self.tabs.setCurrentIndex(view)

    def reset(self) -> None:
        self._was_chosen = False
        self.suggest(ONE_TOUR)

    @Slot()
    def _turn(self) -> None:
        for stack in (self._floor_views, self._results):
            stack.setCurrentIndex(self.shows_day)

    @Slot()
    def _keep_choice(self) -> None:
        self._was_chosen = True
