"""Trucks and express on their way, at one moment of the period.

Time runs from 0, and interval 1 lasts until 1. What leaves in an interval sets off as that interval begins.
"""

import math
from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPolygonF

from gui.canvas.painting import pen, set_text_size
from gui.canvas.viewport import Viewport
from gui.network.map.arcs import Ends, along, chords, is_drawn
from gui.network.map.hubs import draw_with_halo
from gui.theme import colours
from lanewise.network.intervals import interval_name
from lanewise.network.map.placement import Placement
from lanewise.project import wording
from lanewise.project.results.schedule import Schedule
from solvers.arrays import Floats

_AT_THE_DOCK = 0.05
"""The share of an interval that passes between arriving and leaving, on either side of its start."""
_MOST_LABELLED = 40
_MOST_AT_FULL_SIZE = 20
_DART = QPolygonF([QPointF(8, 0), QPointF(-6, 6), QPointF(-3, 0), QPointF(-6, -6)])


@dataclass(frozen=True)
class Vehicle:
    """All the trucks of a trip, or all the express that leaves on a lane together."""

    ends: Ends
    depart: int
    arrive: int
    trucks: int
    """0 for express."""
    load: float


class TrafficLayer:
    def __init__(self, placement: Placement, schedule: Schedule, only: Collection[Ends] = ()) -> None:
        """With `only`, the traffic of just those lanes."""
        self.time = 0.0
        self._schedule = schedule
        self._vehicles = [
            vehicle
            for vehicle in _vehicles(schedule)
            if is_drawn(placement, vehicle.ends) and (not only or vehicle.ends in only)
        ]
        self._chords = chords(placement, [vehicle.ends for vehicle in self._vehicles])
        self._leaves = np.array([vehicle.depart - 1 + _AT_THE_DOCK for vehicle in self._vehicles])
        self._arrives = np.array([vehicle.arrive - 1 - _AT_THE_DOCK for vehicle in self._vehicles])

    def lanes_in_use(self, interval: int) -> set[Ends]:
        return {
            vehicle.ends
            for vehicle in self._vehicles
            if (interval - vehicle.depart) % self._schedule.intervals < vehicle.arrive - vehicle.depart
        }

    def under_way(self, view: Viewport) -> list[tuple[Vehicle, QPointF, float]]:
        """Each with its place on the screen and its heading in degrees."""
        shares = (self.time - self._leaves) % self._schedule.intervals / (self._arrives - self._leaves)
        moving = np.flatnonzero(shares < 1)
        # Express takes the lead, so that it does not hide a truck on the same lane.
        lead = np.array([1.0 if self._vehicles[index].trucks else 0.7 for index in moving])
        points: Floats = view.to_screen(
            along(self._chords[moving], (shares[moving] ** lead)[:, None] + (0, 0.01))
        )
        return [
            (self._vehicles[index], QPointF(x, y), math.degrees(math.atan2(next_y - y, next_x - x)))
            for index, ((x, y), (next_x, next_y)) in zip(moving, points.tolist(), strict=True)
        ]

    def explain(self, pixel: QPointF, view: Viewport) -> str:
        lines = []
        for vehicle, at, _ in self.under_way(view):
            if (at - pixel).manhattanLength() < 16:
                kind = wording.count(vehicle.trucks, "truck") if vehicle.trucks else "Express"
                day = interval_name(vehicle.depart, self._schedule.intervals)
                lines.append(f"{kind} · {day} · {' → '.join(vehicle.ends)} · {wording.amount(vehicle.load)}")
        return "\n".join(lines)

    def stock(self) -> dict[str, tuple[float, float]]:
        """What each hub holds, and its share of the capacity or else of the highest stock anywhere."""
        schedule = self._schedule
        interval = schedule.interval_at(self.time) - 1
        settled = min(1.0, (self.time - interval) / (4 * _AT_THE_DOCK))
        highest = max([stock.peak for stock in schedule.stock.values()], default=0.0)
        held = {}
        for hub, stock in schedule.stock.items():
            volume = settled * stock.levels[interval] + (1 - settled) * stock.levels[interval - 1]
            held[hub] = volume, min(1.0, volume / (stock.capacity or 1.25 * highest or 1))
        return held

    def paint(self, painter: QPainter, view: Viewport) -> None:
        screen = QRectF(0, 0, view.width, view.height)
        shown = [moving for moving in self.under_way(view) if screen.contains(moving[1])]
        size = min(1.0, max(0.55, (_MOST_AT_FULL_SIZE / max(len(shown), 1)) ** 0.5))
        set_text_size(painter, 9, bold=True)
        for vehicle, at, heading in shown:
            room = vehicle.trucks * self._schedule.truck_capacity
            painter.save()
            painter.translate(at)
            painter.rotate(heading)
            painter.scale(size, size)
            if vehicle.trucks:
                draw_truck(painter, vehicle.load / room)
            else:
                draw_express(painter)
            painter.restore()
        if len(shown) <= _MOST_LABELLED:
            _paint_loads(painter, shown)


def draw_truck(painter: QPainter, fill: float) -> None:
    """Seen from above at the origin, heading right. Its trailer is coloured as far as it is loaded."""
    theme = colours()
    painter.setPen(pen(theme.accent, 1.3))
    painter.setBrush(QColor(theme.surface))
    painter.drawRoundedRect(QRectF(-12, -4.5, 18, 9), 1, 1)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(QColor(theme.accent))
    painter.drawRect(QRectF(6 - 18 * fill, -4.5, 18 * fill, 9))
    painter.setBrush(QColor(theme.text))
    painter.drawRoundedRect(QRectF(7.5, -4, 5.5, 8), 2, 2)


def draw_express(painter: QPainter) -> None:
    painter.setPen(pen(colours().surface))
    painter.setBrush(QColor(colours().highlight))
    painter.drawPolygon(_DART)


def _paint_loads(painter: QPainter, shown: list[tuple[Vehicle, QPointF, float]]) -> None:
    """On the right of each vehicle that carries something, unless another figure stands there."""
    taken: list[QRectF] = []
    for vehicle, at, heading in sorted(shown, key=lambda moving: -moving[0].load):
        text = wording.amount(vehicle.load, int(vehicle.load < 10))
        text += f" in {vehicle.trucks}" * (vehicle.trucks > 1)
        box = QRectF(0, 0, painter.fontMetrics().horizontalAdvance(text) + 4, 12)
        sine, cosine = math.sin(math.radians(heading)), math.cos(math.radians(heading))
        box.moveCenter(at + QPointF(-(6 + box.width() / 2) * sine, 12 * cosine))
        if vehicle.load and not any(box.intersects(other) for other in taken):
            taken.append(box)
            draw_with_halo(
                painter, box.center(), text, colours().accent if vehicle.trucks else colours().warning
            )


def _vehicles(schedule: Schedule) -> list[Vehicle]:
    loads: dict[str, dict[tuple[Ends, int, int], float]] = {
        "truck": defaultdict(float),
        "express": defaultdict(float),
    }
    for flow in schedule.flows:
        depart = schedule.interval_of(flow.depart)
        loads[flow.mode][(flow.origin, flow.destination), depart, depart + flow.arrive - flow.depart] += (
            flow.volume
        )
    vehicles = [Vehicle(*way, 0, load) for way, load in loads["express"].items()]
    for trip in schedule.trips:
        way = (trip.origin, trip.destination), trip.depart, trip.arrive
        vehicles.append(Vehicle(*way, trip.trucks, loads["truck"][way]))
    return vehicles
