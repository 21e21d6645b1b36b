"""Route a project's orders. The window, the command line and the API all come through here."""

import time
from collections.abc import Collection
from dataclasses import dataclass, replace

from lanewise.checks import require_solvable
from lanewise.problems import InputError, Problem
from lanewise.project import Project
from lanewise.warehouse.allocation import PickList, Take, allocate
from lanewise.warehouse.floor import floor_of, tour_ends
from lanewise.warehouse.results import Comparison, Routing, Shortage, Stop, Tour
from lanewise.wording import amount
from solvers.control import Control, UnsuitableMethodError
from solvers.picking import problem as model
from solvers.picking.methods import METHODS, solve
from solvers.picking.reach import left_out

DEFAULT_TIME_LIMIT = 60.0
BASELINE = "as-listed"
COMPARED = ("auto", BASELINE, "s-shape", "return", "midpoint", "largest-gap", "combined")
"""The methods that are quick enough to be run beside any other."""


@dataclass(frozen=True)
class Progress:
    method: str
    done: int
    """Orders that are finished, out of `total`."""
    total: int
    tour: Tour
    """The best tour so far of the order in hand."""


@dataclass(frozen=True)
class _Task:
    """One order as a solver's problem, with what is needed to read the answer."""

    pick_list: PickList
    takes: tuple[Take, ...]
    problem: model.TourProblem
    shortages: tuple[Shortage, ...]


class Router:
    """Routes some orders of one project, by any number of methods."""

    def __init__(self, project: Project, orders: Collection[str] | None = None) -> None:
        require_solvable(project, "warehouse")
        ends = tour_ends(project)
        assert ends is not None  # The checks have passed.
        self._start, self._end = ends
        self._floor = floor_of(project)
        self._settings = project.warehouse_settings
        self._skus = {sku.sku: sku for sku in project.skus}
        lists = allocate(project, *ends)
        if unknown := [order for order in orders or () if order not in lists]:
            raise InputError(Problem(f'there is no order "{order}"', "orders") for order in unknown)
        self._tasks = [
            self._task(lists[order]) for order in dict.fromkeys(lists if orders is None else orders)
        ]

    def route(self, method: str, control: Control[Progress]) -> Routing:
        """Past the deadline each order still gets a quick tour. Cancelling keeps the orders done so far."""
        if method not in METHODS:
            raise InputError(f'There is no method "{method}". Choose from {", ".join(METHODS)}.')
        tours: list[Tour] = []
        shortages: list[Shortage] = []
        for done, task in enumerate(self._tasks):
            if task.takes:
                tours.append(self._solve(done, method, control))
            shortages += task.shortages
            if control.cancelled():
                break
        return Routing(method, tuple(tours), tuple(shortages))

    def compare(self, method: str, control: Control[Progress]) -> Comparison:
        """Route by `method`, which must apply, and then by each of the quick methods that does."""
        routings, refusals = {method: self.route(method, control)}, {}
        for other in COMPARED:
            if other != method and not control.cancelled():
                try:
                    routings[other] = self.route(other, control)
                except UnsuitableMethodError as refusal:
                    refusals[other] = str(refusal)
        return Comparison(routings, refusals)

    def _solve(self, done: int, method: str, control: Control[Progress]) -> Tour:
        task, total, began = self._tasks[done], len(self._tasks), time.perf_counter()

        def report(found: model.Tour) -> Tour:
            tour = self._tour(task, found, time.perf_counter() - began)
            control.observer(Progress(method, done, total, tour))
            return tour

        # An even share of the time left. What an easy order does not use passes to the later ones.
        deadline = control.within(control.remaining() / (total - done)).deadline
        return report(solve(task.problem, method, Control(deadline, control.cancelled, control.seed, report)))

    def _task(self, pick_list: PickList) -> _Task:
        self._require_room_on_cart(pick_list)
        takes = tuple(pick_list.takes)
        problem = model.TourProblem(self._floor.layout, self._start, self._end, tuple(map(self._pick, takes)))
        dropped = left_out(problem)
        shortages = pick_list.shortages + [
            Shortage(
                pick_list.order,
                take.sku,
                pick_list.takes[take],
                f'one-way aisles keep location "{take.location}" off a tour through the other picks',
            )
            for take in map(takes.__getitem__, dropped)
        ]
        if dropped:
            takes = tuple(take for index, take in enumerate(takes) if index not in dropped)
            problem = replace(problem, picks=tuple(map(self._pick, takes)))
        return _Task(pick_list, takes, problem, tuple(shortages))

    def _pick(self, take: Take) -> model.Pick:
        index, sku = self._floor.location_index[take.location], self._skus.get(take.sku)
        aisle, offset = int(self._floor.aisle[index]), float(self._floor.offset[index])
        return model.Pick(aisle, offset, sku.pick_class if sku else None)

    def _require_room_on_cart(self, pick_list: PickList) -> None:
        for measure, limit in (
            ("weight", self._settings.cart_weight),
            ("volume", self._settings.cart_volume),
        ):
            if limit is None:
                continue
            load = sum(
                quantity * (getattr(self._skus.get(take.sku), measure, None) or 0)
                for take, quantity in pick_list.takes.items()
            )
            if load > limit + 1e-9:
                cause = (
                    f'order "{pick_list.order}" has a {measure} of {amount(load)}, above the cart\'s '
                    f"{amount(limit)}; split the order or raise cart_{measure}"
                )
                raise InputError([Problem(cause, "orders")])

    def _tour(self, task: _Task, found: model.Tour, seconds: float) -> Tour:
        pick_list, aisles = task.pick_list, self._floor.walkways.aisle_codes
        stops = tuple(
            Stop(pick_list.order, *task.takes[pick], pick_list.takes[task.takes[pick]], float(reached_at))
            for pick, reached_at in zip(found.sequence, found.reached_at, strict=True)
        )
        walk = tuple((aisles[leg.aisle], float(leg.start), float(leg.end)) for leg in found.walk)
        bound = None if pick_list.had_choice or found.lower_bound is None else float(found.lower_bound)
        return Tour(stops, walk, float(found.length), bound, seconds)
