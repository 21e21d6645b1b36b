"""The orders that a run routes, and how they are put on carts."""

import copy
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import Self

from lanewise.project.checks import refuse_errors
from lanewise.project.problems import InputError, Problem
from lanewise.project.project import Project
from lanewise.project.results.routing import Comparison, Routing, Tour
from lanewise.warehouse.checks import warehouse_problems
from lanewise.warehouse.due_dates import due_dates
from lanewise.warehouse.floor_plan.site import site_of
from lanewise.warehouse.routing.batching import Batcher, waves_of
from lanewise.warehouse.routing.cart_capacity import CartCapacity
from lanewise.warehouse.routing.carts import Cart
from lanewise.warehouse.routing.plan_bound import PlanBound
from lanewise.warehouse.routing.time_shares import TimeShares
from lanewise.warehouse.routing.timed_carts import PlanDay, TimedBatcher
from lanewise.warehouse.routing.zone_picking import ZoneSplitter
from lanewise.warehouse.stock.allocation import allocate
from lanewise.warehouse.stock.ledger import StockLedger
from lanewise.warehouse.stock.needs import PickList
from lanewise.warehouse.working_hours import working_hours
from solvers.control import Control
from solvers.picking.batching.problem import BatchProgress


@dataclass(frozen=True)
class Progress:
    method: str
    share_done: float
    """This share runs from 0 to 1 while the carts are loaded, and again while they are routed."""
    length: float | None = None
    """While the carts are loaded, this is the total so far, once it is known."""
    tour: Tour | None = None
    """While they are routed, this is the best tour so far of the cart that follows `done` of `total`."""
    done: int = 0
    total: int = 0
    so_far: Comparison | None = None
    """This is what a comparison has finished, starting with the method that was asked for."""

    @property
    def step(self) -> str:
        return f"Tour {self.done + 1:,} of {self.total:,}" if self.tour else "Loading the carts"


class Workload:
    """Some orders of one project, with the stock, the carts and the hours that there are for them."""

    def __init__(self, project: Project, orders: Collection[str] | None, plan_day: PlanDay) -> None:
        """Raises `InputError` if the tables have errors, or an order is unknown."""
        refuse_errors(project, warehouse_problems(project))
        self.project, self.site, self.settings = project, site_of(project), project.warehouse_settings
        self.due, capacity = due_dates(project.orders), self.capacity
        self.allocation = allocate(project, self.site, capacity)
        lists = self.allocation.lists
        if unknown := [order for order in orders or () if order not in lists]:
            raise InputError(Problem(f'there is no order "{order}"', "orders") for order in unknown)
        self.lists = {order: lists[order] for order in (lists if orders is None else orders)}
        for pick_list in self.lists.values():
            capacity.refuse_endless_trips(pick_list)
        self.hours = working_hours(project) if project.is_timed else None
        self.shares = TimeShares(sum(len(each.needs) for each in self.lists.values()), project.is_timed)
        # One order that is routed by itself has no day to be planned in.
        self.plan_day = plan_day if orders is None or len(orders) > 1 else None
        self.searches_carts = True

    @property
    def is_whole(self) -> bool:
        """Whether these are all the project's orders."""
        return len(self.lists) == len(self.allocation.lists)

    @property
    def has_choice(self) -> bool:
        """Whether any line may be served from more than one location."""
        return any(len(need.lots) > 1 for pick_list in self.lists.values() for need in pick_list.needs)

    @property
    def shares_carts(self) -> bool:
        return self.settings.cart_orders > 1

    @property
    def plans_day(self) -> bool:
        return bool(self.hours and self.plan_day)

    @property
    def capacity(self) -> CartCapacity:
        return CartCapacity(self.site.skus, self.settings)

    def searches(self, method: str) -> bool:
        """Whether the method chooses what goes on each cart."""
        return method == "auto" and self.searches_carts

    def with_carts_of(self, places: int) -> Self:
        workload = copy.copy(self)
        workload.settings = self.settings._replace(cart_orders=places)
        return workload

    def earlier_routing(self, method: str) -> Routing | None:
        """The project's own tours by this method, if they are up to date."""
        results = self.project.results
        if results.warehouse is None or "warehouse" in results.outdated:
            return None
        return results.warehouse.routings.get(method)

    def load_carts(
        self, method: str, lists: Mapping[str, PickList], ledger: StockLedger, control: Control[Progress]
    ) -> list[Cart]:
        """Load the carts, and sort them by deadline. Only `auto` searches; the others fill them in turn."""

        def observe(progress: BatchProgress) -> None:
            control.observer(Progress(method, progress.share_done, progress.length))

        queue = [lists[order] for order in self.allocation.queue if order in lists]
        means = self.site, self.capacity, ledger, self.searches(method)
        batcher = Batcher(*means)
        if self.hours and self.plan_day:
            batcher = TimedBatcher(*means, self.hours, self.settings, self.plan_day)
        loading = self.shares.for_loading(control, self.has_choice).watched_by(observe)

        def load(zones: Sequence[Sequence[PickList]]) -> list[Cart]:
            hours = self.settings.wave_hours
            return batcher.carts(
                [wave for zone in zones for wave in waves_of(zone, self.due, hours)], loading
            )

        if self.site.zones:
            carts = ZoneSplitter(self.site, self.allocation.access, ledger).carts(queue, load)
        else:
            carts = load([queue])
        turn = {pick_list.order: place for place, pick_list in enumerate(queue)}
        return sorted(carts, key=lambda cart: turn[cart.orders[0]])

    def plan_bound(
        self, carts: Sequence[Cart], tours: Sequence[Tour], lists: Mapping[str, PickList]
    ) -> float | None:
        """The bound for all the tours together, or None if Stop has left some carts without one."""
        loaded = [cart for cart in carts if cart.pick_list.needs]
        if len(tours) < len(loaded):
            return None
        if any(need.is_narrowed for pick_list in lists.values() for need in pick_list.needs):
            return None  # The lots that were ruled out might give a shorter plan.
        bound = PlanBound(self.allocation.access, self.capacity)
        toured = list(zip(loaded, tours, strict=True))
        queue = [lists[order] for order in self.allocation.queue if order in lists]
        if self.site.zones:
            return bound.of_zones(toured, queue)
        return bound.of(toured, waves_of(queue, self.due, self.settings.wave_hours))
