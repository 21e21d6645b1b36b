"""A pick sheet on paper: the totes and the map side by side, in the room that the picks leave on the page."""

import math

from PySide6.QtCore import QRectF

from gui.exporting.figures import draw_route_map, route_map_height
from gui.exporting.listings import DENSE, ROOMY, draw_listing, listing_height
from gui.exporting.paper import BODY, RIGHT, Paper, barcode_width
from lanewise.project import wording
from lanewise.reports.report import Listing, PickSheet, RouteMap, Totes

_GAP = 6
_SMALLEST_MAP, _GOOD_MAP = 85, 150
_TOTE_NUMBER = 20
_TOTES_IN_A_COLUMN = 4
_BESIDE_THE_MAP = 0.58
"""The totes take at most this share of the width."""


def draw_pick_sheet(paper: Paper, sheet: PickSheet) -> None:
    figure = next((block for block in sheet.blocks if isinstance(block, RouteMap)), None)
    totes = next((block for block in sheet.blocks if isinstance(block, Totes)), None)
    listings = [block for block in sheet.blocks if isinstance(block, Listing) and block is not totes]
    grid = _ToteGrid(paper, totes, paper.width * (_BESIDE_THE_MAP if figure else 1)) if totes else None
    if grid and grid.height > paper.height / 2:
        listings.insert(0, grid.totes)
        grid = None
    left, least = (grid.width + _GAP, grid.height) if grid else (0.0, 0.0)
    wanted = route_map_height(figure, paper.width - left) if figure else 0.0

    room = paper.height - paper.y - _GAP * (len(listings) + 1) - 1
    spacing, spare = ROOMY, room - sum(listing_height(paper, each, ROOMY) for each in listings)
    if spare < max(least, min(wanted, _GOOD_MAP)):
        spacing, spare = DENSE, room - sum(listing_height(paper, each, DENSE) for each in listings)
    if spare < max(least, min(wanted, _SMALLEST_MAP)):
        spare = _GOOD_MAP  # One page is not enough either way.

    paper.y += _GAP
    height = max(least, min(wanted, spare))
    paper.make_room(height)
    if grid:
        grid.draw()
    if figure:
        draw_route_map(paper, figure, QRectF(left, paper.y, paper.width - left, height))
    paper.y += height
    for listing in listings:
        paper.y += _GAP
        draw_listing(paper, listing, spacing)


class _ToteGrid:
    """Each tote has its number in large type, and beside that its order."""

    def __init__(self, paper: Paper, totes: Totes, room: float) -> None:
        self._paper, self.totes = paper, totes
        self._bars = DENSE.bars if totes.fields[1].kind == "barcode" else 0
        self._texts = [_caption(str(order), int(places or 1)) for _, order, _, places in totes.rows]
        widths = [paper.text_width(text, bold=True) + _GAP for text in self._texts]
        widths += [barcode_width(str(row[1])) for row in totes.rows if self._bars]
        self._cell = min(_TOTE_NUMBER + _GAP + max(widths), room)
        text_room = self._cell - _TOTE_NUMBER - _GAP
        self._step = (
            self._bars + 4 + max(paper.text_height(text, text_room, bold=True) for text in self._texts)
        )
        columns = min(max(int(room / self._cell), 1), math.ceil(len(totes.rows) / _TOTES_IN_A_COLUMN))
        self._rows = math.ceil(len(totes.rows) / columns)
        self.width = self._cell * math.ceil(len(totes.rows) / self._rows)
        self.height = self._rows * self._step

    def draw(self) -> None:
        paper = self._paper
        for place, ((tote, order, *_), text) in enumerate(zip(self.totes.rows, self._texts, strict=True)):
            column, row = divmod(place, self._rows)
            cell = QRectF(column * self._cell, paper.y + row * self._step, self._cell, self._step - 4)
            number = QRectF(cell.left(), cell.top(), _TOTE_NUMBER - 4, cell.height())
            paper.write(number, str(tote), BODY + 3, bold=True, align=RIGHT)
            code = cell.adjusted(_TOTE_NUMBER + _GAP, 0, 0, 0)
            if self._bars:
                paper.barcode(QRectF(code.left(), code.top(), code.width(), self._bars), str(order))
            paper.write(code.adjusted(0, self._bars, 0, 0), text, bold=True)


def _caption(order: str, places: int) -> str:
    return f"{order} · {wording.count(places, 'tote')}" if places > 1 else order
