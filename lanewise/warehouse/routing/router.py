"""Route a project's orders. The window, the command line and the API all come through here."""

import copy
import time
from collections import Counter, deque
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial

from lanewise.project.checks import refuse_errors
from lanewise.project.problems import InputError, Problem
from lanewise.project.project import Project
from lanewise.project.results.routing import TODAY, Comparison, Routing, Tour
from lanewise.project.tables.warehouse_settings import POLICIES
from lanewise.warehouse.checks import warehouse_problems
from lanewise.warehouse.due_dates import due_dates
from lanewise.warehouse.floor_plan.site import site_of
from lanewise.warehouse.routing.batching import Batcher, waves_of
from lanewise.warehouse.routing.cart_capacity import CartCapacity
from lanewise.warehouse.routing.carts import Cart
from lanewise.warehouse.routing.parallel import ParallelSolver
from lanewise.warehouse.routing.picking_order import TodaysPicker
from lanewise.warehouse.routing.plan_bound import PlanBound
from lanewise.warehouse.routing.promises import no_worse_than
from lanewise.warehouse.routing.time_shares import TimeShares
from lanewise.warehouse.routing.timed_carts import PlanDay, TimedBatcher, plan_best_day
from lanewise.warehouse.routing.translation import TourRequest
from lanewise.warehouse.routing.turns import planned_tour, within_shifts
from lanewise.warehouse.routing.zone_picking import ZoneSplitter
from lanewise.warehouse.stock.allocation import allocate
from lanewise.warehouse.stock.ledger import StockLedger
from lanewise.warehouse.stock.needs import PickList
from lanewise.warehouse.stock.standing import opening_stock
from lanewise.warehouse.working_hours import working_hours
from solvers.control import Control, UnsuitableMethodError
from solvers.picking import problem as model
from solvers.picking.batching.problem import BatchProgress
from solvers.picking.methods import (
    CLUSTER_METHODS,
    METHODS,
    NEAREST_BIN,
    prepare,
    prepare_plain,
    require_solver,
)
from solvers.picking.scattered.problem import ScatteredProblem

DEFAULT_TIME_LIMIT = 60.0
COMPARED = (TODAY, "auto", "as-listed", *POLICIES)
"""These methods are quick enough to be run beside any other."""

_MOST_CARTS_WATCHED = 200
"""Among more carts than this, the observer is told of finished tours only."""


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


