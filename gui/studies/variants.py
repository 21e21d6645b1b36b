"""The project's named variants, and the choice of two to compare."""

from collections.abc import Sequence

from PySide6.QtCore import Slot
from PySide6.QtWidgets import QComboBox, QFormLayout, QLineEdit, QWidget

from gui.document import Document
from gui.widgets.parts import button, icon_button, named, row
from lanewise.project.problems import InputError
from lanewise.project.project import Project
from lanewise.project.tables.schema import Part
from lanewise.studies import keeping


class VariantsForm(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.part: Part = "warehouse"
        """The part of the project that is compared."""
        self.name = named(QLineEdit(placeholderText="Name it as it is now"), "Name of the new variant")
        self.name.returnPressed.connect(self._keep_current)
        self.keep_button = button("Keep", self._keep_current, tip="Keep a copy of all tables under this name")
        self.first, self.second = named(QComboBox(), "First variant"), named(QComboBox(), "Second variant")
        self.restore_button = icon_button("restore", "Go back to this variant", self._restore)
        self.delete_button = icon_button("delete-outline", "Delete this variant", self._delete)
        for box in (self.first, self.second):
            box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.first.currentIndexChanged.connect(self._enable_buttons)
        chosen = row(self.first, self.restore_button, self.delete_button, spacing=2)
        chosen.setStretch(0, 1)
        form = QFormLayout(self)
        form.setContentsMargins(0, 0, 0, 0)
        form.addRow(row(self.name, self.keep_button))
        form.addRow("Compare", chosen)
        form.addRow("with", self.second)
        document.follow(self, self._refresh)

    @property
    def chosen(self) -> list[str]:
        return [self.first.currentText(), self.second.currentText()]

    def offer(self, chosen: Sequence[str]) -> None:
        """List the project's variants, with these chosen as far as they still exist."""
        self._refresh()
        for box, name in zip((self.first, self.second), chosen, strict=False):
            box.setCurrentText(name)

    def keep(self, name: str, content: Project) -> None:
        project = self._document.project
        try:
            kept = keeping.keep_variant(project, name, content)
        except InputError as error:
            self._document.noticed.emit(str(error))
            return
        is_new = len(kept.variants) > len(project.variants)
        self._document.edit(f"Keep {name}", kept)
        self._document.noticed.emit(
            f'Kept as the variant "{name}".'
            if is_new
            else f'Replaced the variant "{name}". Undo brings it back.'
        )

    @Slot()
    def _keep_current(self) -> None:
        self.keep(self.name.text().strip(), self._document.project)
        self.name.clear()

    def _restore(self) -> None:
        name = self.first.currentText()
        try:
            restored = keeping.restore_variant(self._document.project, name, self.part)
        except InputError as error:
            self._document.noticed.emit(str(error))
            return
        self._document.edit(f"Go back to {name}", restored)
        self._document.noticed.emit(f'The {self.part} is now that of "{name}". Undo brings the other back.')

    def _delete(self) -> None:
        name = self.first.currentText()
        self._document.edit(f"Delete {name}", keeping.delete_variant(self._document.project, name))

    @Slot()
    def _enable_buttons(self) -> None:
        for each in (self.restore_button, self.delete_button):
            each.setEnabled(self.first.currentText() != keeping.CURRENT)

    def _refresh(self) -> None:
        names = [*(variant.name for variant in self._document.project.variants), keeping.CURRENT]
        if names != [self.first.itemText(at) for at in range(self.first.count())]:
            latest = names[-2] if len(names) > 1 else keeping.CURRENT
            for box, choice in ((self.first, latest), (self.second, keeping.CURRENT)):
                box.clear()
                box.addItems(names)
                box.setCurrentText(choice)
