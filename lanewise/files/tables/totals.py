"""Find the rows of a report that hold no data: totals, subtotals, rules and repeated headers."""

import math
import re
from bisect import bisect_left
from collections.abc import Sequence, Set
from itertools import accumulate, chain, product

from lanewise.files.spreadsheets.sheet import Cell, cell_text
from lanewise.project.limits import LONGEST_SPELLING
from lanewise.project.tables.numbers import DecimalMark, is_ambiguous_number, parse_number, settle_number

Rows = Sequence[Sequence[Cell]]

_WORD = (
    r"(grand |sub-? ?|sous-)?totals?|sum|result|(zwischen|gesamt|end)?summe|(gesamt|teil)?ergebnis"
    r"|gesamt|insgesamt|total g[eé]n[eé]ral|somme|suma|(sub|eind)?totaal|totale"
)
_BARE_LABEL = re.compile(rf"({_WORD}):?", re.IGNORECASE)
_LABEL = re.compile(rf"({_WORD})([ :].*)?|.* ({_WORD}):?|\*+|.* \(\d+\)", re.IGNORECASE)
"""A label is "Total", "O1 Total" or "Total O1"; SAP writes stars, and Odoo heads a group with "Tea (3)"."""
_DECIMAL_MARKS: tuple[DecimalMark, ...] = ("point", "comma")
_RULE = re.compile(r"[-=_]{5,}|```\w*")


def number_in(cell: Cell, decimal: DecimalMark = "point") -> float | None:
    """Read a cell as a number where only its rough size matters, so that 1,200 needs no question."""
    text = cell_text(cell)
    try:
        return parse_number(settle_number(text, decimal) if is_ambiguous_number(text) else text)
    except ValueError:
        return None


def is_decoration(row: Sequence[Cell], header: Sequence[Cell]) -> bool:
    """Tell whether a row is a ruled line, or the header again at the top of a new page."""
    if len(header) > 1 and row == header:
        return True
    first = row[0] or row[min(1, len(row) - 1)]  # A list between bars begins with an empty cell.
    return isinstance(first, str) and bool(_RULE.fullmatch(first)) and set(row) <= {first, ""}


def is_total_label(text: str) -> bool:
    return bool(_BARE_LABEL.fullmatch(text))


def total_rows(rows: Rows) -> list[int]:
    """Find the indices of the totals. A label alone is not enough, as a product may be called "Total"."""
    labels = set(filter(_is_label, set(chain.from_iterable(rows))))
    labelled = [index for index, row in enumerate(rows) if not labels.isdisjoint(row) or _is_lone_figure(row)]
    if not 0 < len(labelled) < len(rows):
        return []
    report = _Report(rows, labelled, labels)
    return [index for index in labelled if report.is_total(index)]


def _is_label(cell: Cell) -> bool:
    if not isinstance(cell, str) or len(cell) > LONGEST_SPELLING:
        return False
    is_figure = cell[:1].isdigit() and cell[-1:].isdigit()  # Most cells are, and need no closer look.
    return not is_figure and bool(_LABEL.fullmatch(cell.strip()))


def _is_lone_figure(row: Sequence[Cell]) -> bool:
    """Tell whether a row of several columns holds just one number, which may be a total without a label."""
    return row[0] == "" and row.count("") == len(row) - 1 >= 2 and any(map(number_in, row))


class _Report:
    """Rows of which some have the label of a total."""

    def __init__(self, rows: Rows, labelled: list[int], labels: Set[Cell]) -> None:
        self._rows, self._labels = rows, labels
        is_labelled = set(labelled).__contains__
        plain = [row for index, row in enumerate(rows) if not is_labelled(index)]
        self._always_filled = [at for at in range(len(plain[0])) if all(_text_at(row, at) for row in plain)]
        self._codes = {at for at in self._always_filled if number_in(plain[0][at]) is None}
        self._suspects = [index for index in labelled if self._lacking(index) or self._has_bare_label(index)]
        self._running_sums: dict[tuple[int, DecimalMark], list[float]] = {}

    def is_total(self, index: int) -> bool:
        """A total adds up its neighbours, or else has only its label where the others have codes."""
        lacking = self._lacking(index)
        if not lacking and not self._has_bare_label(index):
            return False
        words = [cell for cell in self._rows[index] if cell_text(cell) and number_in(cell) is None]
        return (len(words) == 1 and not self._codes.isdisjoint(lacking)) or self._adds_up(index)

    def _lacking(self, index: int) -> list[int]:
        return [at for at in self._always_filled if not _text_at(self._rows[index], at)]

    def _has_bare_label(self, index: int) -> bool:
        return any(
            cell in self._labels and _BARE_LABEL.fullmatch(cell_text(cell)) for cell in self._rows[index]
        )

    def _adds_up(self, index: int) -> bool:
        """Tell whether a number is the sum of the rows since the last total, up to the next, or above."""
        turn = bisect_left(self._suspects, index)
        start = self._suspects[turn - 1] if turn else 0
        end = self._suspects[turn + 1] if turn + 1 < len(self._suspects) else len(self._rows)
        for (at, cell), decimal in product(enumerate(self._rows[index]), _DECIMAL_MARKS):
            if total := number_in(cell, decimal):
                before = self._sums_before(at, decimal)
                sums = before[index] - before[start], before[end] - before[index], before[index]
                if any(math.isclose(total, each, rel_tol=1e-3) for each in sums):
                    return True
        return False

    def _sums_before(self, at: int, decimal: DecimalMark) -> list[float]:
        """Add up one column down to each row, without the rows that may be totals."""
        if (at, decimal) not in self._running_sums:
            numbers = [number_in(_text_at(row, at), decimal) or 0.0 for row in self._rows]
            for index in self._suspects:
                numbers[index] = 0.0
            self._running_sums[at, decimal] = [0.0, *accumulate(numbers)]
        return self._running_sums[at, decimal]


def _text_at(row: Sequence[Cell], at: int) -> str:
    return cell_text(row[at]) if at < len(row) else ""
