"""What editable and read-only tables have in common."""

import csv
import io
from collections.abc import Iterable, Sequence

from PySide6.QtCore import QItemSelectionRange, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtGui import QColor, QKeyEvent, QKeySequence, QPainter, QPaintEvent
from PySide6.QtWidgets import QAbstractItemView, QApplication, QHeaderView, QTableView

from gui.theme import colours
from lanewise.files.spreadsheets.delimited import split_rows
from lanewise.project.problems import InputError

Index = QModelIndex | QPersistentModelIndex
ROOT = QModelIndex()
LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter


class BaseView(QTableView):
    def __init__(self, name: str, empty_text: str = "") -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.empty_text = empty_text
        self.setWordWrap(False)
        self.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.horizontalHeader().setHighlightSections(False)
        self.horizontalHeader().setResizeContentsPrecision(20)
        self.horizontalHeader().setMinimumSectionSize(24)
        self.verticalHeader().setMinimumSectionSize(16)
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)

    def is_empty(self) -> bool:
        return not self.model().rowCount()

    def selected_blocks(self) -> list[QItemSelectionRange]:
        selection = self.selectionModel().selection()
        return [selection.at(place) for place in range(selection.count())]

    def selected_cells(self) -> tuple[list[int], list[int]]:
        """The rows and the columns that the selection touches."""
        ranges = self.selected_blocks()
        rows = {row for block in ranges for row in range(block.top(), block.bottom() + 1)}
        columns = {column for block in ranges for column in range(block.left(), block.right() + 1)}
        return sorted(rows), sorted(columns)

    def copy(self) -> None:
        model, (rows, columns) = self.model(), self.selected_cells()
        shown = [column for column in columns if not self.isColumnHidden(column)]
        cells = ([model.index(row, column).data() or "" for column in shown] for row in rows)
        QApplication.clipboard().setText(to_clipboard_text(cells))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Copy):  # Qt would copy the current cell only.
            self.copy()
        else:
            super().keyPressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self.empty_text and self.is_empty():
            with QPainter(self.viewport()) as painter:
                painter.setPen(QColor(colours().muted))
                room = self.viewport().rect().adjusted(16, 24, -16, 0)
                painter.drawText(
                    room, Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap, self.empty_text
                )


def to_clipboard_text(rows: Iterable[Sequence[str]]) -> str:
    text = io.StringIO()
    csv.writer(text, delimiter="\t", lineterminator="\n").writerows(rows)
    return text.getvalue()


def from_clipboard_text(text: str) -> list[list[str]]:
    """Cells as spreadsheets copy them. Text whose quotes do not pair up is taken literally."""
    try:
        rows = split_rows("The clipboard", text, "\t")
    except InputError:  # It is past the limits, which the cells will say as they go in.
        rows = [line.split("\t") for line in text.splitlines()]
    while rows and not rows[-1]:
        rows.pop()
    return [row or [""] for row in rows]
