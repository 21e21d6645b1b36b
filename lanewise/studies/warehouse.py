"""The studies of a warehouse, on the project's own orders."""

import time

from lanewise.project.edits import set_setting
from lanewise.project.problems import InputError
from lanewise.project.project import Project
from lanewise.project.results.routing import Comparison
from lanewise.project.results.studies import Outcome
from lanewise.project.tables.cells import WHOLE
from lanewise.project.tables.schema import Column
from lanewise.studies.design import Figure, Graph, Limits, Subject, Sweep, Today
from lanewise.warehouse.day.figures import lines_picked
from lanewise.warehouse.layout.cross_aisles import even_cross_aisles, with_cross_aisles
from lanewise.warehouse.routing.router import Router
from lanewise.warehouse.stock.scatter import scatter_at_random
from solvers.control import Control

_LENGTH = Figure("length", "Walking", "length")
_HOURS = Figure("walking_hours", "Hours walking"), Figure("picking_hours", "Hours picking")
_PACE = Figure("lines_per_hour", "Lines per hour")
_TOURS = Figure("tours", "Tours", "count")


def route_variation(project: Project, limits: Limits) -> Outcome:
    router, settings = Router(project), project.warehouse_settings
    router.prepare(limits.method)
    routing = router.route(limits.method, Control(time.monotonic() + limits.seconds, seed=limits.seed))
    hours, walking = routing.duration(settings) / 3600, routing.length / settings.walking_speed / 3600
    figures = {
        "length": routing.length,
        "walking_hours": walking,
        "picking_hours": hours - walking,
        "lines_per_hour": lines_picked(project, routing) / hours if hours else 0.0,
        "tours": float(len(routing.tours)),
        "lines_short": float(len(routing.shortages)),
    }
    verdict = " · ".join(filter(None, [routing.proof, routing.shortfall]))
    return Outcome(figures, Comparison({limits.method: routing}), verdict)


WAREHOUSE = Subject(
    "warehouse",
    route_variation,
    figures=(_LENGTH, *_HOURS, _PACE, _TOURS, Figure("lines_short", "Lines short", "count")),
    graphs=(
        Graph("Walking", (_LENGTH,)),
        Graph("Hours of work", _HOURS, stacked=True),
        Graph("Lines per hour", (_PACE,)),
        Graph("Tours", (_TOURS,)),
    ),
)


def _cross_aisles(project: Project, count: float) -> Project:
    return with_cross_aisles(project, int(count))


def _cart_size(project: Project, orders: float) -> Project:
    return set_setting(project, "cart_orders", str(int(orders)))


def _todays_carts(project: Project) -> Today:
    places = project.todays_cart_orders
    is_planned = places == project.warehouse_settings.cart_orders
    return Today(places, project if is_planned else _cart_size(project, places))


def _scattering(project: Project, locations: float) -> Project:
    """Scatter the stock at random. Lines that name a SKU lose their pin, or they could not choose."""
    skus = {row.sku for row in project.stock} | {line.sku for line in project.orders if line.location}
    if not any(line.sku and line.sku in skus for line in project.orders):
        raise InputError("Scattering needs order lines that name a SKU which is in stock or has a location.")
    free = project.with_tables(
        orders=[line._replace(location="") if line.sku else line for line in project.orders]
    )
    return scatter_at_random(free, skus - {""}, int(locations))


def _whole(least: int, most: int) -> Column:
    return Column("", WHOLE, required=True, at_least=least, at_most=most, name="value")


WAREHOUSE_SWEEPS = (
    Sweep(
        "cart-size",
        "Cart size",
        "What if a cart held fewer or more orders? Its limits on weight and volume stay.",
        WAREHOUSE,
        "Orders on a cart",
        (1, 2, 4, 6, 8, 12),
        _cart_size,
        allowed=_whole(1, 1000),
        counts="tote",
        today=_todays_carts,
    ),
    Sweep(
        "cross-aisles",
        "Cross aisles",
        "What if there were fewer or more cross aisles, evenly spaced? The racks stay where they are.",
        WAREHOUSE,
        "Cross aisles, with the front and the back one",
        (2, 3, 4, 5, 6),
        _cross_aisles,
        allowed=_whole(2, 30),
        counts="cross aisle",
        today=lambda project: Today(even_cross_aisles(project), project),
    ),
    Sweep(
        "scattering",
        "Scattering",
        "What if each SKU lay in several locations? They are drawn at random, also where there is just one.",
        WAREHOUSE,
        "Locations of each SKU",
        (1, 2, 3, 5, 8),
        _scattering,
        allowed=_whole(1, 100),
        counts="location",
    ),
)
