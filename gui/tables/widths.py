"""The widths of an editable table's columns."""

import math
from itertools import combinations, pairwise

from PySide6.QtWidgets import QTableView

from gui.tables.model import TableModel
from lanewise.project.captions import unit_shown
from lanewise.project.tables.cells import TEXT

_MOST_LINES = 3
_WIDEST = 220
_NARROWEST_CUT = 80
_PADDING = 8


class ColumnWidths:
    """Columns close up and titles wrap to spare a scroll bar, until the user has dragged a column."""

    def __init__(self, view: QTableView, sheet: TableModel) -> None:
        self._view, self._sheet = view, sheet
        self._needed: list[int] = []
        """The cells of each column need this width."""
        self._given: list[int] = []
        self._measured_rows = 0
        self._lines = 1
        """A title may take so many lines."""

    def forget(self) -> None:
        self._needed, self._given, self._measured_rows = [], [], 0

    def measure(self) -> None:
        """Measure the columns each time that the table has doubled, so that most edits cost nothing."""
        rows = len(self._sheet.document.project.rows(self._sheet.table))
        if not self._needed or rows > 2 * self._measured_rows:
            self._needed, self._measured_rows = list(map(self._need, range(len(self._sheet.columns)))), rows
        self.share_out()

    def make_room(self, at: int, text: str) -> None:
        """Widen a column to show what was typed into it."""
        width = min(self._width_of(text) + _PADDING, _WIDEST)
        if self._needed and width > self._view.columnWidth(at):
            is_ours = self._is_ours()
            self._needed[at] = width
            self._view.setColumnWidth(at, width)
            self._given = self._widths() if is_ours else self._given

    def share_out(self) -> None:
        view = self._view
        if not self._needed:
            return
        if not self._is_ours():  # The units may have changed all the same.
            self._sheet.set_titles(self._titles())
            return
        shown = [at for at in range(len(self._needed)) if not view.isColumnHidden(at)]
        for lines in range(1, _MOST_LINES + 1):
            self._lines = lines
            titles = self._titles()
            needs = self._needs(titles)
            lacking = sum(needs[at] for at in shown) - view.viewport().width()
            if lacking <= 0 or self._cuts(needs, shown, lacking):
                break
        self._sheet.set_titles(titles)
        wishes = [
            min(max(needed + _PADDING, 76 if column.code else 44), _WIDEST) - needed
            for needed, column in zip(needs, self._sheet.columns, strict=True)
        ]
        spare = view.viewport().width() - sum(needs[at] for at in shown)
        share = min(max(spare, 0) / max(sum(wishes[at] for at in shown), 1), 1)
        cuts = self._cuts(needs, shown, -spare)
        for at, (needed, wish) in enumerate(zip(needs, wishes, strict=True)):
            view.setColumnWidth(at, needed + int(share * wish) - cuts.get(at, 0))
        self._given = self._widths()

    def _titles(self) -> list[str]:
        is_hidden = self._view.isColumnHidden
        return [self._title(at, 1 if is_hidden(at) else self._lines) for at in range(len(self._needed))]

    def _title(self, at: int, lines: int) -> str:
        """Return a column's title with its unit, as narrow as so many lines can make it."""
        column = self._sheet.columns[at]
        unit = unit_shown(column, self._sheet.document.project)
        words = [*column.title.split(), *([f"({unit})"] if unit else [])]
        breaks = combinations(range(1, len(words)), min(lines, len(words)) - 1)
        ways = ([" ".join(words[a:b]) for a, b in pairwise((0, *each, len(words)))] for each in breaks)
        return "\n".join(min(ways, key=lambda way: max(map(self._width_of, way))))

    def _needs(self, titles: list[str]) -> list[int]:
        """Return the width that each column needs for its cells and its title."""
        return [
            min(max(needed, *map(self._width_of, title.splitlines())), _WIDEST)
            for needed, title in zip(self._needed, titles, strict=True)
        ]

    def _cuts(self, needs: list[int], shown: list[int], lacking: int) -> dict[int, int]:
        """Columns of long text give up some of their width, if that is enough to spare the bar."""
        columns = self._sheet.columns
        room = {
            at: needs[at] - _NARROWEST_CUT
            for at in shown
            if columns[at].kind is TEXT and needs[at] > _NARROWEST_CUT
        }
        if not 0 < lacking <= sum(room.values()):
            return {}
        return {at: math.ceil(lacking * each / sum(room.values())) for at, each in room.items()}

    def _need(self, at: int) -> int:
        column, project = self._sheet.columns[at], self._sheet.document.project
        values = project.values(self._sheet.table, column)
        sample = values[:: 1 + len(values) // 200] + values[-1:]
        texts = {self._sheet.shown(column, value) for value in sample}
        return min(max(map(self._width_of, texts), default=0), _WIDEST)

    def _width_of(self, text: str) -> int:
        return self._view.fontMetrics().horizontalAdvance(text) + 10

    def _widths(self) -> list[int]:
        """The width of each column before the last one shown, which stretches."""
        shown = (at for at in range(len(self._sheet.columns)) if not self._view.isColumnHidden(at))
        return [self._view.columnWidth(at) for at in range(max(shown, default=0))]

    def _is_ours(self) -> bool:
        """Whether the user has left the widths alone. A hidden column has no width, and does not count."""
        pairs = zip(self._given, self._widths(), strict=False)
        return all(given == width or 0 in (given, width) for given, width in pairs)
