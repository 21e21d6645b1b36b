"""Route a project's orders. The window, the command line and the API all come through here."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass
from functools import partial

from lanewise.checks import require_solvable
from lanewise.problems import InputError, Problem
from lanewise.project import Project
from lanewise.warehouse.allocation import PickList, allocate
from lanewise.warehouse.floor import floor_of, tour_ends
from lanewise.warehouse.lookahead import Lookahead
from lanewise.warehouse.results import Comparison, Routing, Shortage, Stop, Tour
from lanewise.warehouse.shelves import Shelves
from lanewise.warehouse.tasks import Site, Task
from lanewise.wording import amount
from solvers.control import Control, UnsuitableMethodError
from solvers.picking import problem as model
from solvers.picking.methods import METHODS, NEAREST_BIN

DEFAULT_TIME_LIMIT = 60.0
BASELINE = "as-listed"
COMPARED = ("auto", BASELINE, "s-shape", "return", "midpoint", "largest-gap", "combined")
"""The methods that are quick enough to be run beside any other."""

_SHARE_FOR_NEAREST_BINS = 0.1
"""Of a comparison's time. With none, the saving against them would be overstated."""


@dataclass(frozen=True)
class Progress:
    method: str
    done: int
    """Orders that are finished, out of `total`."""
    total: int
    tour: Tour
    """The best tour so far of the order in hand."""


class Router:
    """Routes some orders of one project, by any number of methods.

    Orders choose their locations one after another, by due date. Those that are not routed keep stock too:
    what their tours in the project take, or else, if they come first, what lies nearest the depots.
    """

    def __init__(self, project: Project, orders: Collection[str] | None = None) -> None:
        require_solvable(project, "warehouse")
        ends = tour_ends(project)
        assert ends is not None  # The checks have passed.
        self._site = Site(floor_of(project), *ends, {sku.sku: sku for sku in project.skus})
        self._settings = project.warehouse_settings
        self._allocation = allocate(project, *ends)
        lists = self._allocation.lists
        if unknown := [order for order in orders or () if order not in lists]:
            raise InputError(Problem(f'there is no order "{order}"', "orders") for order in unknown)
        self._lists = {order: lists[order] for order in (lists if orders is None else orders)}
        for pick_list in self._lists.values():
            self._require_room_on_cart(pick_list)
        is_current = project.results.warehouse and "warehouse" not in project.results.outdated
        self._earlier = project.results.warehouse if is_current else None

    @property
    def has_choice(self) -> bool:
        """Whether any line may be served from more than one location."""
        return any(len(need.lots) > 1 for pick_list in self._lists.values() for need in pick_list.needs)

    def route(self, method: str, control: Control[Progress]) -> Routing:
        """Past the deadline each order still gets a quick tour. Cancelling keeps the orders done so far."""
        if method not in METHODS:
            raise InputError(f'There is no method "{method}". Choose from {", ".join(METHODS)}.')
        shelves, standing = Shelves(self._allocation), self._standing_stops(method)
        for order, stops in standing.items():
            shelves.take_as_routed(self._allocation.lists[order], stops)
        tours: dict[str, Tour] = {}
        shortages: dict[str, list[Shortage]] = {}
        turns = [order for order in self._allocation.queue if order in self._lists]

        def task_of(turn: int) -> Task:
            return Task(self._site, self._lists[turns[turn]], shelves)

        with Lookahead(method, len(turns), control) as lookahead:
            for order in self._allocation.queue:
                if order in self._lists:
                    done, task = len(shortages), task_of(len(shortages))
                    if len(task.problem.fallback):
                        report = partial(self._report, task, done, method, control)
                        found, seconds = lookahead.solve(
                            done, task.problem, lambda turn: task_of(turn).problem, report
                        )
                        tours[order] = report(found, seconds)
                        shelves.take(task.amounts(found.sequence))
                    shortages[order] = task.shortages
                    if control.cancelled() or len(shortages) == len(self._lists):
                        break
                elif order not in standing:
                    shelves.take_nearest(self._allocation.lists[order])
        return Routing(
            method,
            tuple(tours[order] for order in self._lists if order in tours),
            tuple(shortage for order in self._lists for shortage in shortages.get(order, ())),
        )

    def compare(self, method: str, control: Control[Progress]) -> Comparison:
        """Route by `method`, which must apply, and then by each of the quick methods that does."""
        others, first = list(COMPARED), control
        if self.has_choice:
            others.insert(0, NEAREST_BIN)
            first = control.within((1 - _SHARE_FOR_NEAREST_BINS) * control.remaining())
        routings, refusals = {method: self.route(method, first)}, {}
        for other in others:
            if other != method and not control.cancelled():
                try:
                    routings[other] = self.route(other, control)
                except UnsuitableMethodError as refusal:
                    refusals[other] = str(refusal)
        return Comparison(routings, refusals)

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
        self,
        task: Task,
        done: int,
        method: str,
        control: Control[Progress],
        found: model.Tour,
        seconds: float,
    ) -> Tour:
        tour = task.tour(found, seconds)
        control.observer(Progress(method, done, len(self._lists), tour))
        return tour

    def _require_room_on_cart(self, pick_list: PickList) -> None:
        for measure, limit in (
            ("weight", self._settings.cart_weight),
            ("volume", self._settings.cart_volume),
        ):
            if limit is None:
                continue
            load = sum(
                need.quantity * (getattr(self._site.skus.get(need.lots[0].sku), measure, None) or 0)
                for need in pick_list.needs
            )
            if load > limit + 1e-9:
                cause = (
                    f'order "{pick_list.order}" has a {measure} of {amount(load)}, above the cart\'s '
                    f"{amount(limit)}; split the order or raise cart_{measure}"
                )
                raise InputError([Problem(cause, "orders")])
