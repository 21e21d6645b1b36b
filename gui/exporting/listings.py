"""A listing on paper: columns as wide as they need, long text wrapped, and its heading on every page."""

from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QRectF

from gui.exporting.paper import BODY, LEFT, RIGHT, Paper, barcode_width
from gui.exporting.sections import draw_section, section_height
from gui.theme import LIGHT
from lanewise.reports.report import Field, Listing, Section

_GUTTER = 12
_MANY_COLUMNS = 8
_PADDING = 3
_LONGEST_TEXT = 1500
_SAMPLED_TEXTS = 20


class Spacing(NamedTuple):
    padding: float
    """This is left above and below each row."""
    bars: float
    code: int
    """This is the size of a code beneath its bars, which is read at arm's length."""


ROOMY, DENSE = Spacing(_PADDING, 15, BODY + 1), Spacing(2, 10, BODY)


def listing_height(paper: Paper, listing: Listing, spacing: Spacing) -> float:
    """The height of a listing without sections, if it stays on one page."""
    _, widths, heights = _laid_out(paper, listing, spacing)
    title = paper.text_height(listing.title, paper.width, BODY + 2, bold=True) + 4 if listing.title else 0
    head = _header_height(paper, listing.fields, widths) + 2 * _PADDING
    return title + head + sum(heights) + 2 * spacing.padding * len(heights)


def _laid_out(
    paper: Paper, listing: Listing, spacing: Spacing
) -> tuple[list[list[str]], list[float], list[float]]:
    """Return the texts of the rows, the widths of the columns and the heights of the rows."""
    fields = listing.fields
    rows = [[_clipped(f.shown(value)) for f, value in zip(fields, row, strict=True)] for row in listing.rows]
    widths = _column_widths(paper, fields, rows)
    heights = [
        max(_cell_height(paper, *cell, spacing) for cell in zip(fields, row, widths, strict=True))
        for row in rows
    ]
    return rows, widths, heights


def draw_listing(paper: Paper, listing: Listing, spacing: Spacing = ROOMY) -> None:
    fields, padding = listing.fields, spacing.padding
    rows, widths, heights = _laid_out(paper, listing, spacing)

    def head(title: str) -> None:
        if listing.title:
            paper.paragraph(title, BODY + 2, bold=True)
        _draw_header(paper, fields, widths)

    paper.make_room(120 if listing.sections else 40 + min(sum(heights), 40))
    head(listing.title)
    done = 0
    sections: Sequence[tuple[Section | None, int]] = listing.sections
    for section, size in sections or [(None, len(rows))]:
        if section:
            if paper.make_room(
                _kept_together(paper, section, heights[done : done + size], is_first=not done)
            ):
                head(f"{listing.title}, continued")
            draw_section(paper, section)
        for row, height in zip(rows[done : done + size], heights[done : done + size], strict=True):
            if paper.make_room(height + 2 * padding):
                head(f"{listing.title}, continued")
                if section:
                    draw_section(paper, Section(f"{section.title}, continued"))
            for field, text, cell in zip(fields, row, _cells(paper, widths, height, padding), strict=True):
                _draw_cell(paper, field, text, cell, spacing)
            paper.y += height + 2 * padding
            paper.rule(LIGHT.line)
        done += size


def _kept_together(paper: Paper, section: Section, heights: Sequence[float], is_first: bool) -> float:
    """A short section stays on one page. A long one, or one right under the header, keeps its first row."""
    whole, first = (sum(height + 2 * _PADDING for height in part) for part in (heights, heights[:1]))
    return section_height(paper, section) + (first if is_first or whole > paper.height / 3 else whole)


def _clipped(text: str) -> str:
    """No row may be taller than a page."""
    return text if len(text) <= _LONGEST_TEXT else text[:_LONGEST_TEXT] + "…"


def _column_widths(paper: Paper, fields: Sequence[Field], rows: Sequence[Sequence[str]]) -> list[float]:
    """No word is broken and no barcode lost, if that can be helped.

    Beyond that, the columns that want little get it, and the others share the rest.
    """
    wishes, needs = [], []
    for place, field in enumerate(fields):
        longest = sorted({line for row in rows for line in row[place].split("\n")}, key=len)[-_SAMPLED_TEXTS:]
        sizes = [_wanted_width(paper, field, text) for text in longest]
        wishes.append(max([*(paper.text_width(line, bold=True) for line in field.title.split("\n")), *sizes]))
        titles = (paper.text_width(word, bold=True) for word in field.title.split())
        needs.append(max([0.0, *titles, *(_least_width(paper, field, text) for text in longest)]))
    room = paper.width - _gutter(len(fields)) * (len(fields) - 1)
    widths = needs if sum(needs) <= room else [0.0] * len(fields)
    room -= sum(widths)
    for done, place in enumerate(sorted(range(len(fields)), key=lambda place: wishes[place] - widths[place])):
        more = min(wishes[place] - widths[place], room / (len(fields) - done))
        widths[place] += more
        room -= more
    return [width + room / len(fields) for width in widths]


def _gutter(columns: int) -> float:
    return _GUTTER if columns < _MANY_COLUMNS else _GUTTER / 2


def _least_width(paper: Paper, field: Field, text: str) -> float:
    if field.kind == "barcode":
        return max(barcode_width(text) / 2 + 0.1, paper.text_width(text, ROOMY.code, bold=True))
    return paper.text_width(text if field.is_figure else max(text.split(), key=len, default=""))


def _wanted_width(paper: Paper, field: Field, text: str) -> float:
    if field.kind == "barcode":
        return max(barcode_width(text), paper.text_width(text, ROOMY.code, bold=True))
    return paper.text_width(text)


def _cell_height(paper: Paper, field: Field, text: str, width: float, spacing: Spacing) -> float:
    if field.kind == "barcode":
        return spacing.bars + spacing.padding - 1 + paper.text_height(text, width, spacing.code, bold=True)
    return paper.text_height(text, width)


def _cells(paper: Paper, widths: Sequence[float], height: float, padding: float = _PADDING) -> list[QRectF]:
    lefts = [sum(widths[:place]) + _gutter(len(widths)) * place for place in range(len(widths))]
    return [QRectF(x, paper.y + padding, width, height) for x, width in zip(lefts, widths, strict=True)]


def _header_height(paper: Paper, fields: Sequence[Field], widths: Sequence[float]) -> float:
    return max(paper.text_height(f.title, width, bold=True) for f, width in zip(fields, widths, strict=True))


def _draw_header(paper: Paper, fields: Sequence[Field], widths: Sequence[float]) -> None:
    height = _header_height(paper, fields, widths)
    for field, cell in zip(fields, _cells(paper, widths, height), strict=True):
        paper.write(cell, field.title, bold=True, align=RIGHT if field.is_figure else LEFT)
    paper.y += height + 2 * _PADDING
    paper.rule("black", 0.8)


def _draw_cell(paper: Paper, field: Field, text: str, cell: QRectF, spacing: Spacing) -> None:
    if field.kind == "tick":
        paper.tick_box(cell)
    elif field.kind == "barcode":
        paper.barcode(QRectF(cell.left(), cell.top() + spacing.padding - 1, cell.width(), spacing.bars), text)
        paper.write(cell.adjusted(0, spacing.bars + spacing.padding - 1, 0, 0), text, spacing.code, bold=True)
    else:
        paper.write(cell, text, align=RIGHT if field.is_figure else LEFT)
