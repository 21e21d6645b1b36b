"""A project: the tables that a planner edits, and the results worked out from them."""

import hashlib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from functools import cached_property
from typing import Any, get_args

from lanewise.project.clock import Clock
from lanewise.project.memo import memoised
from lanewise.project.problems import Problem
from lanewise.project.results.measures import measures_of
from lanewise.project.results.routing import Comparison
from lanewise.project.results.savings import Savings
from lanewise.project.results.schedule import Schedule
from lanewise.project.results.slotting import Advice
from lanewise.project.results.solving import ChartPoint, Options
from lanewise.project.results.studies import Study, Variant
from lanewise.project.tables.catalogue import TABLES
from lanewise.project.tables.drawing import Note, Picture, PicturePiece, Storey, Wall, Zone
from lanewise.project.tables.network import (
    SHIPMENTS,
    Closure,
    CurrentTrip,
    Hub,
    Lane,
    PastShipment,
    ScenarioVolume,
    Shipment,
    TripRule,
    TruckType,
)
from lanewise.project.tables.network_settings import NetworkSettings
from lanewise.project.tables.schema import Column, Part, Row, Table
from lanewise.project.tables.settings import ReportSettings, Setting, read_network_settings, read_settings
from lanewise.project.tables.stored import as_rows, table_called
from lanewise.project.tables.warehouse import (
    ORDERS,
    Aisle,
    Depot,
    Junction,
    KitPart,
    Location,
    OrderLine,
    Pack,
    Shift,
    Sku,
    Stock,
)
from lanewise.project.tables.warehouse_settings import DaySettings, TodaySettings, WarehouseSettings

PARTS: tuple[Part, ...] = get_args(Part)


@dataclass(frozen=True)
class Results:
    """The latest result of each part, in the field of that part's name."""

    warehouse: Comparison | None = None
    network: Schedule | None = None
    today: Schedule | None = None
    """The price of the current trips. It takes only a moment, so an edit of the network drops it."""
    outdated: tuple[Part, ...] = ()
    """The parts that were edited after their result was worked out."""
    slotting: Advice | None = None
    """The slotting advice tells by its own fingerprint whether it is out of date."""
    studies: tuple[Study, ...] = ()
    charts: dict[Part, tuple[ChartPoint, ...]] = field(default_factory=dict)
    """How the search for each part's result went."""
    options: dict[str, Options] = field(default_factory=dict)
    """The options for the next solve, by workspace. No result depends on them."""
    savings: Savings | None = None
    """Like the slotting advice, the result of Find savings has a fingerprint of its own."""


@dataclass(frozen=True)
class Origin:
    """What only the files could tell, for messages about them."""

    row_numbers: Mapping[str, Sequence[int]] = field(default_factory=dict)
    notes: tuple[Problem, ...] = ()
    answered_columns: frozenset[str] = frozenset()
    """These are the keys of the user's choices of columns that some file had a use for."""


