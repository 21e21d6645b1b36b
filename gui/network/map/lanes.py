"""The lanes on the map: those on offer, those that a schedule uses, and those that are singled out."""

from collections import Counter
from collections.abc import Collection, Iterable

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPainter

from gui.canvas.painting import draw_arrowheads, lines, path_of, pen, polygon
from gui.canvas.viewport import Viewport
from gui.network.map.arcs import Ends, chords, curves, is_drawn
from gui.theme import colours, faded
from lanewise.network.map.placement import Placement
from lanewise.network.schedule.departures import Departure
from solvers.arrays import Flags, Floats
from solvers.network.model.problem import Mode

Leg = tuple[Ends, Mode]

_MOST_OFFERED = 400
_MOST_HINTED = 1000
_MOST_IN_FULL = 60
"""So many lanes are drawn with their width or dashes. Any others are hairlines, which are far quicker."""


def _opacity(count: int, room_for: int) -> float:
    """The more lines there are, the lighter each is."""
    return float(np.clip((room_for / max(count, 1)) ** 0.6, 0.08, 1))


def _draw_hairlines(painter: QPainter, view: Viewport, polylines: Floats, colour: QColor) -> None:
    points = view.to_screen(polylines)
    segments = np.stack([points[:, :-1], points[:, 1:]], axis=2).reshape(-1, 2, 2)
    hairline = pen(colour, 0)
    hairline.setCapStyle(Qt.PenCapStyle.FlatCap)
    painter.strokePath(path_of(view.culled(segments, 1)), hairline)


class LanesLayer:
    """A lane and its way back are one straight line, with an arrow where there is no way back.

    Thousands of lines would hide the map. Then only the shortest of each hub are drawn, and all of `hubs`.
    """

    def __init__(self, placement: Placement, lanes: Collection[Ends], hubs: Collection[str] = ()) -> None:
        drawn = {ends for ends in lanes if is_drawn(placement, ends)}
        pairs = sorted(ends for ends in drawn if ends[0] < ends[1] or ends[::-1] not in drawn)
        straight = chords(placement, pairs)
        is_of_hubs = np.array([origin in hubs or destination in hubs for origin, destination in pairs], bool)
        is_kept = _among_the_shortest(pairs, straight) | is_of_hubs
        self.lanes = [pairs[index] for index in np.flatnonzero(is_kept)]
        self.lines = straight[is_kept]
        self.is_thinned = not is_kept.all()
        self._one_way = np.array([ends[::-1] not in drawn for ends in self.lanes], bool)

    def paint(self, painter: QPainter, view: Viewport) -> None:
        colour = faded(colours().muted, 0.75 * _opacity(len(self.lanes), 60 if self.is_thinned else 30))
        segments = view.to_screen(self.lines)
        painter.setPen(pen(colour))
        painter.drawLines(lines(segments))
        draw_arrowheads(painter, segments[self._one_way], 4, colour)


