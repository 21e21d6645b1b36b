"""The Floors menu: add, copy, rename, reorder and delete the storey on show."""

from collections.abc import Callable

from PySide6.QtCore import Slot
from PySide6.QtWidgets import QInputDialog, QMenu

from gui.layout.canvas import LayoutCanvas
from gui.widgets.parts import action
from lanewise.project.project import Project
from lanewise.project.wording import count
from lanewise.warehouse.floor_plan.geometry import floor_of
from lanewise.warehouse.floor_plan.storeys import UNNAMED, title_of
from lanewise.warehouse.layout import storeys


class StoreyMenu(QMenu):
    def __init__(self, canvas: LayoutCanvas) -> None:
        super().__init__(canvas)
        self._canvas, self._editor = canvas, canvas.editor
        self.addAction(action(self, "Add an empty floor above…", self._add))
        self.addAction(action(self, "Copy this floor above…", self._copy))
        self.addSeparator()
        self.addAction(action(self, "Rename this floor…", self._rename))
        self._lower = action(self, "Swap with the floor below", self._swap)
        self._delete = action(self, "Delete this floor", self._remove)
        self.addActions([self._lower, self._delete])
        self.aboutToShow.connect(self._enable)

    @property
    def _names(self) -> tuple[str, ...]:
        return floor_of(self._editor.project).walkways.storeys

    def _add(self) -> None:
        self._add_above("Add a floor", lambda project, below, name: storeys.add_storey(project, name, below))

    def _copy(self) -> None:
        self._add_above("Copy a floor", storeys.copy_storey)

    def _add_above(self, title: str, edit: Callable[[Project, int, str], Project]) -> None:
        below, suggestion = self._editor.storey, storeys.unused_name(self._editor.project)
        name, accepted = QInputDialog.getText(self._canvas, title, "Name of the new floor", text=suggestion)
        if accepted and self._editor.apply(title, lambda project: edit(project, below, name)):
            self._canvas.show_storey(below + 1)
            self._canvas.setFocus()
            self._editor.document.noticed.emit(
                "Connect the new floor to the others with the Stairs tool (T)."
            )

    def _rename(self) -> None:
        storey = self._editor.storey
        old = self._names[storey] or UNNAMED
        name, accepted = QInputDialog.getText(self._canvas, "Rename a floor", "Name", text=old)
        if accepted:
            self._editor.apply("Rename a floor", lambda project: storeys.rename_storey(project, storey, name))

    def _swap(self) -> None:
        self._editor.apply("Swap floors", lambda project: storeys.lower_storey(project, self._editor.storey))

    def _remove(self) -> None:
        editor, storey = self._editor, self._editor.storey
        title, before = title_of(self._names[storey]), len(editor.project.locations)
        if editor.apply("Delete a floor", lambda project: storeys.delete_storey(project, storey)):
            gone = count(before - len(editor.project.locations), "location")
            editor.document.noticed.emit(f"Deleted {title} with {gone}. Undo brings it back.")

    @Slot()
    def _enable(self) -> None:
        self._lower.setEnabled(self._editor.storey > 0)
        self._delete.setEnabled(len(self._names) > 1)
