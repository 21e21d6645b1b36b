"""Showing cells in fewer words than those that are edited and copied."""

from collections.abc import Callable, Collection
from typing import Protocol

from PySide6.QtCore import QLocale

from gui.tables.completion import CompletingDelegate
from gui.tables.view import TableView
from lanewise.project.project import Project
from lanewise.project.tables.cells import Kind
from lanewise.project.tables.schema import Table


class Spelling(Protocol):
    """Spellings that are equal must spell alike."""

    def of(self, text: str) -> str: ...


class SpellingDelegate(CompletingDelegate):
    """It takes over the columns of these kinds. Editing, copying and the tooltip keep what was typed."""

    def __init__(
        self, view: TableView, kinds: Collection[Kind], spelling_for: Callable[[Project, Table], Spelling]
    ) -> None:
        super().__init__(view.sheet, view)
        self._view, self._spelling_for = view, spelling_for
        self._spelling = spelling_for(view.sheet.document.project, view.sheet.table)
        for place, column in enumerate(view.sheet.columns):
            if column.kind in kinds:
                view.setItemDelegateForColumn(place, self)
                view.sheet.spellings[column] = self._spell
        view.sheet.document.follow(view, self._refresh)

    def displayText(self, value: str, locale: QLocale | QLocale.Language) -> str:
        return self._spell(value)

    def _spell(self, text: str) -> str:
        return self._spelling.of(text)

    def _refresh(self) -> None:
        spelling = self._spelling_for(self._sheet.document.project, self._sheet.table)
        if spelling != self._spelling:
            self._spelling = spelling
            self._view.measure_columns()
            self._view.viewport().update()
