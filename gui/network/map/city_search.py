"""A box that finds a town or a postcode as it is typed."""

from PySide6.QtCore import QModelIndex, QRect, QStringListModel, Signal, Slot
from PySide6.QtWidgets import QCompleter, QLineEdit

from lanewise.network.map.readings import find_places

_POPUP_MARGINS = 24


class CitySearch(QLineEdit):
    chosen = Signal(object)
    not_found = Signal(str)

    def __init__(self) -> None:
        super().__init__(placeholderText="Add a town…", clearButtonEnabled=True)
        self.setAccessibleName("Add a hub by town or postcode")
        self.setToolTip("Type a town or a postcode and press Enter, such as Fulda, Dallas, TX or NN11 8QL.")
        self._offers = QStringListModel(self)
        self._completer = QCompleter(self._offers, self)
        self._completer.setCompletionMode(QCompleter.CompletionMode.UnfilteredPopupCompletion)
        self._completer.setWidget(self)
        self._completer.activated[QModelIndex].connect(self._take_offer)  # type: ignore[index]
        self.textEdited.connect(self._offer)
        self.returnPressed.connect(self._take_marked)

    @Slot(str)
    def _offer(self, text: str) -> None:
        """Namesakes in one region are told apart by their position."""
        cities = find_places(text)
        names = [city.title for city in cities]
        self._offers.setStringList(
            [
                f"{name} ({city.latitude:.1f}°, {city.longitude:.1f}°)" if names.count(name) > 1 else name
                for name, city in zip(names, cities, strict=True)
            ]
        )
        if popup := self._completer.popup():
            width = max(self.width(), popup.sizeHintForColumn(0) + _POPUP_MARGINS)
            self._completer.complete(QRect(0, 0, width, self.height()))

    @Slot(QModelIndex)
    def _take_offer(self, index: QModelIndex) -> None:
        self._take(index.row())

    @Slot()
    def _take_marked(self) -> None:
        popup = self._completer.popup()
        self._take(max(popup.currentIndex().row(), 0) if popup and popup.isVisible() else 0)

    def _take(self, place: int) -> None:
        if cities := find_places(self.text()):
            self.clear()
            self._offer("")
            self.chosen.emit(cities[place])
        elif self.text().strip():
            self.not_found.emit(
                f'"{self.text()}" is not in the list of towns. '
                "Try a larger one nearby and drag it, or click with the Hub tool."
            )
