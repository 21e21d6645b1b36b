"""The editor of a cell, which offers the codes that the project already has."""

from PySide6.QtCore import QCoreApplication, QEvent, QObject, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QAbstractItemDelegate,
    QCompleter,
    QLineEdit,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QWidget,
)

from gui.tables.base import Index
from gui.tables.model import TableModel
from lanewise.project.tables.catalogue import TABLES
from lanewise.project.tables.schema import Column


class CompletingDelegate(QStyledItemDelegate):
    def __init__(self, sheet: TableModel, parent: QObject) -> None:
        super().__init__(parent)
        self._sheet = sheet

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        editor = QLineEdit(parent, frame=False)
        if options := self._options(self._sheet.columns[index.column()]):
            completer = QCompleter(options, editor)
            completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
            editor.setCompleter(completer)
            if offers := completer.popup():
                # A popup would grab the keyboard, and keys that wait for it as it closes would be lost.
                offers.setWindowFlags(Qt.WindowType.ToolTip)
        return editor

    def eventFilter(self, editor: QObject, event: QEvent) -> bool:
        """The arrows go to the list. Enter acts at once, where Qt would first let the next keys in."""
        if (
            isinstance(editor, QLineEdit)
            and isinstance(event, QKeyEvent)
            and event.type() == QEvent.Type.KeyPress
        ):
            if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
                self.commitData.emit(editor)
                self.closeEditor.emit(editor, QAbstractItemDelegate.EndEditHint.SubmitModelCache)
                return True
            completer = editor.completer()
            offers = completer.popup() if completer else None
            if offers and offers.isVisible() and event.key() in (Qt.Key.Key_Up, Qt.Key.Key_Down):
                QCoreApplication.sendEvent(offers, event)
                return True
        return super().eventFilter(editor, event)

    def _options(self, column: Column) -> list[str]:
        if not column.code or (self._sheet.table.defines == column.code and column.position == 0):
            return list(column.kind.choices)
        project = self._sheet.document.project
        sources = [
            (table, other)
            for table in TABLES.values()
            for other in table.columns
            if other.code == column.code
        ]
        return sorted(set().union(*(project.values(table, other) for table, other in sources)) - {""})
