"""Fold a history into one period: like rows become one shipment, and each week or night a scenario."""

import math
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple

from lanewise.network.history.periods import name_of
from lanewise.network.history.rows import Cycle, as_shipments, dated, fault_of, first_day
from lanewise.network.history.windows import Window, shared_windows, spelled, window_of
from lanewise.project.tables.moments import DAY, has_time_of_day
from lanewise.project.tables.network import PastShipment, ScenarioVolume, Shipment


class Loading(NamedTuple):
    """What decides how many rows may go into one shipment that is not split."""

    split: bool = True
    """The setting, which holds for rows that do not say."""
    capacity: float = math.inf
    max_weight: float = math.inf


@dataclass
class Folded:
    shipments: list[Shipment] = field(default_factory=list)
    scenarios: list[ScenarioVolume] = field(default_factory=list)
    first_rows: list[int] = field(default_factory=list)
    """For each shipment, the index of a row that went into it."""
    narrowed: int = 0
    """So many rows have less time than they had."""
    ends: int = 0
    """The last deadline, in minutes since the period began."""


class _Service(NamedTuple):
    """Only rows that agree in all of this can be one shipment."""

    origin: str
    destination: str
    release_day: int
    due_day: int
    split: bool | None


class _Entry(NamedTuple):
    row: int
    period: date
    window: Window
    volume: float
    weight: float


@dataclass
class _Load:
    """What one shipment holds in one period."""

    first_row: int
    volume: float = 0.0
    weight: float = 0.0


def fold(rows: Sequence[PastShipment], cycle: Cycle, kept: Collection[date], loading: Loading) -> Folded:
    """A shipment has the mean volume and weight of the `kept` periods. An undated row is not merged."""
    folded = Folded(first_rows=[at for at, row in enumerate(rows) if not dated(row.release)])
    for at, standing in zip(
        folded.first_rows, as_shipments([rows[at] for at in folded.first_rows]), strict=True
    ):
        folded.shipments.append(standing._replace(origin=rows[at].from_hub, destination=rows[at].to_hub))
    timed = cycle == "night" or any(has_time_of_day(row.release) or has_time_of_day(row.due) for row in rows)
    names = Counter(shipment.shipment for shipment in folded.shipments)
    volumes: dict[date, list[tuple[str, float]]] = {start: [] for start in sorted(kept)}
    for service, window, entries in _alike(rows, cycle, set(kept), loading.split):
        folded.narrowed += sum(entry.window != window for entry in entries)
        folded.ends = max(folded.ends, window.end)
        release, due = (spelled(minute, cycle, timed) for minute in window)
        may_split = loading.split if service.split is None else service.split
        for loads in _loads(entries, Loading() if may_split else loading):
            name = _numbered(f"{service.origin} – {service.destination}, {release}", names)
            volume = _mean([load.volume for load in loads.values()], len(volumes))
            weight = _mean([load.weight for load in loads.values()], len(volumes)) or None
            ends = service.origin, service.destination
            folded.shipments.append(Shipment(name, *ends, volume, release, due, None, weight, service.split))
            folded.first_rows.append(min(load.first_row for load in loads.values()))
            for start, load in loads.items():
                volumes[start].append((name, round(load.volume, 9)))
    if some := next((listed[0][0] for listed in volumes.values() if listed), None):
        for start, listed in volumes.items():  # An empty period needs a row too, or it would not count.
            scenario = name_of(start, cycle)
            folded.scenarios += (ScenarioVolume(scenario, *each) for each in listed or [(some, 0.0)])
    return folded


def _alike(
    rows: Sequence[PastShipment], cycle: Cycle, kept: set[date], usual_split: bool
) -> Iterator[tuple[_Service, Window, list[_Entry]]]:
    """Group the rows that travel between two hubs by their service, and then by a shared window."""
    services: dict[_Service, list[_Entry]] = defaultdict(list)
    for at, row in enumerate(rows):
        release = dated(row.release)
        travels = row.volume > 0 and row.from_hub and row.to_hub and row.from_hub != row.to_hub
        if release and travels and not fault_of(row) and (period := first_day(release, cycle)) in kept:
            window = window_of(row.release, row.due, cycle)
            split = None if row.split == usual_split else row.split
            service = _Service(row.from_hub, row.to_hub, window.start // DAY, window.end // DAY, split)
            services[service].append(_Entry(at, period, window, row.volume, row.weight or 0.0))
    for service in sorted(services, key=lambda each: each._replace(split=each.split is not None)):
        shared = shared_windows(entry.window for entry in services[service])
        groups = defaultdict(list)
        for entry in services[service]:
            groups[shared[entry.window]].append(entry)
        for window in sorted(groups):
            yield service, window, groups[window]


def _loads(entries: Sequence[_Entry], truck: Loading) -> list[dict[date, _Load]]:
    """Pack each period's rows into truckloads, largest first. All periods' n-th loads are one shipment."""
    shipments: list[dict[date, _Load]] = []
    for entry in sorted(entries, key=lambda entry: -entry.volume):
        loads = next((loads for loads in shipments if _fits(entry, loads.get(entry.period), truck)), None)
        if loads is None:
            shipments.append(loads := {})
        load = loads.setdefault(entry.period, _Load(entry.row))
        load.volume += entry.volume
        load.weight += entry.weight
    return shipments


def _fits(entry: _Entry, load: _Load | None, truck: Loading) -> bool:
    if load is None:
        return True
    return load.volume + entry.volume <= truck.capacity and load.weight + entry.weight <= truck.max_weight


def _mean(values: Sequence[float], periods: int) -> float:
    return float(f"{math.fsum(values) / periods:.6g}")


def _numbered(name: str, taken: Counter[str]) -> str:
    taken[name] += 1
    return name if taken[name] == 1 else f"{name} ({taken[name]})"