def _among_the_shortest(pairs: list[Ends], straight: Floats) -> Flags:
    """Mark the shortest lines at each hub, so that every hub keeps some and the map keeps a few hundred."""
    if len(pairs) <= _MOST_OFFERED:
        return np.ones(len(pairs), bool)
    for_each_hub = max(2, _MOST_OFFERED // len({hub for ends in pairs for hub in ends}))
    is_kept, met = np.zeros(len(pairs), bool), Counter[str]()
    for index in np.linalg.norm(straight[:, 1] - straight[:, 0], axis=1).argsort().tolist():
        for hub in pairs[index]:
            met[hub] += 1
            if met[hub] <= for_each_hub:
                is_kept[index] = True
    return is_kept


class UsedLanes:
    """The lanes on which something leaves, the busiest first. As a layer it hints at the busiest."""

    def __init__(self, placement: Placement, departures: Iterable[Departure]) -> None:
        trucks, express = Counter[Ends](), set()
        for departure in departures:
            trucks[departure.lane] += departure.trucks
            if not departure.trucks:
                express.add(departure.lane)
        self.lanes = [ends for ends, _ in trucks.most_common() if is_drawn(placement, ends)]
        self.trucks = np.array([trucks[ends] for ends in self.lanes], int)
        self.has_express = np.array([ends in express for ends in self.lanes], bool)
        self.lines = curves(chords(placement, self.lanes))

    def trucks_at_hubs(self) -> Counter[str]:
        counts = Counter[str]()
        for ends, trucks in zip(self.lanes, self.trucks.tolist(), strict=True):
            counts.update(dict.fromkeys(ends, trucks))
        return counts

    def paint(self, painter: QPainter, view: Viewport) -> None:
        colour = faded(colours().muted, 0.35 * _opacity(len(self.lanes), 25))
        _draw_hairlines(painter, view, self.lines[:_MOST_HINTED, ::2], colour)


class ScheduleLayer:
    """Truck lanes are wider where more trucks run, and express lanes are dashed."""

    def __init__(self, used: UsedLanes, strength: float = 1.0) -> None:
        self._used, self._strength = used, strength
        self._by_truck, self._by_express = np.flatnonzero(used.trucks), np.flatnonzero(used.has_express)

    def show_only(self, departures: Collection[Departure]) -> None:
        """Leave out the lanes on which none of these is under way."""
        by_truck = {departure.lane for departure in departures if departure.trucks}
        by_express = {departure.lane for departure in departures if not departure.trucks}
        self._by_truck = np.flatnonzero([ends in by_truck for ends in self._used.lanes])
        self._by_express = np.flatnonzero([ends in by_express for ends in self._used.lanes])

    def paint(self, painter: QPainter, view: Viewport) -> None:
        used, theme = self._used, colours()
        crowd = max(len(self._by_truck) + len(self._by_express), len(used.lanes) // 4)
        opacity = self._strength * _opacity(crowd, 40)
        in_full, others = np.split(self._by_truck, [_MOST_IN_FULL])
        _draw_hairlines(painter, view, used.lines[others], faded(theme.accent, 0.7 * opacity))
        widths = 1 + 4 * used.trucks[in_full] / used.trucks.max(initial=4)
        for points, width in zip(view.to_screen(used.lines[in_full]), widths, strict=True):
            painter.setPen(pen(faded(theme.accent, 0.6 * opacity**0.5), width))
            painter.drawPolyline(polygon(points))
        if len(self._by_express) > _MOST_IN_FULL:
            _draw_hairlines(
                painter, view, used.lines[self._by_express], faded(theme.highlight, 0.6 * opacity)
            )
            return
        dashes = pen(faded(theme.highlight, 0.9 * opacity), 1.5)
        dashes.setDashPattern([3, 5])  # They are far enough apart not to blend with a truck lane below.
        painter.setPen(dashes)
        for points in view.to_screen(used.lines[self._by_express]):
            painter.drawPolyline(polygon(points))


class VeilLayer:
    """This dims all that lies under it."""

    def paint(self, painter: QPainter, view: Viewport) -> None:
        painter.fillRect(0, 0, round(view.width), round(view.height), faded(colours().surface, 0.5))


class SpotlightLayer:
    """This draws the selected lanes, or the way of a truck or a shipment."""

    def __init__(self, placement: Placement, legs: Iterable[Leg], curved: bool) -> None:
        self._legs = sorted({leg for leg in legs if is_drawn(placement, leg[0])}, reverse=True)
        straight = chords(placement, [ends for ends, _ in self._legs])
        self._lines = curves(straight) if curved else straight

    def paint(self, painter: QPainter, view: Viewport) -> None:
        theme = colours()
        if len(self._legs) > _MOST_IN_FULL:
            colour = faded(theme.accent, _opacity(len(self._legs), _MOST_IN_FULL))
            _draw_hairlines(painter, view, self._lines, colour)
            return
        for (_, mode), points in zip(self._legs, view.to_screen(self._lines), strict=True):
            shade = theme.accent if mode == "truck" else theme.highlight
            painter.setPen(pen(shade, 3, Qt.PenStyle.SolidLine if mode == "truck" else Qt.PenStyle.DashLine))
            painter.drawPolyline(polygon(points))
            half_chord = (points[-1] - points[0]) / 2
            middle = (points[len(points) // 2] + points[(len(points) - 1) // 2]) / 2
            draw_arrowheads(painter, np.array([middle - half_chord, middle + half_chord]), 7, shade)
