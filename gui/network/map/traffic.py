"""Trucks and express on their way, at one moment of the period.

Time runs from 0, and interval 1 lasts until 1. What leaves in an interval sets off as that interval begins.
"""

import math
from collections.abc import Callable, Iterable, Mapping
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from gui.canvas.painting import set_text_size
from gui.canvas.viewport import Viewport
from gui.network.map.arcs import along, chords, is_drawn
from gui.network.map.names import draw_with_halo
from gui.network.map.symbols import draw_dots, draw_express, draw_truck, truck_colour
from gui.theme import colours
from lanewise.network.map.placement import Placement
from lanewise.network.schedule.departures import Departure
from lanewise.project import wording
from solvers.arrays import Flags, Floats, Ints

_AT_THE_DOCK = 0.05
"""This share of an interval passes between arriving and leaving, on either side of the interval's start."""

_MOST_AT_FULL_SIZE, _MOST_LABELLED, _MOST_AS_SYMBOLS = 20, 40, 70
_MOST_AS_LARGE_DOTS = 500
_EXPRESS_LEAD = 0.7
"""Express gets ahead by this power of the way, so that it does not hide a truck on the same lane."""


class Vehicle(NamedTuple):
    departure: Departure
    pixel: QPointF
    heading: float
    """This is in degrees, clockwise from the right."""


class TrafficLayer:
    """Vehicles are drawn smaller the more of them a view holds, and as dots in a crowd."""

    def __init__(
        self,
        placement: Placement,
        departures: Iterable[Departure],
        intervals: int,
        names: Callable[[Viewport], Mapping[str, QRectF]],
    ) -> None:
        """The figures beside the vehicles keep clear of the boxes that `names` gives."""
        self.time = 0.0
        self._intervals, self._names = intervals, names
        self._departures = [each for each in departures if is_drawn(placement, each.lane)]
        self._chords = chords(placement, [each.lane for each in self._departures])
        self._leaves = np.array([each.depart - 1 for each in self._departures], int)
        self._lasts = np.array([each.arrive - each.depart for each in self._departures], int)
        self._is_truck = np.array([each.trucks > 0 for each in self._departures], bool)
        self._is_loaded = np.array([each.load > 0 for each in self._departures], bool)
        self._is_hired = np.array([each.is_hired for each in self._departures], bool)
        self.has_hires = bool(self._is_hired.any())
        self._peak_in = lru_cache(maxsize=3)(self._count_peak)

    def is_crowded(self, view: Viewport) -> bool:
        return self._peak_in(view) > _MOST_AS_SYMBOLS

    def during(self, interval: int) -> list[Departure]:
        is_out = (interval - 1 - self._leaves) % self._intervals < self._lasts
        return [self._departures[index] for index in np.flatnonzero(is_out).tolist()]

    def under_way(self, view: Viewport) -> list[Vehicle]:
        moving, points = self._positions(view)
        return [
            Vehicle(self._departures[index], QPointF(x, y), math.degrees(math.atan2(next_y - y, next_x - x)))
            for index, ((x, y), (next_x, next_y)) in zip(moving.tolist(), points.tolist(), strict=True)
        ]

    def near(self, pixel: QPointF, view: Viewport) -> list[Departure]:
        moving, points = self._positions(view)
        away = np.abs(points[:, 0] - (pixel.x(), pixel.y())).sum(axis=1)
        return [self._departures[index] for index in moving[away < (6 if self.is_crowded(view) else 16)]]

    def paint(self, painter: QPainter, view: Viewport) -> None:
        if self.is_crowded(view):
            self._paint_dots(painter, view)
            return
        shown, peak = self.under_way(view), max(self._peak_in(view), 1)
        size = min(1.0, max(0.55, (_MOST_AT_FULL_SIZE / peak) ** 0.5))
        for departure, pixel, heading in shown:
            painter.save()
            painter.translate(pixel)
            painter.rotate(heading)
            painter.scale(size, size)
            if departure.trucks:
                draw_truck(painter, departure.load / departure.room, departure.is_hired)
            else:
                draw_express(painter)
            painter.restore()
        if peak <= _MOST_LABELLED:
            _paint_loads(painter, shown, list(self._names(view).values()))

    def _paint_dots(self, painter: QPainter, view: Viewport) -> None:
        moving, points = self._positions(view)
        theme, is_truck, is_loaded = colours(), self._is_truck[moving], self._is_loaded[moving]
        size = 3.5 if self._peak_in(view) > _MOST_AS_LARGE_DOTS else 5.0
        draw_dots(painter, points[~is_truck, 0], theme.highlight, 0.75 * size)
        draw_dots(painter, points[is_truck & ~is_loaded, 0], theme.rack_edge, size)
        draw_dots(painter, points[is_truck & is_loaded, 0], theme.accent, size)
        draw_dots(painter, points[self._is_hired[moving], 0], truck_colour(is_hired=True), size)

    def _positions(self, view: Viewport) -> tuple[Ints, Floats]:
        """Return the departures in view, each with its pixel and another one a little further on."""
        shares = (
            (self.time - self._leaves - _AT_THE_DOCK) % self._intervals / (self._lasts - 2 * _AT_THE_DOCK)
        )
        moving = np.flatnonzero(shares < 1)
        shares = shares[moving] ** np.where(self._is_truck[moving], 1.0, _EXPRESS_LEAD)
        points = view.to_screen(along(self._chords[moving], shares[:, None] + (0, 0.01)))
        is_seen = _is_on_screen(points[:, 0], view)
        return moving[is_seen], points[is_seen]

    def _count_peak(self, view: Viewport) -> float:
        """Estimate the most vehicles that the view ever holds, so that their look is steady in playback."""
        samples = view.to_screen(along(self._chords, np.linspace(0.05, 0.95, 10)[None]))
        share_seen = _is_on_screen(samples, view).mean(axis=1)
        ends = self._leaves + self._lasts
        length = self._intervals * (1 + ends.max(initial=0) // self._intervals)
        change = np.bincount(self._leaves, share_seen, length) - np.bincount(ends, share_seen, length)
        return float(change.cumsum().reshape(-1, self._intervals).sum(axis=0).max())


def _is_on_screen(points: Floats, view: Viewport) -> Flags:
    x, y = points[..., 0], points[..., 1]
    return (x >= 0) & (x <= view.width) & (y >= 0) & (y <= view.height)


def _paint_loads(painter: QPainter, shown: list[Vehicle], taken: list[QRectF]) -> None:
    """Write the load on the right of each vehicle, unless a name or another figure stands there."""
    set_text_size(painter, 9, bold=True)
    for departure, pixel, heading in sorted(shown, key=lambda vehicle: -vehicle.departure.load):
        text = wording.amount(departure.load, 1 if departure.load < 10 else 0)
        if departure.trucks > 1:
            text += f" in {departure.trucks}"
        box = QRectF(0, 0, painter.fontMetrics().horizontalAdvance(text) + 4, 12)
        sine, cosine = math.sin(math.radians(heading)), math.cos(math.radians(heading))
        box.moveCenter(pixel + QPointF(-(6 + box.width() / 2) * sine, 12 * cosine))
        if departure.load and not any(box.intersects(other) for other in taken):
            taken.append(box)
            colour = truck_colour(departure.is_hired) if departure.trucks else colours().warning
            draw_with_halo(painter, box.center(), text, colour)
