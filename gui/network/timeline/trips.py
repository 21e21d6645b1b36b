"""The rows of the timetable: a bar for each trip, with a gauge of its truck's load."""

from collections.abc import Callable, Iterable, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QRect, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetrics, QPainter

from gui.canvas.painting import set_text_size
from gui.network.map.symbols import truck_colour
from gui.network.timeline.axis import TimeScale
from gui.network.timeline.rows import ROW_HEIGHT, TEXT_SIZE
from gui.tables.base import LEFT, RIGHT
from gui.theme import colours, faded, icon
from lanewise.network.schedule import shifts
from lanewise.network.schedule.filters import ScheduleFilter
from lanewise.network.schedule.timetable import Run, Truck, timetable
from lanewise.network.timing import TripKey
from lanewise.project import wording
from lanewise.project.results.schedule import Schedule
from lanewise.project.tables.network import TripRule

_MOST_CARGO_LISTED, _MOST_TRIPS_LISTED = 12, 25
_MOST_PIXELS_AN_HOUR = 40
_SHARE_WITH_ROOM = 0.95
"""By the clock, a few short trips are not to decide the zoom for all."""
_PADDING, _SIGN, _LEAST_ROOM = 4, 12, 24


class _Look(NamedTuple):
    text: str
    sign: str
    tone: str


_RULED = {
    "fix": _Look("Fixed by you", "lock", "good"),
    "add": _Look("Demanded by you", "plus-thick", "good"),
    "forbid": _Look("Forbidden by you", "cancel", "error"),
}
_OVERTIME = _Look("This trip breaks the drivers' hours", "alert", "warning")


class Bar(NamedTuple):
    run: Run
    trip: TripKey
    truck: Truck
    is_admitted: bool
    free_until: int
    """The next bar of the row begins at this moment."""

    @property
    def start(self) -> int:
        return self.run.depart - 1

    @property
    def end(self) -> int:
        return self.run.arrive - 1


