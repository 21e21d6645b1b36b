"""Columns that stay out of sight until they are used or asked for."""

from collections.abc import Collection
from functools import partial

from PySide6.QtCore import Slot
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu

from gui.tables.view import TableView
from gui.widgets.parts import action, tooltip
from lanewise.project.captions import full_help
from lanewise.project.tables.schema import Column
from lanewise.project.visibility import columns_in_sight


class OptionalColumns(QMenu):
    """This menu shows and hides them. A column that holds a value is always shown."""

    def __init__(
        self, view: TableView, left_alone: Collection[str] = (), spare: Collection[str] = ()
    ) -> None:
        """The view's owner shows and hides the columns that are `left_alone`.

        The `spare` ones are usual columns that give way, while they are blank, to advanced ones in use.
        """
        super().__init__(view, toolTipsVisible=True)
        self._view, self._spare = view, spare
        self._asked_for: set[str] = set()
        self.choices: dict[str, QAction] = {}
        for column in (each for each in view.sheet.columns if each.name not in left_alone):
            self.choices[column.name] = choice = action(self, column.title, partial(self._toggle, column))
            choice.setCheckable(True)
            choice.setToolTip(tooltip(full_help(column)))
            self.addAction(choice)
        view.sheet.document.replacing.connect(self._forget)
        view.sheet.document.follow(view, self._refresh)

    def ask_for(self, name: str) -> None:
        self._asked_for.add(name)
        self._refresh()

    def put_away(self, name: str) -> None:
        self._asked_for.discard(name)
        self._refresh()

    def _toggle(self, column: Column) -> None:
        self._asked_for ^= {column.name}
        self._refresh()
        if column.name in self._asked_for:
            sheet = self._view.sheet
            self._view.scrollTo(sheet.index(max(self._view.rowAt(0), 0), sheet.columns.index(column)))

    @Slot()
    def _forget(self) -> None:
        self._asked_for.clear()

    def _refresh(self) -> None:
        sheet = self._view.sheet
        in_sight = {
            column.name for column in columns_in_sight(sheet.document.project, sheet.table, self._spare)
        }
        for name, choice in self.choices.items():
            choice.setEnabled(name not in in_sight)
            choice.setChecked(name in in_sight or name in self._asked_for)
        hidden = {column.name for at, column in enumerate(sheet.columns) if self._view.isColumnHidden(at)}
        self._view.hide_columns(
            (hidden - self.choices.keys()) | (self.choices.keys() - in_sight - self._asked_for)
        )
