"""The offer to find the places of hubs that have no position."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QFrame

from gui.document import Document
from gui.network.map.locate_dialog import ask_for_places
from gui.widgets.parts import button, label, row, with_role
from lanewise.network.map.locating import locate_hubs, place_hubs, unplaced_hubs
from lanewise.project import wording

_LONGEST_CODE = 2


class LocateOffer(QFrame):
    """This bar shows while hubs lack a position, unless they only have codes such as A or 12."""

    located = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__()
        with_role(self, "banner")
        self._document = document
        self.text = label()
        self.locate_button = button("Locate…", self.locate, "map-search-outline")
        row(self.text, None, self.locate_button, on=self).setContentsMargins(10, 4, 4, 4)

    def refresh(self) -> None:
        unplaced = unplaced_hubs(self._document.project)
        self.text.setText(f"{wording.count(len(unplaced), 'hub has', 'hubs have')} no position.")
        self.setVisible(any(len(name) > _LONGEST_CODE for name in unplaced))

    def locate(self) -> None:
        document = self._document
        if places := ask_for_places(locate_hubs(document.project), self):
            document.edit("Locate hubs", place_hubs(document.project, places))
            self.located.emit()
            document.noticed.emit(f"Placed {wording.count(len(places), 'hub')}.")
