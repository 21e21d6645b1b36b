"""Lists the names whose places are unknown or in doubt, for the planner to pick the right ones."""

from collections.abc import Sequence

from PySide6.QtCore import Qt, Slot
from PySide6.QtGui import QColor
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QHeaderView,
    QLineEdit,
    QListWidget,
    QTreeWidget,
    QTreeWidgetItem,
    QWidget,
)

from gui.theme import colours
from gui.widgets.parts import column, label, named
from lanewise.network.map.gazetteer import Place
from lanewise.network.map.locating import Location, beyond_doubt
from lanewise.network.map.readings import find_places
from lanewise.project import wording

_NO_PLACE = "No position yet"
_PLACE, _NOTE = 1, 2


def ask_for_places(locations: Sequence[Location], parent: QWidget) -> dict[str, Place] | None:
    """Return the place of each name that has one, or None on Cancel. Only a doubt brings up the dialog."""
    if not any(each.doubt for each in locations):
        return beyond_doubt(locations)
    dialog = LocateDialog(locations, parent)
    places = dialog.places if dialog.exec() else None
    dialog.deleteLater()
    return places


class LocateDialog(QDialog):
    def __init__(self, locations: Sequence[Location], parent: QWidget) -> None:
        """The names with no likely place come first, then those in doubt, and then the rest."""
        super().__init__(parent)
        self.setWindowTitle("Locate hubs")
        self.places = {each.name: each.place for each in locations if each.place}
        self._locations = sorted(locations, key=lambda each: (each.place is not None, not each.doubt))
        self._offered: list[Place | None] = []
        self.names = named(QTreeWidget(), "Hubs to locate")
        self.names.setRootIsDecorated(False)
        self.names.setUniformRowHeights(True)
        self.names.setHeaderLabels(["Hub", "Place", "Note"])
        self.names.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self._lines = [_line(each) for each in self._locations]
        self.names.addTopLevelItems(self._lines)
        self.question = label()
        self.search = named(QLineEdit(clearButtonEnabled=True), "Search for a place")
        self.search.setPlaceholderText("Search for another town, a town nearby or a postcode")
        self.offers = named(QListWidget(), "Places to choose from")
        self.offers.setSpacing(2)
        self.names.header().setMinimumSectionSize(170)
        self.buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.place_button = self.buttons.addButton("Use these places", QDialogButtonBox.ButtonRole.AcceptRole)
        parts = label(_lead(locations), wrap=True), self.names, self.question, self.search, self.offers
        layout = column(*parts, self.buttons, margin=14, spacing=8, on=self)
        layout.setStretchFactor(self.names, 3)
        layout.setStretchFactor(self.offers, 2)
        self.resize(760, 560)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        self.names.currentItemChanged.connect(self._turn_to_name)
        self.search.textEdited.connect(self._search)
        self.offers.currentRowChanged.connect(self._choose)
        self.names.setCurrentIndex(self.names.model().index(0, 0))

    @property
    def _current(self) -> Location:
        return self._locations[self.names.currentIndex().row()]

    @Slot()
    def _turn_to_name(self) -> None:
        self.question.setText(f"Where is {wording.excerpt(self._current.name)}?")
        self.search.clear()
        self._offer(self._current.candidates)

    @Slot(str)
    def _search(self, text: str) -> None:
        """The best match is taken as it is typed, so that Enter confirms what is shown."""
        found = find_places(text)
        self._offer(found if text.strip() else self._current.candidates)
        if found:
            self.offers.setCurrentRow(self._offered.index(found[0]))

    def _offer(self, places: Sequence[Place]) -> None:
        chosen = self.places.get(self._current.name)
        self._offered = list(dict.fromkeys([*places, chosen, None]))
        self.offers.blockSignals(True)
        self.offers.clear()
        self.offers.addItems([_with_position(place) if place else _NO_PLACE for place in self._offered])
        self.offers.setCurrentRow(self._offered.index(chosen))
        self.offers.blockSignals(False)

    @Slot(int)
    def _choose(self, row: int) -> None:
        place, line = self._offered[row], self._lines[self.names.currentIndex().row()]
        if place:
            self.places[self._current.name] = place
        else:
            self.places.pop(self._current.name, None)
        line.setText(_PLACE, place.title if place else _NO_PLACE)
        line.setText(_NOTE, "Your choice")
        line.setData(_NOTE, Qt.ItemDataRole.ForegroundRole, None)


def _lead(locations: Sequence[Location]) -> str:
    doubtful = sum(bool(each.doubt) for each in locations)
    if not doubtful:
        return "Every place was found. Select a hub to choose another."
    return (
        f"Check {doubtful:,} of {wording.count(len(locations), 'hub')}: select one and pick its place. "
        "A hub with no position can be dragged into place on the map later."
    )


def _line(location: Location) -> QTreeWidgetItem:
    place = location.place.title if location.place else _NO_PLACE
    line = QTreeWidgetItem([wording.excerpt(location.name), place, location.doubt or "Found"])
    line.setForeground(_NOTE, QColor(colours().warning if location.doubt else colours().muted))
    return line


def _with_position(place: Place) -> str:
    """The position tells namesakes in one region apart."""
    return f"{place.title}  ({place.latitude:.2f}°, {place.longitude:.2f}°)"
