"""What the canvas, the tools and the panels share: the selection, the snapping, and the way to edit."""

from collections.abc import Callable

from PySide6.QtCore import QObject, Signal, Slot

from gui.document import Document
from lanewise.project import wording
from lanewise.project.problems import InputError
from lanewise.project.project import Project
from lanewise.warehouse.layout.selection import Selection


class Editor(QObject):
    changed = Signal()
    """The project or the selection has changed. This is not emitted while the workspace is hidden."""
    selected = Signal()
    """Something else was selected."""

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self.document = document
        self.grid = 0.5
        self.snaps = True
        self.storey = 0
        """The storey on show, which is where the tools draw."""
        self._selection, self._selected_in = Selection(), document.project
        document.replacing.connect(self._forget)

    @property
    def project(self) -> Project:
        return self.document.project

    @property
    def selection(self) -> Selection:
        if self._selected_in is not self.project:
            self._selection = self._selection.carried(self._selected_in, self.project)
            self._selected_in = self.project
        return self._selection

    def select(self, selection: Selection) -> None:
        if selection != self.selection:
            self._selection = selection
            self.selected.emit()
            self.changed.emit()

    def apply(self, title: str, edit: Callable[[Project], Project], gesture: object = None) -> bool:
        """Make an edit one undo step, or say why it cannot be made."""
        try:
            self.document.edit(title, edit(self.project), gesture)
        except InputError as refusal:
            self.document.noticed.emit(str(refusal))
            return False
        return True

    def apply_to_selection(self, title: str, edit: Callable[[Project, Selection], Project]) -> bool:
        return self.apply(title, lambda project: edit(project, self.selection))

    def distance(self, length: float) -> str:
        return f"{wording.amount(length)} {self.project.warehouse_settings.length_unit}"

    @Slot()
    def _forget(self) -> None:
        self._selection = Selection()