class TripRows:
    """Each owned truck has a row, and the hires from a hub share as few rows as they can.

    A row is left out if the filter admits none of its trips. Otherwise the trips that it rejects are pale.
    """

    def __init__(self, schedule: Schedule, only: ScheduleFilter) -> None:
        self.schedule, self.clock = schedule, schedule.clock
        self.opening = only.first_departure(schedule) - 1
        """The first freight leaves at this moment."""
        self.rule_on: Callable[[TripKey, str], TripRule | None] | None = None
        self.titles: list[str] = []
        self.bars: list[list[Bar]] = []
        trucks = [
            truck for truck in timetable(schedule) if any(_is_admitted(run, only) for run in truck.runs)
        ]
        has_types = sum(not kind.is_hired for kind in schedule.truck_types) > 1
        for truck in trucks:
            if not truck.is_hired:
                parts = f"Truck {truck.number}", truck.type if has_types else "", truck.home
                self._add(" · ".join(filter(None, parts)), [truck], only)
        for hires in _packed(truck for truck in trucks if truck.is_hired):
            self._add(f"Hired from {hires[0].start}", hires, only)

    def readable_zoom(self, metrics: QFontMetrics) -> float:
        """Return the pixels to an interval at which names have room, as far as a night stays in view."""
        width_of = cache(metrics.horizontalAdvance)
        needs = [
            (width_of(bar.run.destination) + 2 * _PADDING) / (bar.free_until - max(bar.start, 0))
            for bars in self.bars
            for bar in bars
        ]
        wanted = (
            float(np.quantile(needs, _SHARE_WITH_ROOM, method="higher"))
            if self.clock.has_times
            else max(needs)
        )
        return min(wanted, _MOST_PIXELS_AN_HOUR * self.clock.minutes / 60)

    def place_at(self, row: int, moment: float) -> int | None:
        """Return the place in its row of the bar that covers this moment."""
        return next((at for at, bar in enumerate(self.bars[row]) if bar.start <= moment < bar.end), None)

    def paint(self, painter: QPainter, row: int, top: float, scale: TimeScale) -> None:
        for start, end, run in self._stops(row):
            if shifts.is_rest(self.schedule, run.stop):
                paint_rest(
                    painter,
                    QRectF(scale.x(start) + 2, top + 2, (end - start) * scale.pixels - 3, ROW_HEIGHT - 4),
                )
        for bar in self.bars[row]:
            if bar.free_until > scale.start and bar.start < scale.end:
                painter.setOpacity(1.0 if bar.is_admitted else 0.3)
                self._paint_bar(painter, bar, box_of(bar, top, scale), scale)
        painter.setOpacity(1.0)

    def explain(self, row: int, moment: float) -> str:
        if (place := self.place_at(row, moment)) is None:
            stops = (run for start, end, run in self._stops(row) if start <= moment < end)
            return next((f"{shifts.after_run(self.schedule, run)} in {run.destination}" for run in stops), "")
        bar, clock = self.bars[row][place], self.clock
        run, rule = bar.run, self._rule_of(bar)
        load = f"{wording.amount(run.load)} of {wording.amount(run.capacity)}" if run.cargo else "Empty"
        if run.weight:
            load += f", weighing {wording.amount(run.weight, 0)}"
        lines = [
            f"{run.origin}, {clock.name(run.depart)} → {run.destination}, {clock.name(run.arrive)}",
            f"{bar.truck.name} · {clock.duration(run.arrive - run.depart)} · {load}",
            *(f"{shipment}: {wording.amount(volume)}" for shipment, volume in run.cargo[:_MOST_CARGO_LISTED]),
        ]
        if len(run.cargo) > _MOST_CARGO_LISTED:
            lines.append(f"and {len(run.cargo) - _MOST_CARGO_LISTED:,} more")
        if run.is_overtime:
            lines.append(_OVERTIME.text)
        if rule:
            lines.append(_RULED[rule.rule].text)
        return "\n".join(lines)

    def explain_title(self, row: int) -> str:
        """Tell an owned truck's period, trip by trip."""
        truck, schedule = self.bars[row][0].truck, self.schedule
        if truck.is_hired:
            return self.titles[row]
        lines = [f"{truck.name} · {shifts.workload(schedule, truck)}", shifts.whereabouts(schedule, truck)]
        for run in truck.departures[:_MOST_TRIPS_LISTED]:
            then = shifts.after_run(schedule, run).lower()
            lines.append(f"{self.clock.name(run.depart)} {run.origin} → {run.destination}; {then}")
        return "\n".join([*lines, "…"] if len(truck.departures) > _MOST_TRIPS_LISTED else lines)

    def _stops(self, row: int) -> list[tuple[int, int, Run]]:
        """Return when an owned truck begins and ends each stop, with the run before it."""
        truck = self.bars[row][0].truck
        stops = [(run.arrive - 1, run.arrive - 1 + run.stop, run) for run in truck.runs if run.stop]
        if stops and truck.goes_on_as is None:  # Its last stop runs on into the start of the period.
            start, end, run = stops[-1]
            stops.append((start - self.clock.intervals, end - self.clock.intervals, run))
        return stops

    def _rule_of(self, bar: Bar) -> TripRule | None:
        return self.rule_on(bar.trip, bar.truck.type) if self.rule_on else None

    def _add(self, title: str, trucks: Sequence[Truck], only: ScheduleFilter) -> None:
        """A run that ends as the period begins has its bar at the period's end only."""
        runs = [(truck, run) for truck in trucks for run in truck.runs if run.arrive > 1]
        next_starts = [*(run.depart - 1 for _, run in runs[1:]), self.clock.intervals]
        bars = []
        for (truck, run), free_until in zip(runs, next_starts, strict=False):
            trip = run.origin, run.destination, self.schedule.interval_of(run.depart)
            bars.append(Bar(run, trip, truck, _is_admitted(run, only), free_until))
        if any(bar.is_admitted for bar in bars):
            self.titles.append(title)
            self.bars.append(bars)

    def _paint_bar(self, painter: QPainter, bar: Bar, box: QRectF, scale: TimeScale) -> None:
        theme, run, rule = colours(), bar.run, self._rule_of(bar)
        look = _RULED[rule.rule] if rule else _OVERTIME if run.is_overtime else None
        colour = (
            getattr(theme, look.tone) if look else trip_colour(bar.truck.is_hired, is_empty=not run.cargo)
        )
        paint_load(painter, box, colour, run.fill)
        left = max(box.left(), scale.left) + _PADDING
        if box.right() <= left - _PADDING:
            return
        if look:
            icon(look.sign, look.tone).paint(painter, QRect(round(left) - 2, round(box.top()), _SIGN, 18))
            left += _SIGN + 1
        self._paint_name(painter, bar, box, left, scale)

    def _paint_name(self, painter: QPainter, bar: Bar, box: QRectF, left: float, scale: TimeScale) -> None:
        """A name may run on up to the next bar. Where there is room, the origin and the times join it."""
        metrics, room = painter.fontMetrics(), scale.x(bar.free_until) - left - 2
        name = f"{bar.run.origin} → {bar.run.destination}"
        if metrics.horizontalAdvance(name) > room:
            name = bar.run.destination
        needed = metrics.horizontalAdvance(name)
        painter.setPen(QColor(colours().text))
        if needed > room:
            _paint_squeezed(painter, QRectF(left, box.top(), room, box.height()), name)
            return
        painter.drawText(QRectF(left, box.top(), room + 2, box.height()), LEFT, name)
        if self.clock.has_times:
            times = f"{self.clock.time_of_day(bar.run.depart)}–{self.clock.time_of_day(bar.run.arrive)}"
            right = min(box.right(), scale.left + scale.width) - _PADDING
            if left + needed + metrics.horizontalAdvance(times) + 3 * _PADDING < right:
                painter.setPen(faded(colours().text, 0.65))
                painter.drawText(QRectF(left, box.top(), right - left, box.height()), RIGHT, times)


