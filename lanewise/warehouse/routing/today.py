"""How the orders are picked today, which is what every saving is measured against."""

from collections.abc import Collection

from lanewise.project import wording
from lanewise.project.project import Project
from lanewise.project.results.routing import TODAY, Routing
from lanewise.project.tables.warehouse_settings import PickingOrder
from lanewise.warehouse.routing.router import Progress, Router
from lanewise.warehouse.routing.todays_picker import todays_order
from solvers.control import Control
from solvers.picking.methods import Method, method_called

_PICKING: dict[PickingOrder, str] = {
    "code": "picking by bin code",
    "sequence": "picking by bin sequence",
    "as-listed": "picking as listed",
    "s-shape": "S-shape picking",
    "return": "return picking",
    "midpoint": "midpoint picking",
    "largest-gap": "largest-gap picking",
    "combined": "combined picking",
}


def route_as_today(
    project: Project, control: Control[Progress] | None = None, orders: Collection[str] | None = None
) -> Routing:
    """Route every order, or only `orders`, in today's order of picking and on today's first-come carts.

    Nothing is searched for, so the deadline plays no part. Cancelling keeps the tours that are done.
    Raises `InputError` if the project cannot be routed.
    """
    return Router(project, orders).route(TODAY, control or Control())


def name_of_today(project: Project) -> str:
    """Name today's way for a sentence such as "32 % less than picking by bin code"."""
    has_carts = max(project.todays_cart_orders, project.warehouse_settings.cart_orders) > 1
    return full_name_of_today(project) if has_carts else _PICKING[todays_order(project)]


def full_name_of_today(project: Project) -> str:
    """Name today's way with its carts or its lack of them, for a saving that may come from carts."""
    name, places = _PICKING[todays_order(project)], project.todays_cart_orders
    return f"{name} on first-come carts of {places:,}" if places > 1 else f"{name}, one order at a time"


def described(project: Project, method: str) -> Method:
    """Describe a method, or today's way as if it were one."""
    if method == TODAY:
        return Method(TODAY, "Today", f"How you work today: {name_of_today(project)}.")
    return method_called(method)


def counterpart(today: Routing | None, routing: Routing) -> Routing | None:
    """Today's tours for just the picks of this routing, or None if they have others or lack some."""
    if today is None or routing.method == TODAY:
        return None
    part = today if today.orders == routing.orders else today.only(routing.orders)
    return part if part.orders == routing.orders and _missing(part) == _missing(routing) else None


def saving_against_today(project: Project, routing: Routing, today: Routing | None) -> str:
    """Say what a routing saves in walking, or return blank if the two cannot be compared."""
    part = counterpart(today, routing)
    return wording.saving(routing.length, part.length, name_of_today(project)) if part else ""


def _missing(routing: Routing) -> set[tuple[str, str]]:
    return {(shortage.order, shortage.sku) for shortage in routing.shortages}
