"""The properties of what is selected. A value that is typed goes to all things of that kind."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import Slot
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QToolButton, QWidget

from gui.layout.editor import Editor
from gui.layout.fields import Field, form_layout
from gui.widgets.parts import column, label, row
from lanewise.project import wording
from lanewise.project.tables.schema import Table
from lanewise.warehouse.layout.properties import PROPERTIES, Property

_NOTHING = (
    "Select something to see and change its properties.\n\nDrag to move it, or use the arrow keys. "
    "The handle above it rotates it. A right click offers more."
)


class PropertiesPanel(QWidget):
    def __init__(self, editor: Editor, commands: Sequence[QAction]) -> None:
        super().__init__()
        self._editor, self._nothing = editor, label(_NOTHING, "muted", wrap=True)
        self.sections = {table: _Section(editor, table) for table in PROPERTIES}
        self._commands = QWidget()
        buttons = [QToolButton() for _ in commands]
        for button, command in zip(buttons, commands, strict=True):
            button.setDefaultAction(command)
        row(*buttons, None, spacing=0, on=self._commands)
        column(self._commands, self._nothing, *self.sections.values(), None, spacing=10, on=self)
        editor.changed.connect(self._refresh)
        self._refresh()

    @Slot()
    def _refresh(self) -> None:
        selection = self._editor.selection
        self._nothing.setVisible(not selection)
        self._commands.setVisible(bool(selection))
        for table, section in self.sections.items():
            section.setVisible(bool(selection[table]))
            if selection[table]:
                section.refresh()


class _Section(QWidget):
    def __init__(self, editor: Editor, table: Table) -> None:
        super().__init__()
        self._editor, self._table = editor, table
        self._heading, body = label(role="heading"), QWidget()
        self._form = form_layout(body)
        self.fields = {each.column.name: Field(each.column) for each in PROPERTIES[table]}
        for each, field in zip(PROPERTIES[table], self.fields.values(), strict=True):
            field.add_to(self._form)
            field.committed.connect(partial(self._commit, each, field))
        column(self._heading, body, spacing=4, on=self)

    def refresh(self) -> None:
        project, rows = self._editor.project, sorted(self._editor.selection[self._table])
        noun = self._table.name.removesuffix("s")
        self._heading.setText(wording.count(len(rows), noun) if len(rows) > 1 else noun.capitalize())
        for each, field in zip(PROPERTIES[self._table], self.fields.values(), strict=True):
            self._form.setRowVisible(field, len(rows) == 1 or not each.is_unique)
            field.show_values(each.read(project, rows))
            field.show_unit(project.warehouse_settings.length_unit)

    def _commit(self, changed: Property, field: Field) -> None:
        editor, rows = self._editor, sorted(self._editor.selection[self._table])
        if rows:
            editor.apply(
                f"Edit {changed.column.title}", lambda project: changed.write(project, rows, field.value())
            )
        if editor.selection[self._table]:
            self.refresh()
