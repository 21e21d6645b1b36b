"""What lies in each bin, and where it may go."""

import math
from collections import defaultdict
from functools import cached_property

from lanewise.project.project import Project
from lanewise.project.tables.warehouse import Location
from lanewise.warehouse.floor_plan.geometry import floor_of
from lanewise.warehouse.floor_plan.zones import location_zones
from lanewise.warehouse.stock.lots import rounded
from lanewise.warehouse.stock.packs import counted_stock

Kind = tuple[str, float | None]
"""A zone and a priority. Goods keep to bins of one kind, so chilled stays chilled and a pick face a face."""


class Bins:
    def __init__(self, project: Project) -> None:
        self._project, self._floor, self._zones = project, floor_of(project), location_zones(project)

    @cached_property
    def contents(self) -> dict[str, tuple[str, ...]]:
        """The SKUs in each location that is not empty, as far as the stock and the pinned lines tell."""
        skus: dict[str, dict[str, None]] = defaultdict(dict)
        for rows in (self._project.stock, self._project.orders):
            for row in rows:
                skus[row.location][row.sku] = None
        return {location: tuple(held) for location, held in skus.items() if location}

    def row(self, location: str) -> Location:
        return self._floor.locations[self._floor.location_index[location]]

    def kind(self, location: str) -> Kind | None:
        """The kind of a bin, or None if nothing may enter or leave it."""
        if location not in self._floor.location_index:
            return None
        row = self.row(location)
        return (self._zones.get(location, ""), row.priority) if row.pickable and not row.locked else None

    def capacity(self, location: str) -> float:
        capacity = self.row(location).capacity
        return math.inf if capacity is None else capacity

    def volume(self, location: str) -> float:
        """The room that a bin's goods need. If that is not fully known, they are taken to fill their bin."""
        known = rounded(self._known_volumes.get(location, 0.0))
        return known if self.is_measured(location) else max(known, self.capacity(location))

    def is_measured(self, location: str) -> bool:
        """Whether all the goods in a bin have a quantity and a volume."""
        return location not in self._unmeasured

    def allows(self, source: str, target: str) -> bool:
        """Whether the goods of one bin may go to another, once that is empty."""
        if self.kind(source) is None or self.kind(source) != self.kind(target):
            return False
        return math.isinf(self.capacity(target)) or self.volume(source) <= self.capacity(target)

    @cached_property
    def _unit_volumes(self) -> dict[str, float]:
        return {sku.sku: sku.volume for sku in self._project.skus if sku.volume is not None}

    @cached_property
    def _known_volumes(self) -> dict[str, float]:
        """A blank quantity is at least one unit."""
        volumes: dict[str, float] = defaultdict(float)
        for row in counted_stock(self._project):
            units = 1.0 if row.quantity is None else row.quantity
            volumes[row.location] += units * self._unit_volumes.get(row.sku, 0.0)
        return volumes

    @cached_property
    def _unmeasured(self) -> set[str]:
        stock, stocked = self._project.stock, defaultdict[str, set[str]](set)
        for row in stock:
            stocked[row.location].add(row.sku)
        vague = {row.location for row in stock if row.quantity is None or row.sku not in self._unit_volumes}
        return vague | {
            location
            for location, skus in self.contents.items()
            if not stocked[location] or set(filter(None, skus)) - stocked[location]
        }
