"""The names of aisles and the codes of bays, which appear as one zooms in."""

import math
from functools import cached_property

import numpy as np
from PySide6.QtCore import QPointF
from PySide6.QtGui import QColor, QPainter, QTransform

from gui.canvas.painting import set_text_size
from gui.canvas.viewport import Viewport
from gui.theme import colours
from lanewise.layout.selection import stem_of
from lanewise.warehouse.floor import Floor
from lanewise.warehouse.racks import Racks
from solvers.arrays import Ints

_LINE_SPACING = 1.3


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
        seen = np.flatnonzero(view.sees(segments) & (layout.has_racks | (width >= 48)))
        writer, middle = _Writer(painter), complex(view.width, view.height) / 2
        for aisle, (start, end) in zip(
            seen, (view.to_screen(segments[seen]) @ (1, 1j)).tolist(), strict=True
        ):
            name, along = self._names[aisle], end - start
            if (length := writer.width(name)) + 1.5 * width > abs(along):
                continue
            share = 0.25 if layout.one_way[aisle] else 0.5
            spot = start + share * along - middle
            if abs(spot.real) > middle.real or abs(spot.imag) > middle.imag:
                margin = (length / 2 + width * 0.7) / abs(along)
                share = min(max(((middle - start) / along).real, margin), 1 - margin)
            writer.write([name], start + share * along, 1 if length < width - 2 else along)
        writer.finish()

    def paint_bays(self, painter: QPainter, view: Viewport, bays: Ints, bay_width: float) -> None:
        """Along the bay's longer side: every level's code if there is room, or else what they share."""
        short, long = sorted((bay_width * view.scale, self._racks.depth * view.scale))
        if short < 12 or long < 32:
            return
        size = round(min(max(long / 5.5, 8), short * 0.75, 12))
        set_text_size(painter, size)
        painter.setPen(QColor(colours().text))
        writer, shapes = _Writer(painter), view.to_screen(self._racks.bays[bays]) @ (1, 1j)
        for bay, (front, along, back, across) in zip(bays.tolist(), shapes.tolist(), strict=True):
            along, across = along - front, across - front
            if abs(across) > abs(along):
                along, across = across, along
            codes, shared = self._codes_in(bay)
            fits = (
                len(codes) * size * _LINE_SPACING <= abs(across) and writer.width(codes[-1]) < abs(along) - 2
            )
            if fits or (writer.width(shared) < abs(along) - 2 and size <= abs(across)):
                writer.write(codes if fits else [shared], (front + back) / 2, along)
        writer.finish()

    @cached_property
    def _names(self) -> list[str]:
        return [stem_of(code) for code in self._floor.walkways.aisle_codes]

    def _codes_in(self, bay: int) -> tuple[list[str], str]:
        if bay not in self._codes:
            codes = [self._floor.locations[row].location for row in self._racks.locations_in(bay)]
            self._codes[bay] = codes, shared_start(codes)
        return self._codes[bay]


def shared_start(codes: list[str]) -> str:
    """A-01 for A-01-1 and A-01-2."""
    size = next((at for at, letters in enumerate(zip(*codes, strict=False)) if len(set(letters)) > 1), None)
    return codes[0][:size].rstrip("-._/ ") or codes[0]


class _Writer:
    """Centred lines of text in any direction, never upside down. Quicker than a `save` for each."""

    def __init__(self, painter: QPainter) -> None:
        metrics = painter.fontMetrics()
        self._painter, self._base, self.width = painter, painter.transform(), metrics.horizontalAdvance
        self._step, self._drop = painter.font().pixelSize() * _LINE_SPACING, metrics.capHeight() / 2

    def write(self, lines: list[str], middle: complex, direction: complex) -> None:
        angle = (
            (math.atan2(direction.imag, direction.real) + math.pi / 2 + 0.01) % math.pi - math.pi / 2 - 0.01
        )
        cos, sin = round(math.cos(angle), 4), round(math.sin(angle), 4)
        self._painter.setTransform(QTransform(cos, sin, -sin, cos, middle.real, middle.imag) * self._base)
        for place, text in enumerate(lines):
            down = self._drop + (place - (len(lines) - 1) / 2) * self._step
            self._painter.drawText(QPointF(-self.width(text) / 2, down), text)

    def finish(self) -> None:
        self._painter.setTransform(self._base)
