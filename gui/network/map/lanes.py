"""The lanes on the map: those on offer, those that a schedule uses, and those that are singled out."""

from collections.abc import Collection, Iterable

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter

from gui.canvas.painting import draw_arrowheads, lines, pen, polygon
from gui.canvas.viewport import Viewport
from gui.network.map.arcs import Ends, chords, curves, is_drawn
from gui.theme import colours, faded
from lanewise.network.map.placement import Placement
from lanewise.network.schedule.utilisation import lane_usage
from lanewise.project.results.schedule import Schedule
from solvers.network.model.problem import Mode

Leg = tuple[Ends, Mode]


def _opacity(count: int, room_for: int) -> float:
    """The more lines there are, the lighter each."""
    return float(np.clip((room_for / max(count, 1)) ** 0.6, 0.15, 1))


class LanesLayer:
    """One straight line for a lane and its way back, with an arrow where there is no way back."""

    def __init__(self, placement: Placement, lanes: Collection[Ends]) -> None:
        drawn = {ends for ends in lanes if is_drawn(placement, ends)}
        self.lanes = sorted(ends for ends in drawn if ends[::-1] not in drawn or ends[0] < ends[1])
        self.lines = chords(placement, self.lanes)
        self._one_way = np.array([ends[::-1] not in drawn for ends in self.lanes], bool)

    def paint(self, painter: QPainter, view: Viewport) -> None:
        colour, segments = (
            faded(colours().muted, 0.75 * _opacity(len(self.lanes), 30)),
            view.to_screen(self.lines),
        )
        painter.setPen(pen(colour))
        painter.drawLines(lines(segments))
        draw_arrowheads(painter, segments[self._one_way], 4, colour)


class ScheduleLayer:
    """Truck lanes, wider where more trucks run, and dashed express lanes."""

    def __init__(self, placement: Placement, schedule: Schedule, strength: float = 1.0) -> None:
        used = {ends: usage for ends, usage in lane_usage(schedule).items() if is_drawn(placement, ends)}
        self.lanes, self._usage, self._strength = list(used), list(used.values()), strength
        self.in_focus: Collection[Ends] = used.keys()
        """The other lanes are only hinted at."""
        self.lines = curves(chords(placement, self.lanes))

    def paint(self, painter: QPainter, view: Viewport) -> None:
        theme, opacity = colours(), self._strength * _opacity(len(self.in_focus), 30)
        most_runs = max([4, *(usage.runs for usage in self._usage)])
        hint = pen(faded(theme.muted, 0.35 * _opacity(len(self.lanes), 40)))
        dashes = pen(faded(theme.highlight, 0.9 * opacity), 1.5)
        dashes.setDashPattern([3, 5])  # Far enough apart not to blend with a truck lane below.
        for ends, usage, points in zip(self.lanes, self._usage, view.to_screen(self.lines), strict=True):
            curve = polygon(points)
            if ends not in self.in_focus:
                painter.setPen(hint)
                painter.drawPolyline(curve)
                continue
            if usage.runs:
                width = 1 + 4 * usage.runs / most_runs
                painter.setPen(pen(faded(theme.accent, 0.6 * opacity), width))
                painter.drawPolyline(curve)
            if usage.by_express:
                painter.setPen(dashes)
                painter.drawPolyline(curve)


class VeilLayer:
    """Dims all that lies under it."""

    def paint(self, painter: QPainter, view: Viewport) -> None:
        painter.fillRect(0, 0, round(view.width), round(view.height), faded(colours().surface, 0.5))


class SpotlightLayer:
    """The selected lanes, or the way of a truck or a shipment."""

    def __init__(self, placement: Placement, legs: Iterable[Leg], curved: bool) -> None:
        self._legs = sorted({leg for leg in legs if is_drawn(placement, leg[0])}, reverse=True)
        straight = chords(placement, [ends for ends, _ in self._legs])
        self._lines = curves(straight) if curved else straight

    def paint(self, painter: QPainter, view: Viewport) -> None:
        theme = colours()
        for (_, mode), points in zip(self._legs, view.to_screen(self._lines), strict=True):
            colour = theme.accent if mode == "truck" else theme.highlight
            painter.setPen(pen(colour, 3, Qt.PenStyle.SolidLine if mode == "truck" else Qt.PenStyle.DashLine))
            painter.drawPolyline(polygon(points))
            half_chord = (points[-1] - points[0]) / 2
            middle = (points[len(points) // 2] + points[(len(points) - 1) // 2]) / 2
            draw_arrowheads(painter, np.array([middle - half_chord, middle + half_chord]), 7, colour)
