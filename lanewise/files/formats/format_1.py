"""The records of format 1. It has been released, so nothing here may change."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from pydantic import ConfigDict

Part = Literal["warehouse", "network"]
Tables = dict[str, dict[str, list[Any]]]
"""For each table, the values of each column."""


class Record:
    """A stored object. Reading refuses a field that it does not declare."""

    __pydantic_config__ = ConfigDict(extra="forbid", allow_inf_nan=False)


@dataclass(kw_only=True)
class Stop(Record):
    order: str
    sku: str
    location: str
    quantity: float
    reached_at: float
    tote: int = 1


@dataclass(kw_only=True)
class Reduction(Record):
    vertices_before: int
    vertices: tuple[tuple[float, float], ...]
    edges: tuple[tuple[int, int], ...]


@dataclass(kw_only=True)
class Tour(Record):
    stops: tuple[Stop, ...]
    walk: tuple[tuple[str, float, float], ...]
    length: float
    lower_bound: float | None
    seconds: float
    shares_stock: bool = False
    reduction: Reduction | None = None
    batched: bool = False


@dataclass(kw_only=True)
class Shortage(Record):
    order: str
    sku: str
    quantity: float
    reason: str


@dataclass(kw_only=True)
class Routing(Record):
    method: str
    tours: tuple[Tour, ...] = ()
    shortages: tuple[Shortage, ...] = ()


@dataclass(kw_only=True)
class Comparison(Record):
    routings: Mapping[str, Routing] = field(default_factory=dict)
    refusals: dict[str, str] = field(default_factory=dict)
    unbatched: Mapping[str, Routing] = field(default_factory=dict)


@dataclass(kw_only=True)
class Move(Record):
    source: str
    target: str
    skus: tuple[str, ...]
    displaced: tuple[str, ...]
    saving: float
    tours: int
    applied: bool = False


@dataclass(kw_only=True)
class Advice(Record):
    moves: tuple[Move, ...]
    saving: float
    length: float
    fingerprint: str


@dataclass(kw_only=True)
class Cost(Record):
    fleet: float
    driving: float
    express: float
    holding: float


@dataclass(kw_only=True)
class Trip(Record):
    origin: str
    destination: str
    depart: int
    arrive: int
    trucks: int
    cost: float


@dataclass(kw_only=True)
class Flow(Record):
    shipment: str
    origin: str
    destination: str
    depart: int
    arrive: int
    mode: Literal["truck", "express"]
    volume: float


@dataclass(kw_only=True)
class HubStock(Record):
    levels: tuple[float, ...]
    capacity: float | None


@dataclass(kw_only=True)
class Week(Record):
    name: str
    probability: float
    cost: Cost
    flows: tuple[Flow, ...]
    stock: Mapping[str, HubStock]


class Interval(NamedTuple):
    low: float
    high: float


class Estimate(NamedTuple):
    mean: float
    margin: float


@dataclass(kw_only=True)
class Trial(Record):
    scenarios: int
    cost: Estimate
    overflow_chance: float
    largest_overflow: float
    shortage_chance: float


@dataclass(kw_only=True)
class Approximation(Record):
    replications: int
    scenarios: int
    lower: Estimate
    upper: Estimate


@dataclass(kw_only=True)
class Uncertainty(Record):
    weeks: tuple[Week, ...]
    is_drawn: bool
    vss: Interval | None = None
    evpi: Interval | None = None
    mean_schedule_cost: float | None = None
    mean_schedule_fails: bool = False
    foresight_cost: float | None = None
    trial: Trial | None = None
    approximation: Approximation | None = None


@dataclass(kw_only=True)
class Schedule(Record):
    method: str
    intervals: int
    truck_capacity: float
    cost: Cost
    lower_bound: float | None
    seconds: float
    fleet: dict[str, int]
    on_the_road: int
    trips: tuple[Trip, ...]
    flows: tuple[Flow, ...]
    stock: Mapping[str, HubStock]
    express_only_cost: float | None = None
    today_cost: float | None = None
    left_out: tuple[str, ...] = ()
    statistics: dict[str, int] = field(default_factory=dict)
    failure: str | None = None
    uncertainty: Uncertainty | None = None


@dataclass(kw_only=True)
class Outcome(Record):
    figures: dict[str, float] = field(default_factory=dict)
    result: Schedule | Comparison | None = None
    verdict: str = ""
    failure: str = ""


@dataclass(kw_only=True)
class Run(Record):
    label: str
    value: float
    changes: Tables = field(default_factory=dict)
    outcome: Outcome | None = None


@dataclass(kw_only=True)
class Study(Record):
    name: str
    title: str
    axis: str
    part: Part
    basis: Tables
    runs: tuple[Run, ...]
    length_unit: str = "m"


@dataclass(kw_only=True)
class Variant(Record):
    name: str
    tables: Tables


class ChartPoint(NamedTuple):
    seconds: float
    value: float
    bound: float | None = None
    order: str = ""


@dataclass(kw_only=True)
class Options(Record):
    time_limit: int
    method: str = "auto"
    seed: int = 0


@dataclass(kw_only=True)
class Results(Record):
    warehouse: Comparison | None = None
    network: Schedule | None = None
    today: Schedule | None = None
    outdated: tuple[Part, ...] = ()
    slotting: Advice | None = None
    studies: tuple[Study, ...] = ()
    variants: tuple[Variant, ...] = ()
    charts: dict[Part, tuple[ChartPoint, ...]] = field(default_factory=dict)
    options: Mapping[str, Options] = field(default_factory=dict)
