"""The offer to make the hubs that shipments and lanes name."""

from PySide6.QtCore import Slot
from PySide6.QtWidgets import QFrame

from gui.document import Document
from gui.widgets.parts import button, label, row, with_role
from lanewise.network.history.rows import is_history
from lanewise.network.map.missing_hubs import add_missing_hubs, missing_hubs
from lanewise.project import wording

_MOST_NAMED = 3


class HubOffer(QFrame):
    """This bar shows while hubs are missing. Their names may be slips, so it waits to be asked.

    A history gets its hubs when its weeks are chosen.
    """

    def __init__(self, document: Document) -> None:
        super().__init__()
        with_role(self, "banner")
        self._document = document
        self.text = label(wrap=True)
        self.add_button = button("Add hubs", self._add, "map-marker-plus-outline")
        row(self.text, self.add_button, margin=6, on=self).setStretch(0, 1)

    def refresh(self) -> None:
        missing = missing_hubs(self._document.project)
        self.text.setText(f"Not yet among the hubs: {_some(missing)}.")
        self.add_button.setText(f"Add {wording.count(len(missing), 'hub')}")
        self.setVisible(bool(missing) and not is_history(self._document.project))

    @Slot(object)
    def complete_paste(self, gesture: object) -> None:
        """A list that is pasted into a project with no hubs brings its own, in the same undo step."""
        project = self._document.project
        if not project.hubs and missing_hubs(project) and not is_history(project):
            self._add(gesture)

    def _add(self, gesture: object = None) -> None:
        document, before = self._document, len(self._document.project.hubs)
        document.edit("Add hubs", add_missing_hubs(document.project), gesture)
        added = document.project.hubs[before:]
        notice = f"Added {wording.count(len(added), 'hub')}"
        if unplaced := [hub.hub for hub in added if hub.latitude is None]:
            notice += f". Still to be placed, with Locate or by a drag on the map: {_some(unplaced)}."
        else:
            notice += ", placed from the list of towns."
        document.noticed.emit(notice)


def _some(names: list[str]) -> str:
    listed = ", ".join(map(wording.excerpt, names[:_MOST_NAMED]))
    return f"{listed} and {len(names) - _MOST_NAMED:,} more" if len(names) > _MOST_NAMED else listed
