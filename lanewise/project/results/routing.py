"""Routing results, in the project's own codes."""

import math
from collections.abc import Collection
from dataclasses import asdict, dataclass, field, replace
from functools import cached_property
from typing import Any, Literal

from lanewise.project import wording
from lanewise.project.tables.warehouse_settings import WarehouseSettings
from solvers.control import is_proven
from solvers.picking.problem import Reduction

TODAY = "today"
"""The tours that are walked today go by this name among the methods."""


@dataclass(frozen=True)
class Stop:
    """What is taken from one location for one order."""

    order: str
    sku: str
    location: str
    quantity: float
    reached_at: float
    """The distance walked by the time that the picker gets here."""
    tote: int = 1
    """The order's place on its cart."""
    lot: str = ""
    unit: str = ""
    """The order counts in this pack, if it is not blank. The quantity is in pieces all the same."""
    pack_size: float = 1.0
    kit: str = ""
    """These are the ordered kits that the SKU is a part of."""

    @property
    def amount(self) -> str:
        """The quantity as a picker reads it: "72", "3 Box (72)" or "3 Box + 2 (74)"."""
        pieces, packs = wording.amount(self.quantity, 3), int(round(self.quantity / self.pack_size, 9))
        if not (self.unit and packs):
            return pieces
        loose = round(self.quantity - packs * self.pack_size, 3)
        rest = f" + {wording.amount(loose, 3)}" if loose else ""
        return f"{packs:,} {self.unit}{rest} ({pieces})"

    def to_dict(self) -> dict[str, Any]:
        """The stop in JSON, which has a lot, a pack or a kit only where there is one."""
        unused = [name for name in ("lot", "unit", "kit") if not getattr(self, name)]
        if not self.unit:
            unused.append("pack_size")
        return {name: value for name, value in vars(self).items() if name not in unused}


@dataclass(frozen=True)
class Shortage:
    """What an order asks for and cannot get."""

    order: str
    sku: str
    quantity: float
    reason: str


@dataclass(frozen=True)
class Tour:
    """One walk from the start depot to the end depot."""

    stops: tuple[Stop, ...]
    walk: tuple[tuple[str, float, float], ...]
    """Each stretch as (aisle, from offset, to offset)."""
    length: float
    lower_bound: float | None
    seconds: float
    """The time that the solver took."""
    shares_stock: bool = False
    """Other orders took units that this one could have used. Its bound holds for the stock that they left."""
    reduction: Reduction | None = None
    """The graph in which `reduced-mtz` sought this tour."""
    batched: bool = False
    """The tour's orders could have been put on carts in another way. Its bound holds for this cart's load."""
    picker: int | None = None
    """Where the day was planned, this is who walks the tour, counted from 1."""
    start: float | None = None
    """The planned start, in seconds since the start of the day."""

    @property
    def status(self) -> Literal["optimal", "feasible"]:
        return "optimal" if is_proven(self.length, self.lower_bound) else "feasible"

    @property
    def proof(self) -> str:
        """What is known about its length, in a planner's words."""
        proof = wording.proof(self.length, self.lower_bound, "shortest")
        if self.lower_bound and self.batched:
            proof += " for this cart"
        if self.lower_bound and self.shares_stock:
            proof += " with the stock that other orders leave"
        return proof

    @cached_property
    def orders(self) -> tuple[str, ...]:
        """The orders on this tour, in the order of their totes."""
        return tuple(dict.fromkeys(stop.order for stop in sorted(self.stops, key=lambda stop: stop.tote)))

    def duration(self, settings: WarehouseSettings) -> float:
        """The picker's time in seconds, walking, picking and setting up the cart."""
        picking = len(self.stops) * settings.pick_seconds
        return self.length / settings.walking_speed + picking + settings.tour_seconds


