"""Route a workload by one method.

Carts choose their locations one after another, by deadline. Orders that are not routed keep stock too:
what their tours in the project take, or else, if they come first, what lies nearest the depots.
"""

import time
from collections import Counter, deque
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from functools import partial

from lanewise.project.results.routing import TODAY, Routing, Tour
from lanewise.warehouse.routing.carts import Cart
from lanewise.warehouse.routing.parallel import ParallelSolver
from lanewise.warehouse.routing.todays_picker import TodaysPicker
from lanewise.warehouse.routing.translation import TourRequest
from lanewise.warehouse.routing.turns import planned_tour, within_shifts
from lanewise.warehouse.routing.workload import Progress, Workload
from lanewise.warehouse.stock.ledger import StockLedger
from lanewise.warehouse.stock.standing import opening_stock
from solvers.control import Control
from solvers.picking import problem as model
from solvers.picking.scattered.problem import ScatteredProblem

_MOST_CARTS_WATCHED = 200
"""Among more carts than this, the observer is told of finished tours only."""


def route_in_turn(workload: Workload, method: str, control: Control[Progress]) -> Routing:
    picker = TodaysPicker(workload.project) if method == TODAY else None
    earlier = workload.earlier_routing(method)
    ledger, lists, standing = opening_stock(workload.allocation, workload.lists, earlier)
    carts = workload.load_carts(method, lists, ledger, control)
    tours: list[Tour] = []
    routed: set[str] = set()

    def guess(turn: int) -> ScatteredProblem:
        ledger.put_back(carts[turn].held)
        request = TourRequest(workload.site, carts[turn].pick_list, ledger)
        ledger.take(carts[turn].held)
        return request.problem

    with ParallelSolver(method, len(carts), control) as solver:
        for turn, cart in enumerate(_in_turn(workload, method, carts, ledger, standing, control)):
            routed.update(cart.orders)
            if cart.pick_list.needs:
                ledger.put_back(cart.held)
                request = TourRequest(workload.site, cart.pick_list, ledger)
                progress = Progress(method, turn / len(carts), done=turn, total=len(carts))
                report = partial(_report, cart, request, progress, control)
                watch = report if len(carts) <= _MOST_CARTS_WATCHED else lambda *_: None
                if picker:
                    found, seconds = picker.walk(request), 0.0
                else:
                    found, seconds = solver.solve(turn, request.problem, guess, watch)
                tour = report(found, seconds)
                if cart.planned:
                    found, tour = planned_tour(cart, request, found, seconds, workload.settings)
                tours.append(tour)
                ledger.take(request.amounts(found.sequence))
    row = {order: place for place, order in enumerate(workload.lists)}
    routing = Routing(
        method,
        tuple(sorted(tours, key=lambda tour: row[tour.orders[0]])),
        tuple(short for order in workload.lists if order in routed for short in lists[order].shortages),
    )
    if workload.hours:
        return within_shifts(routing, workload.hours, workload.settings)
    if workload.searches(method) and routing.batched:
        return replace(routing, plan_bound=workload.plan_bound(carts, tours, lists))
    return routing


def _in_turn(
    workload: Workload,
    method: str,
    carts: Sequence[Cart],
    ledger: StockLedger,
    standing: Collection[str],
    control: Control[Progress],
) -> Iterator[Cart]:
    """Yield the carts, and let unrouted orders take their stock between. Stop cuts no order in half."""
    queue, trips_left = deque(workload.allocation.queue), Counter(o for cart in carts for o in cart.orders)
    seen, unfinished, quit_at = set[str](), set[str](), None
    were_searched = workload.searches(method) and (workload.shares_carts or workload.plans_day)
    for cart in carts:
        while cart.orders[0] not in seen:
            seen.add(order := queue.popleft())
            if order not in workload.lists and order not in standing:
                ledger.take_nearest(workload.allocation.lists[order])
        yield cart
        trips_left.subtract(cart.orders)
        unfinished = {order for order in (*unfinished, *cart.orders) if trips_left[order]}
        if control.cancelled():
            quit_at = quit_at or workload.shares.quitting_time(were_searched)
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