@dataclass(frozen=True, repr=False)
class Project:
    """A project is immutable. An edit makes a new one that shares the unchanged tables with the old."""

    junctions: tuple[Junction, ...] = ()
    aisles: tuple[Aisle, ...] = ()
    locations: tuple[Location, ...] = ()
    depots: tuple[Depot, ...] = ()
    stock: tuple[Stock, ...] = ()
    orders: tuple[OrderLine, ...] = ()
    skus: tuple[Sku, ...] = ()
    packs: tuple[Pack, ...] = ()
    kits: tuple[KitPart, ...] = ()
    shifts: tuple[Shift, ...] = ()

    hubs: tuple[Hub, ...] = ()
    lanes: tuple[Lane, ...] = ()
    shipments: tuple[Shipment, ...] = ()
    scenarios: tuple[ScenarioVolume, ...] = ()
    trip_rules: tuple[TripRule, ...] = ()
    current_trips: tuple[CurrentTrip, ...] = ()
    truck_types: tuple[TruckType, ...] = ()
    closures: tuple[Closure, ...] = ()
    past_shipments: tuple[PastShipment, ...] = ()

    settings: tuple[Setting, ...] = ()

    walls: tuple[Wall, ...] = ()
    zones: tuple[Zone, ...] = ()
    notes: tuple[Note, ...] = ()
    picture: tuple[Picture, ...] = ()
    picture_data: tuple[PicturePiece, ...] = ()
    floors: tuple[Storey, ...] = ()

    variants: tuple[Variant, ...] = ()
    results: Results = field(default_factory=Results)
    origin: Origin = field(default_factory=Origin, compare=False)

    def __repr__(self) -> str:
        sizes = (f"{len(self.rows(table))} {name}" for name, table in TABLES.items() if self.rows(table))
        return f"<Project: {', '.join(sizes) or 'empty'}>"

    def rows(self, table: Table) -> tuple[Row, ...]:
        rows: tuple[Row, ...] = getattr(self, table.name)
        return rows

    def values(self, table: Table, column: Column) -> tuple[Any, ...]:
        return column_values(self.rows(table), column.position)

    def has(self, part: Part) -> bool:
        return any(self.rows(table) for table in TABLES.values() if table.part == part)

    @cached_property
    def warehouse_settings(self) -> WarehouseSettings:
        return _warehouse_settings(self.settings)

    @cached_property
    def day_settings(self) -> DaySettings:
        return read_settings(self.settings, DaySettings)

    @cached_property
    def today_settings(self) -> TodaySettings:
        return read_settings(self.settings, TodaySettings)

    @property
    def todays_cart_orders(self) -> int:
        """The places on today's carts. By default a plan gets no credit for having carts at all."""
        return self.today_settings.today_cart_orders or self.warehouse_settings.cart_orders

    @cached_property
    def todays_way(self) -> str:
        """A key that is the same for projects whose orders are picked alike today. It is stored."""
        order = self.today_settings.today_order
        key = f"{order} {self.todays_cart_orders}"
        if order != "sequence":
            return key
        numbers = ["" if row.sequence is None else float(row.sequence) for row in self.locations]
        return f"{key} {hashlib.sha256(repr(numbers).encode()).hexdigest()[:16]}"

    @cached_property
    def report_settings(self) -> ReportSettings:
        return read_settings(self.settings, ReportSettings)

    @cached_property
    def is_timed(self) -> bool:
        """Whether there are shifts or releases, so that carts, pickers and times are chosen together."""
        return bool(self.shifts) or any(self.values(ORDERS, ORDERS.column("release")))

    @property
    def planned_crew(self) -> tuple[str, ...]:
        """The settings of the day that a timed plan rests on. A blank start lets the shifts decide."""
        start = self.day_settings.day_start.isoformat()
        if self.shifts:
            return (start if dict(self.settings).get("day_start", "").strip() else "",)
        return (start, str(self.day_settings.pickers)) if self.is_timed else ()

    @cached_property
    def expiry_day(self) -> date | None:
        """The date in `day_start`, if any stock has an expiry date. Only then can it change a tour."""
        start = self.day_settings.start_date
        return start if start and any(row.expiry for row in self.stock) else None

    @cached_property
    def network_settings(self) -> NetworkSettings:
        releases, deadlines = (self.values(SHIPMENTS, SHIPMENTS.column(name)) for name in ("release", "due"))
        return read_network_settings(self.settings, {*releases, *deadlines})

    @property
    def clock(self) -> Clock:
        return Clock(self.network_settings.intervals, self.network_settings.interval_minutes)

    def with_tables(self, **tables: Iterable[Row | Mapping[str, Any]]) -> "Project":
        """A copy with these tables replaced, and the results that depend on them marked out of date."""
        given = {name: as_rows(table_called(name), rows) for name, rows in tables.items()}
        changed: dict[str, Any] = {name: rows for name, rows in given.items() if rows != getattr(self, name)}
        if not changed:
            return self
        row_numbers = {name: rows for name, rows in self.origin.row_numbers.items() if name not in changed}
        edited = replace(self, origin=replace(self.origin, row_numbers=row_numbers), **changed)
        outdated = tuple(
            part
            for part in PARTS
            if part in self.results.outdated or (getattr(self.results, part) and edited.differs(self, part))
        )
        today = None if self.results.today and edited.differs(self, "network") else self.results.today
        results = replace(self.results, outdated=outdated, today=today)
        if changed.keys() & {"settings", "lanes", "truck_types"}:
            results = edited._remeasured(results)
        return replace(edited, results=results).without_former_way()

    def without_former_way(self) -> "Project":
        """A copy without the tours of today's way, if that has changed since. The plan stays up to date."""
        comparison = self.results.warehouse
        if comparison is None or comparison.today is None or comparison.todays_way == self.todays_way:
            return self
        return replace(self, results=replace(self.results, warehouse=comparison.without_today()))

    def measured(self, schedule: Schedule) -> Schedule:
        """The schedule with this project's currency, distances and CO2 factors."""
        used = {(trip.origin, trip.destination) for trip in schedule.trips}
        lanes = (lane for lane in self.lanes if (lane.origin, lane.destination) in used)
        measures = measures_of(self.report_settings, lanes, self.truck_types)
        return schedule if measures == schedule.measures else replace(schedule, measures=measures)

    def _remeasured(self, results: Results) -> Results:
        network, today = (each and self.measured(each) for each in (results.network, results.today))
        return replace(results, network=network, today=today)

    def with_result(
        self, part: Part, result: Any, basis: "Project", chart: Sequence[ChartPoint] = ()
    ) -> "Project":
        """A copy that holds `result`, which was worked out from `basis`."""
        stale = set(self.results.outdated) - {part} | ({part} if self.differs(basis, part) else set())
        outdated = tuple(each for each in PARTS if each in stale)
        charts = {
            each: points for each, points in (self.results.charts | {part: tuple(chart)}).items() if points
        }
        results = replace(self.results, outdated=outdated, charts=charts, **{part: result})
        return replace(self, results=self._remeasured(results)).without_former_way()

    def with_options(self, workspace: str, options: Options) -> "Project":
        return replace(
            self, results=replace(self.results, options=self.results.options | {workspace: options})
        )

    def with_note(self, note: str) -> "Project":
        """A copy with one more warning about the files that it was read from."""
        notes = (*self.origin.notes, Problem(note, severity="warning"))
        return replace(self, origin=replace(self.origin, notes=notes))

    @property
    def _zoning(self) -> object:
        """What decides the zones, besides the locations. A zone that names no floor goes with the lowest."""
        return self.zones, self.floors if any(not zone.floor for zone in self.zones) else ()

    def differs(self, other: "Project", part: Part) -> bool:
        """Whether the two would be solved differently."""
        if part == "warehouse" and (self.expiry_day, self.planned_crew) != (
            other.expiry_day,
            other.planned_crew,
        ):
            return True
        if part == "warehouse" and self.warehouse_settings.zone_picking and self._zoning != other._zoning:
            return True
        return getattr(self, f"{part}_settings") != getattr(other, f"{part}_settings") or any(
            self.values(table, column) != other.values(table, column)
            for table in TABLES.values()
            if table.part == part and self.rows(table) != other.rows(table)
            for column in table.columns
            if not column.only_drawn
        )


@memoised(size=96)
def column_values(rows: tuple[Row, ...], position: int) -> tuple[Any, ...]:
    return tuple([row[position] for row in rows])


@memoised(size=4)
def _warehouse_settings(rows: tuple[Setting, ...]) -> WarehouseSettings:
    """Projects with the same rows share one record, so that what is remembered for it outlives an edit."""
    return read_settings(rows, WarehouseSettings)
