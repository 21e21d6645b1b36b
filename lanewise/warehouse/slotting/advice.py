"""Slotting advice: the moves and swaps of stock that save the most walking."""

import heapq
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace

from lanewise.project.fingerprint import fingerprint
from lanewise.project.project import Project
from lanewise.project.results.routing import Routing
from lanewise.project.results.slotting import Advice, Move
from lanewise.warehouse.floor.access import Access
from lanewise.warehouse.floor.site import Site, site_of
from lanewise.warehouse.floor.zones import location_zones
from lanewise.warehouse.slotting.estimates import estimated_moves
from solvers.control import Control
from solvers.picking.methods import solve
from solvers.picking.problem import Tour, TourProblem
from solvers.picking.reach import allows_any_order, left_out

MOVES_ADVISED = 10

_MOST_CHECKS = 300
_SECONDS_FOR_A_TOUR = 0.25
_WORTHWHILE = 1e-6


def with_advice(project: Project, advice: Advice) -> Project:
    return replace(project, results=replace(project.results, slotting=advice))


def current_advice(project: Project) -> Advice | None:
    """The project's own, unless the warehouse has been edited by anything but its moves."""
    advice = project.results.slotting
    return advice if advice and advice.fingerprint == fingerprint(project, "warehouse") else None


def follow_advice(project: Project, moves: Collection[Move]) -> Project:
    """Make some moves of the current advice, which then still holds for the others."""
    advice = current_advice(project)
    assert advice
    moved = exchange_stock(project, (move.locations for move in moves if not move.applied))
    ticked = tuple(replace(move, applied=True) if move in moves else move for move in advice.moves)
    return with_advice(moved, replace(advice, moves=ticked, fingerprint=fingerprint(moved, "warehouse")))


def exchange_stock(project: Project, pairs: Iterable[tuple[str, str]]) -> Project:
    """Exchange the stock of each pair of locations. Order lines that are pinned to one follow its stock."""
    new = _exchange(pairs)
    return project.with_tables(
        stock=[
            row._replace(location=new[row.location]) if row.location in new else row for row in project.stock
        ],
        orders=[
            row._replace(location=new[row.location]) if row.location in new else row for row in project.orders
        ],
    )


def advise(project: Project, routing: Routing, control: Control[float]) -> Advice:
    """Moves are tried in order of their estimate, and one is advised once its checked saving leads.

    The observer gets the share that is done. Told to stop, it advises from the moves that it has checked.
    """
    site = site_of(project)
    usable, contents = Access(project, site.start, site.end).usable(), _contents(project)
    rerouting = _Rerouting(site, routing, control)
    queue = [
        (-estimate, True, target in contents, source, target)
        for estimate, source, target in estimated_moves(
            site, routing, usable, location_zones(project), control
        )
    ]
    heapq.heapify(queue)
    moves: list[Move] = []
    touched, checks = set[str](), 0
    while queue and len(moves) < MOVES_ADVISED:
        loss, is_estimate, is_swap, source, target = heapq.heappop(queue)
        if source in touched or target in touched:
            continue
        if not is_estimate:
            if not rerouting.can_be_walked([*(move.locations for move in moves), (source, target)]):
                continue
            tours = len(rerouting.tours_at([source, target]))
            moves.append(Move(source, target, contents[source], contents.get(target, ()), -loss, tours))
            touched |= {source, target}
            control.observer(len(moves) / (MOVES_ADVISED + 1))
        elif checks < _MOST_CHECKS and not control.should_stop():
            checks += 1
            if (saving := rerouting.saving([(source, target)])) > _WORTHWHILE:
                heapq.heappush(queue, (-saving, False, is_swap, source, target))
    moves.sort(key=lambda move: -move.saving)
    together = rerouting.saving([move.locations for move in moves])
    return Advice(tuple(moves), together, routing.length, fingerprint(project, "warehouse"))


class _Rerouting:
    """This routes the same carts again, with some locations exchanged."""

    def __init__(self, site: Site, routing: Routing, control: Control[float]) -> None:
        self._site, self._tours = site, routing.tours
        self._control: Control[Tour] = Control(cancelled=control.cancelled, seed=control.seed)
        self._visits: dict[str, set[int]] = defaultdict(set)
        for number, tour in enumerate(routing.tours):
            for stop in tour.stops:
                self._visits[stop.location].add(number)
        self._lengths: dict[frozenset[object], float] = {}

    def tours_at(self, locations: Iterable[str]) -> set[int]:
        return set().union(*(self._visits[location] for location in locations))

    def saving(self, pairs: Sequence[tuple[str, str]]) -> float:
        """Both sides are routed alike, so a tour that was merely poor does not count as a saving."""
        new = _exchange(pairs)
        return sum(
            min(self._tours[tour].length, self._length(tour, {})) - self._length(tour, new)
            for tour in sorted(self.tours_at(new))
        )

    def can_be_walked(self, pairs: Sequence[tuple[str, str]]) -> bool:
        """Whether one-way aisles still let every cart make its tour after all of these exchanges."""
        site, new = self._site, _exchange(pairs)
        if allows_any_order(site.floor.layout, site.start, site.end):
            return True
        return not any(left_out(self._problem(tour, new)) for tour in self.tours_at(new))

    def _problem(self, tour: int, new: Mapping[str, str]) -> TourProblem:
        stops = self._tours[tour].stops
        return self._site.tour_problem((stop.sku, new.get(stop.location, stop.location)) for stop in stops)

    def _length(self, tour: int, new: Mapping[str, str]) -> float:
        problem = self._problem(tour, new)
        key = frozenset[object](problem.picks)
        if key not in self._lengths:
            self._lengths[key] = self._shortest(replace(problem, picks=tuple(dict.fromkeys(problem.picks))))
        return self._lengths[key]

    def _shortest(self, problem: TourProblem) -> float:
        if left_out(problem):
            return float("inf")
        return solve(problem, "auto", self._control.within(_SECONDS_FOR_A_TOUR)).length


def _exchange(pairs: Iterable[tuple[str, str]]) -> dict[str, str]:
    return {old: new for one, other in pairs for old, new in ((one, other), (other, one))}


def _contents(project: Project) -> dict[str, tuple[str, ...]]:
    """The SKUs in each location, as far as the stock and the pinned lines tell."""
    skus: dict[str, dict[str, None]] = defaultdict(dict)
    for rows in (project.stock, project.orders):
        for row in rows:
            skus[row.location][row.sku] = None
    return {location: tuple(held) for location, held in skus.items()}
