"""Route a project's orders. The window, the command line and the API all come through here."""

import copy
import time
from collections import Counter, defaultdict, deque
from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial

from lanewise.project.checks import refuse_errors
from lanewise.project.problems import InputError, Problem
from lanewise.project.project import Project
from lanewise.project.results.routing import Comparison, Routing, Shortage, Stop, Tour
from lanewise.warehouse.checks import warehouse_problems
from lanewise.warehouse.floor.geometry import floor_of, tour_ends
from lanewise.warehouse.routing.batching import Loader, waves_of
from lanewise.warehouse.routing.cart_capacity import CartCapacity
from lanewise.warehouse.routing.carts import Cart
from lanewise.warehouse.routing.parallel import Lookahead
from lanewise.warehouse.routing.pick_lists import due_times
from lanewise.warehouse.routing.translation import Site, TourRequest
from lanewise.warehouse.stock.allocation import allocate
from lanewise.warehouse.stock.ledger import StockLedger
from solvers.control import Control, UnsuitableMethodError
from solvers.picking import problem as model
from solvers.picking.batching.problem import BatchProgress
from solvers.picking.methods import CLUSTER_METHODS, METHODS, NEAREST_BIN, prepare, prepare_plain
from solvers.picking.scattered.problem import ScatteredProblem

DEFAULT_TIME_LIMIT = 60.0
BASELINE = "as-listed"
COMPARED = ("auto", BASELINE, "s-shape", "return", "midpoint", "largest-gap", "combined")
"""The methods that are quick enough to be run beside any other."""

_SHARE_FOR_A_RIVAL = 0.1
"""Of a comparison's time, for each other run that searches. With none, the saving would be overstated."""
_SHARE_FOR_LOADING = 0.7
_GRACE_SECONDS = 0.5
"""After Stop, carts that have been loaded get quick tours for this long."""


@dataclass(frozen=True)
class Progress:
    method: str
    share_done: float
    """Of loading the carts, and then again of routing them."""
    length: float | None = None
    """While the carts are loaded: the total so far, once it is known."""
    tour: Tour | None = None
    """While they are routed: the best so far of the one in hand, after `done` of `total`."""
    done: int = 0
    total: int = 0
    so_far: Comparison | None = None
    """What a comparison has finished, starting with the method that was asked for."""

    @property
    def step(self) -> str:
        return f"Tour {self.done + 1:,} of {self.total:,}" if self.tour else "Loading the carts"