class Router:
    """A router routes some orders of one project, by any number of methods.

    Carts choose their locations one after another, by deadline. Orders that are not routed keep stock too:
    what their tours in the project take, or else, if they come first, what lies nearest the depots.
    """

    def __init__(
        self, project: Project, orders: Collection[str] | None = None, plan_day: PlanDay = plan_best_day
    ) -> None:
        refuse_errors(project, warehouse_problems(project))
        self._project, self._site, self._settings = project, site_of(project), project.warehouse_settings
        self._due, capacity = due_dates(project.orders), self._capacity
        self._allocation = allocate(project, self._site, capacity)
        lists = self._allocation.lists
        if unknown := [order for order in orders or () if order not in lists]:
            raise InputError(Problem(f'there is no order "{order}"', "orders") for order in unknown)
        self._lists = {order: lists[order] for order in (lists if orders is None else orders)}
        for pick_list in self._lists.values():
            capacity.refuse_endless_trips(pick_list)
        self._hours = working_hours(project) if project.is_timed else None
        self._shares = TimeShares(sum(len(each.needs) for each in self._lists.values()), project.is_timed)
        # One order that is routed by itself has no day to be planned in.
        self._plan_day = plan_day if orders is None or len(orders) > 1 else None
        is_current = project.results.warehouse and "warehouse" not in project.results.outdated
        self._earlier = project.results.warehouse if is_current else None
        self._searches_carts = True
        earlier = self._earlier.routings.get("auto") if self._earlier else None
        is_usual_run = len(self._lists) == len(lists) and plan_day is plan_best_day
        self._promised = earlier if earlier and earlier.promised and is_usual_run else None

    @property
    def has_choice(self) -> bool:
        """Whether any line may be served from more than one location."""
        return any(len(need.lots) > 1 for pick_list in self._lists.values() for need in pick_list.needs)

    @property
    def shares_carts(self) -> bool:
        return self._settings.cart_orders > 1

    @property
    def loads_carts(self) -> bool:
        """Whether there may be a choice of what goes on a cart."""
        return self.shares_carts or self._capacity.has_limits

    def is_plain(self, method: str) -> bool:
        """Whether neither locations nor carts are to be chosen, which needs far fewer kernels."""
        chooses_carts = self.loads_carts or self._plans_day
        return not (chooses_carts or self.has_choice or method in CLUSTER_METHODS)

    def prepare(self, method: str) -> None:
        """Compile or load the kernels that this run needs. Call it before starting the clock."""
        if self.is_plain(method):
            prepare_plain()
        else:
            prepare()

    def route(self, method: str, control: Control[Progress]) -> Routing:
        """Route by one method. Past the deadline tours are quick ones.

        Cancelling keeps the tours that are done. Carts that were searched for get theirs first, if they can.
        A plan that was promised stays, unless `auto` finds a better one.
        """
        if method == TODAY:
            return self._with_carts_of(self._project.todays_cart_orders)._route(TODAY, control)
        if method not in METHODS:
            raise InputError(f'There is no method "{method}". Choose from {", ".join(METHODS)}, {TODAY}.')
        require_solver(method)
        if method in POLICIES and len(set(self._site.floor.walkways.junction_storey.tolist())) > 1:
            raise UnsuitableMethodError("This policy is made for one floor, and this layout has several.")
        routing = self._route(method, control)
        if method == "auto" and self._promised:
            return no_worse_than(self._promised, routing, self._hours, self._settings)
        return routing

    def _route(self, method: str, control: Control[Progress]) -> Routing:
        picker = TodaysPicker(self._project) if method == TODAY else None
        earlier = self._earlier.routings.get(method) if self._earlier else None
        ledger, lists, standing = opening_stock(self._allocation, self._lists, earlier)
        carts = self._load_carts(method, lists, ledger, control)
        tours: list[Tour] = []
        routed: set[str] = set()

        def guess(turn: int) -> ScatteredProblem:
            ledger.put_back(carts[turn].held)
            request = TourRequest(self._site, carts[turn].pick_list, ledger)
            ledger.take(carts[turn].held)
            return request.problem

        with ParallelSolver(method, len(carts), control) as solver:
            for turn, cart in enumerate(self._in_turn(method, carts, ledger, standing, control)):
                routed.update(cart.orders)
                if cart.pick_list.needs:
                    ledger.put_back(cart.held)
                    request = TourRequest(self._site, cart.pick_list, ledger)
                    progress = Progress(method, turn / len(carts), done=turn, total=len(carts))
                    report = partial(_report, cart, request, progress, control)
                    watch = report if len(carts) <= _MOST_CARTS_WATCHED else lambda *_: None
                    if picker:
                        found, seconds = picker.walk(request), 0.0
                    else:
                        found, seconds = solver.solve(turn, request.problem, guess, watch)
                    tour = report(found, seconds)
                    if cart.planned:
                        found, tour = planned_tour(cart, request, found, seconds, self._settings)
                    tours.append(tour)
                    ledger.take(request.amounts(found.sequence))
        row = {order: place for place, order in enumerate(self._lists)}
        routing = Routing(
            method,
            tuple(sorted(tours, key=lambda tour: row[tour.orders[0]])),
            tuple(short for order in self._lists if order in routed for short in lists[order].shortages),
        )
        if self._hours:
            return within_shifts(routing, self._hours, self._settings)
        if self._searches(method) and routing.batched:
            return replace(routing, plan_bound=self._plan_bound(carts, tours, lists))
        return routing

    def compare(
        self, method: str, control: Control[Progress], others: Sequence[str] | None = None
    ) -> Comparison:
        """Route by `method`, which must apply, and then by each of the `others` that does.

        Those are the quick methods, unless given. Today's way goes first, since the saving rests on it.
        Orders that share carts are also routed with a cart each.
        """
        if others is None:
            others = (NEAREST_BIN, *COMPARED) if self.has_choice and not self.shares_carts else COMPARED
        has_rival = self.shares_carts or any(each in others for each in {NEAREST_BIN, "auto"} - {method})
        control = self._shares.for_all_methods(control)
        result = self.route(method, self._shares.before_rivals(control) if has_rival else control)
        so_far = Comparison({method: result}, todays_way=self._project.todays_way)
        watched: Control[Progress] = self._shares.for_a_rival(control).watched_by(
            lambda step: control.observer(replace(step, so_far=so_far))
        )
        if TODAY in others and method != TODAY and self._has_todays_carts_whole:
            so_far = replace(so_far, routings=so_far.routings | self._rival(TODAY, watched))
        if self.shares_carts and method != TODAY:
            with suppress(UnsuitableMethodError):
                so_far = replace(so_far, unbatched=self.with_a_cart_each()._rival(method, watched))
        for other in (other for other in others if other not in (method, TODAY)):
            try:
                so_far = replace(so_far, routings=so_far.routings | self._rival(other, watched))
            except UnsuitableMethodError as refusal:
                so_far = replace(so_far, refusals=so_far.refusals | {other: str(refusal)})
        return so_far

    def _rival(self, method: str, control: Control[Progress]) -> dict[str, Routing]:
        """A method's routing under its name, or nothing if it was cut short and cannot be compared."""
        if control.cancelled():
            return {}
        routing = self.route(method, control)
        is_whole = all(order in routing.orders for order, each in self._lists.items() if each.needs)
        return {method: routing} if is_whole else {}

    @property
    def _has_todays_carts_whole(self) -> bool:
        """Orders that share carts today cannot be compared a few at a time."""
        return self._project.todays_cart_orders == 1 or len(self._lists) == len(self._allocation.lists)

    @property
    def _plans_day(self) -> bool:
        return bool(self._hours and self._plan_day)

    @property
    def _capacity(self) -> CartCapacity:
        return CartCapacity(self._site.skus, self._settings)

    def with_a_cart_each(self) -> "Router":
        """A router for the plain way, in which orders share no carts and nobody plans the day."""
        router = self._with_carts_of(1)
        router._plan_day = None
        return router

    def with_first_come_carts(self) -> "Router":
        """A router that searches for tours and bins alone. It fills the carts in turn, and plans no day."""
        router = self._with_carts_of(self._settings.cart_orders)
        router._searches_carts = False
        return router

    def _searches(self, method: str) -> bool:
        return method == "auto" and self._searches_carts

    def _with_carts_of(self, places: int) -> "Router":
        router = copy.copy(self)
        router._promised = None
        router._settings = self._settings._replace(cart_orders=places)
        return router

    def _load_carts(
        self, method: str, lists: Mapping[str, PickList], ledger: StockLedger, control: Control[Progress]
    ) -> list[Cart]:
        """Load the carts, and sort them by deadline. Only `auto` searches; the others fill them in turn."""

        def observe(progress: BatchProgress) -> None:
            control.observer(Progress(method, progress.share_done, progress.length))

        queue = [lists[order] for order in self._allocation.queue if order in lists]
        means = self._site, self._capacity, ledger, self._searches(method)
        batcher = Batcher(*means)
        if self._hours and self._plan_day:
            batcher = TimedBatcher(*means, self._hours, self._settings, self._plan_day)
        loading = self._shares.for_loading(control, self.has_choice).watched_by(observe)

        def load(zones: Sequence[Sequence[PickList]]) -> list[Cart]:
            hours = self._settings.wave_hours
            return batcher.carts(
                [wave for zone in zones for wave in waves_of(zone, self._due, hours)], loading
            )

        if self._site.zones:
            carts = ZoneSplitter(self._site, self._allocation.access, ledger).carts(queue, load)
        else:
            carts = load([queue])
        turn = {pick_list.order: place for place, pick_list in enumerate(queue)}
        return sorted(carts, key=lambda cart: turn[cart.orders[0]])

    def _plan_bound(
        self, carts: Sequence[Cart], tours: Sequence[Tour], lists: Mapping[str, PickList]
    ) -> float | None:
        """The bound for all the tours together, or None if Stop has left some carts without one."""
        loaded = [cart for cart in carts if cart.pick_list.needs]
        if len(tours) < len(loaded):
            return None
        if any(need.is_narrowed for pick_list in lists.values() for need in pick_list.needs):
            return None  # The lots that were ruled out might give a shorter plan.
        bound = PlanBound(self._allocation.access, self._capacity)
        toured = list(zip(loaded, tours, strict=True))
        queue = [lists[order] for order in self._allocation.queue if order in lists]
        if self._site.zones:
            return bound.of_zones(toured, queue)
        return bound.of(toured, waves_of(queue, self._due, self._settings.wave_hours))

    def _in_turn(
        self,
        method: str,
        carts: Sequence[Cart],
        ledger: StockLedger,
        standing: Collection[str],
        control: Control[Progress],
    ) -> Iterator[Cart]:
        """Yield the carts, and let unrouted orders take their stock between. Stop cuts no order in half."""
        queue, trips_left = deque(self._allocation.queue), Counter(o for cart in carts for o in cart.orders)
        seen, unfinished, quit_at = set[str](), set[str](), None
        were_searched = self._searches(method) and (self.shares_carts or self._plans_day)
        for cart in carts:
            while cart.orders[0] not in seen:
                seen.add(order := queue.popleft())
                if order not in self._lists and order not in standing:
                    ledger.take_nearest(self._allocation.lists[order])
            yield cart
            trips_left.subtract(cart.orders)
            unfinished = {order for order in (*unfinished, *cart.orders) if trips_left[order]}
            if control.cancelled():
                quit_at = quit_at or self._shares.quitting_time(were_searched)
                if time.monotonic() >= quit_at and not unfinished:
                    return


def _report(
    cart: Cart,
    request: TourRequest,
    progress: Progress,
    control: Control[Progress],
    found: model.Tour,
    seconds: float,
) -> Tour:
    tour = cart.tour(request, found, seconds)
    control.observer(replace(progress, tour=tour))
    return tour