@dataclass(frozen=True)
class Routing:
    """The tours that one method gives for some orders, and what could not be picked."""

    method: str
    tours: tuple[Tour, ...] = ()
    shortages: tuple[Shortage, ...] = ()
    plan_bound: float | None = None
    """For a batched plan: no tours of these orders walk less in all, however the carts are loaded."""
    promised: bool = False
    """Whether advice has promised this plan's figure, so that only a better plan may replace it."""

    @property
    def length(self) -> float:
        return sum(tour.length for tour in self.tours)

    @property
    def lower_bound(self) -> float | None:
        """No plan for these orders walks less, however stock and carts are shared out."""
        if self.batched:
            return self.plan_bound
        bounds = [t.lower_bound for t in self.tours if t.lower_bound is not None and not t.shares_stock]
        return sum(bounds) if len(bounds) == len(self.tours) else None

    @property
    def batched(self) -> bool:
        return any(tour.batched for tour in self.tours)

    @property
    def status(self) -> Literal["optimal", "feasible"]:
        return "optimal" if is_proven(self.length, self.lower_bound) else "feasible"

    @property
    def proof(self) -> str:
        """What is known about the total length, in a planner's words."""
        if self.batched and not self.plan_bound:
            return "Not proven shortest: other carts might walk less"
        proof = wording.proof(self.length, self.lower_bound, "shortest")
        return f"{proof}, however the carts are loaded" if self.batched else proof

    @property
    def shortfall(self) -> str:
        """A phrase such as "2 lines short", or blank if nothing is short."""
        return f"{wording.count(len(self.shortages), 'line')} short" if self.shortages else ""

    @property
    def units_short(self) -> float:
        return round(math.fsum(short.quantity for short in self.shortages), 6)

    @cached_property
    def orders(self) -> frozenset[str]:
        routed = (order for tour in self.tours for order in tour.orders)
        return frozenset(routed).union(shortage.order for shortage in self.shortages)

    def duration(self, settings: WarehouseSettings) -> float:
        return sum(tour.duration(settings) for tour in self.tours)

    def only(self, orders: Collection[str]) -> "Routing":
        """The tours and shortages of these orders."""
        tours = tuple(tour for tour in self.tours if any(order in orders for order in tour.orders))
        shortages = tuple(short for short in self.shortages if short.order in orders)
        return Routing(
            self.method, tours, shortages, self.plan_bound if len(tours) == len(self.tours) else None
        )

    def to_dict(self) -> dict[str, Any]:
        """What `lanewise route --json` prints."""
        tours = [
            {
                "length": tour.length,
                "lower_bound": tour.lower_bound,
                "status": tour.status,
                "shares_stock": tour.shares_stock,
                "seconds": tour.seconds,
                "stops": [stop.to_dict() for stop in tour.stops],
                "walk": [list(leg) for leg in tour.walk],
            }
            | ({"reduction": _counts(tour.reduction)} if tour.reduction else {})
            for tour in self.tours
        ]
        shortages = [asdict(shortage) for shortage in self.shortages]
        return {
            "method": self.method,
            "length": self.length,
            "lower_bound": self.lower_bound,
            "status": self.status,
            "batched": self.batched,
            "tours": tours,
            "shortages": shortages,
        }


@dataclass(frozen=True)
class Comparison:
    """The same orders routed by several methods."""

    routings: dict[str, Routing] = field(default_factory=dict)
    refusals: dict[str, str] = field(default_factory=dict)
    """Why a method does not apply, by its name."""
    unbatched: dict[str, Routing] = field(default_factory=dict)
    """Where orders share carts, this holds the same orders with a cart each, by method."""
    todays_way: str = ""
    """This is the `Project.todays_way` that the routing of `TODAY` was made for."""

    @property
    def today(self) -> Routing | None:
        """The tours that savings are measured against, once they are known."""
        return self.routings.get(TODAY)

    def with_today(self, routing: Routing, way: str) -> "Comparison":
        return replace(self, routings=self.routings | {TODAY: routing}, todays_way=way)

    def without_today(self) -> "Comparison":
        routings = {method: routing for method, routing in self.routings.items() if method != TODAY}
        return replace(self, routings=routings, todays_way="")

    def updated_by(self, newer: "Comparison") -> "Comparison":
        """Return `newer`, with this comparison's tours of the orders that it does not cover."""
        routings = dict(self.routings)
        for method, routing in newer.routings.items():
            older = routings.get(method, Routing(method))
            kept = older.only(older.orders - routing.orders)
            merged = Routing(method, kept.tours + routing.tours, kept.shortages + routing.shortages)
            routings[method] = merged if kept.orders else routing
        refusals, unbatched = self.refusals | newer.refusals, self.unbatched | newer.unbatched
        return Comparison(routings, refusals, unbatched, newer.todays_way or self.todays_way)


def describe_reduction(reduction: Reduction) -> str:
    return (
        f"{len(reduction.vertices):,} of {reduction.vertices_before:,} vertices and "
        f"{len(reduction.edges):,} of {reduction.edges_before:,} edges kept "
        f"({wording.percent(reduction.share_removed)} removed)"
    )


def _counts(reduction: Reduction) -> dict[str, int]:
    return {
        "vertices_before": reduction.vertices_before,
        "vertices_after": len(reduction.vertices),
        "edges_before": reduction.edges_before,
        "edges_after": len(reduction.edges),
    }