class Router:
    """Routes some orders of one project, by any number of methods.

    Carts choose their locations one after another, by due date. Orders that are not routed keep stock too:
    what their tours in the project take, or else, if they come first, what lies nearest the depots.
    """

    def __init__(self, project: Project, orders: Collection[str] | None = None) -> None:
        refuse_errors(project, warehouse_problems(project))
        ends = tour_ends(project)
        assert ends is not None  # The checks have passed.
        self._site = Site(floor_of(project), *ends, {sku.sku: sku for sku in project.skus})
        self._settings, self._due = project.warehouse_settings, due_times(project.orders)
        self._allocation = allocate(project, *ends)
        lists, scales = self._allocation.lists, CartCapacity(self._site.skus, self._settings)
        if unknown := [order for order in orders or () if order not in lists]:
            raise InputError(Problem(f'there is no order "{order}"', "orders") for order in unknown)
        self._lists = {
            order: scales.carriable(lists[order]) for order in (lists if orders is None else orders)
        }
        is_current = project.results.warehouse and "warehouse" not in project.results.outdated
        self._earlier = project.results.warehouse if is_current else None

    @property
    def has_choice(self) -> bool:
        """Whether any line may be served from more than one location."""
        return any(len(need.lots) > 1 for pick_list in self._lists.values() for need in pick_list.needs)

    @property
    def shares_carts(self) -> bool:
        return self._settings.cart_orders > 1

    def is_plain(self, method: str) -> bool:
        """Whether neither locations nor carts are to be chosen, which needs far fewer kernels."""
        has_limits = self._settings.cart_weight is not None or self._settings.cart_volume is not None
        return not (self.shares_carts or has_limits or self.has_choice or method in CLUSTER_METHODS)

    def prepare(self, method: str) -> None:
        """Compile or load the kernels that this run needs. Call it before starting the clock."""
        (prepare_plain if self.is_plain(method) else prepare)()

    def route(self, method: str, control: Control[Progress]) -> Routing:
        """Past the deadline each cart still gets a quick tour. Cancelling keeps the orders done so far."""
        if method not in METHODS:
            raise InputError(f'There is no method "{method}". Choose from {", ".join(METHODS)}.')
        shelves, standing = StockLedger(self._allocation), self._standing_stops(method)
        for order, stops in standing.items():
            shelves.take_as_routed(self._allocation.lists[order], stops)
        carts = self._load_carts(method, shelves, control)
        tours: list[Tour] = []
        shortages: dict[str, list[Shortage]] = {}

        def foresee(turn: int) -> ScatteredProblem:
            shelves.put_back(carts[turn].held)
            task = TourRequest(self._site, carts[turn].pick_list, shelves, carts[turn].held)
            shelves.take(carts[turn].held)
            return task.problem

        with Lookahead(method, len(carts), control) as lookahead:
            for turn, cart in enumerate(self._in_turn(carts, shelves, standing, control)):
                shelves.put_back(cart.held)
                task = TourRequest(self._site, cart.pick_list, shelves, cart.held)
                if len(task.problem.fallback):
                    progress = Progress(method, turn / len(carts), done=turn, total=len(carts))
                    report = partial(_report, cart, task, progress, control)
                    found, seconds = lookahead.solve(turn, task.problem, foresee, report)
                    tours.append(report(found, seconds))
                    shelves.take(task.amounts(found.sequence))
                for order in cart.orders:
                    shortages.setdefault(order, list(self._lists[order].shortages))
                shortages[cart.orders[0]] += task.shortages
        row = {order: place for place, order in enumerate(self._lists)}
        return Routing(
            method,
            tuple(sorted(tours, key=lambda tour: row[tour.orders[0]])),
            tuple(shortage for order in self._lists for shortage in shortages.get(order, ())),
        )

    def compare(
        self, method: str, control: Control[Progress], others: Sequence[str] | None = None
    ) -> Comparison:
        """Route by `method`, which must apply, and then by each of the `others` that does.

        Those are the quick methods, unless given. Orders that share carts are also routed with a cart each.
        """
        if others is None:
            others = [NEAREST_BIN] * (self.has_choice and not self.shares_carts) + list(COMPARED)
        has_rival = self.shares_carts or any(each in others for each in {NEAREST_BIN, "auto"} - {method})
        result = self.route(
            method, control.within((1 - _SHARE_FOR_A_RIVAL * has_rival) * control.remaining())
        )
        so_far = Comparison({method: result})
        watched = replace(control, observer=lambda step: control.observer(replace(step, so_far=so_far)))
        for each in dict.fromkeys([BASELINE, method]) if self.shares_carts else ():
            with suppress(UnsuitableMethodError):
                if not control.cancelled():
                    unbatched = {each: self._with_a_cart_each().route(each, watched)}
                    so_far = replace(so_far, unbatched=so_far.unbatched | unbatched)
        for other in others:
            if other != method and not control.cancelled():
                try:
                    so_far = replace(so_far, routings=so_far.routings | {other: self.route(other, watched)})
                except UnsuitableMethodError as refusal:
                    so_far = replace(so_far, refusals=so_far.refusals | {other: str(refusal)})
        return so_far

    def _with_a_cart_each(self) -> "Router":
        router = copy.copy(self)
        router._settings = self._settings._replace(cart_orders=1)
        return router

    def _load_carts(self, method: str, shelves: StockLedger, control: Control[Progress]) -> list[Cart]:
        """By due date. Only `auto` searches; the other methods get the carts that are usual today."""

        def observe(headway: BatchProgress) -> None:
            control.observer(Progress(method, *headway))

        queue = [self._lists[order] for order in self._allocation.queue if order in self._lists]
        loader = Loader(
            self._site, CartCapacity(self._site.skus, self._settings), shelves, searches=method == "auto"
        )
        deadline = control.within(_SHARE_FOR_LOADING * control.remaining()).deadline
        waves = waves_of(queue, self._due, self._settings.wave_hours)
        carts = loader.carts(waves, Control(deadline, control.cancelled, control.seed, observe))
        turn = {pick_list.order: place for place, pick_list in enumerate(queue)}
        return sorted(carts, key=lambda cart: turn[cart.orders[0]])

    def _in_turn(
        self,
        carts: Sequence[Cart],
        shelves: StockLedger,
        standing: Collection[str],
        control: Control[Progress],
    ) -> Iterator[Cart]:
        """Lets the orders that are not routed take their stock in between. Stop leaves no order half done."""
        queue, trips_left = deque(self._allocation.queue), Counter(o for cart in carts for o in cart.orders)
        seen, unfinished, quit_at = set[str](), set[str](), None
        for cart in carts:
            while cart.orders[0] not in seen:
                seen.add(order := queue.popleft())
                if order not in self._lists and order not in standing:
                    shelves.take_nearest(self._allocation.lists[order])
            yield cart
            trips_left.subtract(cart.orders)
            unfinished = {order for order in (*unfinished, *cart.orders) if trips_left[order]}
            if control.cancelled():
                quit_at = quit_at or time.monotonic() + _GRACE_SECONDS * self.shares_carts
                if time.monotonic() >= quit_at and not unfinished:
                    return

    def _standing_stops(self, method: str) -> dict[str, list[Stop]]:
        """Of the orders that are not routed now, but have an up-to-date tour by this method."""
        stops: dict[str, list[Stop]] = defaultdict(list)
        routing = self._earlier.routings.get(method) if self._earlier else None
        for tour in routing.tours if routing else ():
            for stop in tour.stops:
                if stop.order not in self._lists and stop.order in self._allocation.lists:
                    stops[stop.order].append(stop)
        return stops


def _report(
    cart: Cart,
    task: TourRequest,
    progress: Progress,
    control: Control[Progress],
    found: model.Tour,
    seconds: float,
) -> Tour:
    tour = task.tour(found, seconds)
    if cart.batched:
        tour = cart.in_totes(tour, task.amounts(found.sequence))
    control.observer(replace(progress, tour=tour))
    return tour
