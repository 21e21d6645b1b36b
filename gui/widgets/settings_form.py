"""A form for some of the project's settings, derived from their descriptions."""

from collections.abc import Iterable
from functools import partial

from PySide6.QtCore import Slot
from PySide6.QtWidgets import QComboBox, QFormLayout, QLineEdit, QWidget

from gui.document import Document
from gui.widgets.described import ValueEdit, add_rows, described
from lanewise.project.edits import set_setting
from lanewise.project.tables.catalogue import DEFINED_IN
from lanewise.project.tables.schema import Column
from lanewise.project.tables.settings import SETTING_COLUMNS


class SettingsForm(QWidget):
    def __init__(self, document: Document, names: Iterable[str]) -> None:
        """A blank field shows its default, which a network's shipments may imply, or what a blank means."""
        super().__init__()
        self._document = document
        self.editors: dict[str, QComboBox | ValueEdit] = {}
        self._form = form = QFormLayout(self)
        form.setContentsMargins(0, 0, 0, 0)
        for name in names:
            column = SETTING_COLUMNS[name]
            editor: QComboBox | ValueEdit
            if column.code or column.kind.choices:
                editor = described(QComboBox(), column)
                editor.activated.connect(partial(self._commit, column))
            else:
                editor = ValueEdit(column)
                editor.editingFinished.connect(partial(self._commit, column))
            add_rows(form, editor)
            self.editors[name] = editor
        document.replacing.connect(self._drop_typing)
        document.follow(self, self._refresh)

    def offer(self, name: str, applies: bool) -> None:
        self._form.setRowVisible(self.editors[name], applies)

    @Slot()
    def _drop_typing(self) -> None:
        for editor in self.findChildren(QLineEdit):
            editor.setModified(False)

    def _refresh(self) -> None:
        project = self._document.project
        stored = dict(project.settings)
        for name, editor in self.editors.items():
            text = stored.get(name, "")
            column = SETTING_COLUMNS[name]
            implied = column.format(getattr(project.network_settings, name, column.default))
            if isinstance(editor, ValueEdit):
                editor.show_unit(project)
                editor.setPlaceholderText(implied or column.if_blank)
                if not editor.isModified():  # A result that arrives leaves what is being typed alone.
                    editor.setText(text)
                continue
            text = text or implied
            editor.clear()
            for option in dict.fromkeys([*self._options(column), text]):
                editor.addItem(option or column.if_blank, option)
            editor.setCurrentIndex(editor.findData(text))

    def _options(self, column: Column) -> Iterable[str]:
        if not column.code:
            return column.kind.choices
        home = DEFINED_IN[column.code]
        return ["", *self._document.project.values(home, home.columns[0])]

    def _commit(self, column: Column, *_index: int) -> None:
        editor = self.editors[column.name]
        text = editor.text().strip() if isinstance(editor, QLineEdit) else editor.currentData()
        self._drop_typing()
        if fault := column.text_fault(text):
            self._document.noticed.emit(f"Not changed: {column.titled(fault)}.")
            self._refresh()
        else:
            self._document.edit(
                f"Edit {column.title}", set_setting(self._document.project, column.name, text)
            )