def _paint_squeezed(painter: QPainter, box: QRectF, name: str) -> None:
    """Smaller letters come before an ellipsis, and a name with hardly any room appears on zooming in."""
    if box.width() >= _LEAST_ROOM:
        set_text_size(painter, TEXT_SIZE - 2)
        painter.drawText(
            box, LEFT, painter.fontMetrics().elidedText(name, Qt.TextElideMode.ElideRight, int(box.width()))
        )
        set_text_size(painter, TEXT_SIZE)


def _is_admitted(run: Run, only: ScheduleFilter) -> bool:
    return only.admits((run.origin, run.destination), run.depart)


def _packed(hires: Iterable[Truck]) -> list[list[Truck]]:
    """Put each hire, in order of departure, into the first row of its hub that is free by then."""
    by_hub: dict[str, list[list[Truck]]] = {}
    for hire in hires:
        rows = by_hub.setdefault(hire.start, [])
        free = (row for row in rows if row[-1].runs[0].arrive <= hire.runs[0].depart)
        if row := next(free, None):
            row.append(hire)
        else:
            rows.append([hire])
    return [row for hub in sorted(by_hub, key=wording.natural_key) for row in by_hub[hub]]


def box_of(bar: Bar, top: float, scale: TimeScale) -> QRectF:
    left, right = round(scale.x(bar.start)), round(scale.x(bar.end))
    return QRectF(left + 1, top + 2, max(right - left - 1, 1), ROW_HEIGHT - 4)


def trip_colour(is_hired: bool, is_empty: bool) -> str:
    return colours().rack_edge if is_empty and not is_hired else truck_colour(is_hired)


def paint_rest(painter: QPainter, box: QRectF) -> None:
    painter.fillRect(QRectF(box.left(), box.bottom() - 2, box.width(), 2), faded(colours().series[2], 0.45))


def paint_load(painter: QPainter, box: QRectF, colour: str, share: float) -> None:
    """A fuller truck has a deeper tint, and a longer gauge along the foot of its bar."""
    painter.fillRect(box, QColor(colours().surface))
    painter.fillRect(box, faded(colour, 0.14 + 0.2 * share if share else 0.4))
    painter.fillRect(QRectF(box.left(), box.bottom() - 2, min(share, 1) * box.width(), 2), QColor(colour))
