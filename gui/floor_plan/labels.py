"""The names of aisles and the codes of bays, which appear as one zooms in."""

from functools import cache, cached_property

import numpy as np
from PySide6.QtCore import QPointF
from PySide6.QtGui import QColor, QPainter, QTransform

from gui.canvas.painting import set_text_size
from gui.canvas.viewport import Viewport
from gui.theme import colours
from lanewise.warehouse.floor_plan.geometry import Floor, Points
from lanewise.warehouse.floor_plan.racks import Racks
from lanewise.warehouse.layout.selection import stem_of
from solvers.arrays import Ints

_LINE_SPACING = 1.3
_ZEROS = str.maketrans("123456789", "0" * 9)
_SHORT_NAME = 4
"""A longer name would crowd a plan that is seen from afar."""


class Labels:
    def __init__(self, floor: Floor, racks: Racks) -> None:
        self._floor, self._racks = floor, racks
        self._codes: dict[int, tuple[list[str], str]] = {}

    def paint_aisles(self, painter: QPainter, view: Viewport) -> None:
        """Each name stands in its walkway, and slides along it to stay in view."""
        width, layout = self._racks.walkway_width * view.scale, self._floor.layout
        if width < 10:
            return
        size = min(max(width * 0.6, 9), 13)
        set_text_size(painter, size, bold=True)
        painter.setPen(QColor(colours().muted))
        segments = self._floor.walkways.segments()
        seen = np.flatnonzero(view.sees(segments) & (layout.has_racks | (width >= 64)))
        writer, middle = _Writer(painter), complex(view.width, view.height) / 2
        ends = view.to_screen(segments[seen]) @ (1, 1j)
        turns = _upright(ends[:, 1] - ends[:, 0]).tolist()
        for aisle, (start, end), turn in zip(seen.tolist(), ends.tolist(), turns, strict=True):
            name, along = self._names[aisle], end - start
            is_short, length = len(name) <= _SHORT_NAME, writer.width(name)
            if length + 1.5 * width > abs(along) or (not is_short and width < 24):
                continue
            share = 0.25 if layout.one_way[aisle] else 0.5
            spot = start + share * along - middle
            if abs(spot.real) > middle.real or abs(spot.imag) > middle.imag:
                margin = (length / 2 + width * 0.7) / abs(along)
                share = min(max(((middle - start) / along).real, margin), 1 - margin)
            writer.write([name], start + share * along, 1 if is_short and length < width - 2 else turn)
        writer.finish()

    def paint_bays(self, painter: QPainter, view: Viewport, bays: Ints, bay_width: float) -> None:
        """Write along each bay every level's code if there is room, or else what the codes share."""
        short, long = sorted((bay_width * view.scale, self._racks.depth * view.scale))
        if short < 12 or long < 42:
            return
        size = round(min(max(long / 5.5, 8), short * 0.75, 12))
        set_text_size(painter, size)
        painter.setPen(QColor(colours().text))
        writer, shapes = _Writer(painter), view.to_screen(self._racks.bays[bays]) @ (1, 1j)
        edges = shapes[:, (1, 3)] - shapes[:, :1]
        along = np.where(np.abs(edges[:, 1]) > np.abs(edges[:, 0]) + 0.01, edges[:, 1], edges[:, 0])
        rooms = np.sort(np.abs(edges)).tolist()
        for bay, middle, turn, (height, width) in zip(
            bays.tolist(), shapes.mean(axis=1).tolist(), _upright(along).tolist(), rooms, strict=True
        ):
            codes, shared = self._codes_in(bay)
            if len(codes) * size * _LINE_SPACING <= height and writer.width(codes[-1]) < width - 2:
                writer.write(codes, middle, turn)
            elif writer.width(shared) < width - 2 and size <= height:
                writer.write([shared], middle, turn)
        writer.finish()

    @cached_property
    def _names(self) -> list[str]:
        return [stem_of(code) for code in self._floor.walkways.aisle_codes]

    def _codes_in(self, bay: int) -> tuple[list[str], str]:
        if bay not in self._codes:
            codes = [self._floor.locations[row].location for row in self._racks.locations_in(bay)]
            self._codes[bay] = codes, _shared_start(codes)
        return self._codes[bay]


def _shared_start(codes: list[str]) -> str:
    """Return what the codes start with, such as A-01 for A-01-1 and A-01-2."""
    shared, last = min(codes), max(codes)
    while not last.startswith(shared):
        shared = shared[:-1]
    return shared.rstrip("-._/ ") or codes[0]


def _upright(directions: Points) -> Points:
    """Scale directions to length 1, and reverse them where text along them would be upside down."""
    turns = np.exp(1j * np.angle(directions)).round(4)
    return np.asarray(np.where((turns * (1 + 0.01j)).real < 0, -turns, turns))


class _Writer:
    """Centred lines of text in any direction. It turns the painter only when the direction changes."""

    def __init__(self, painter: QPainter) -> None:
        self._painter, self._base, self._turn = painter, painter.transform(), 1 + 0j
        metrics = painter.fontMetrics()
        # Wrapping Qt's method itself would make PySide load all its signatures, which stalls the frame.
        self._measure = cache(lambda text: metrics.horizontalAdvance(text))
        self._step, self._drop = painter.font().pixelSize() * _LINE_SPACING, metrics.capHeight() / 2

    def width(self, text: str) -> float:
        return self._measure(text.translate(_ZEROS))  # Digits are all as wide, so few texts are measured.

    def write(self, lines: list[str], middle: complex, turn: complex) -> None:
        if turn != self._turn:
            self._turn = turn
            self._painter.setTransform(
                QTransform(turn.real, turn.imag, -turn.imag, turn.real, 0, 0) * self._base
            )
        at = middle / turn - 0.5j * (len(lines) - 1) * self._step
        for text in lines:
            self._painter.drawText(QPointF(at.real - self.width(text) / 2, at.imag + self._drop), text)
            at += 1j * self._step

    def finish(self) -> None:
        self._painter.setTransform(self._base)
