"""The search over the totes of one period: its arrays, its first plan, and its best."""

from collections.abc import Sequence
from copy import copy, deepcopy
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.picking.batching.cart_tours import Goods, OpenCarts
from solvers.picking.batching.problem import LOAD_TOLERANCE, Load, Tote
from solvers.picking.day.annealing import anneal, line_up, load_in_turn
from solvers.picking.day.dispatch import Job, dispatch
from solvers.picking.day.exchanges import SPARE_ROWS
from solvers.picking.day.first_carts import loading_order, reordered
from solvers.picking.day.problem import DayProblem, PlannedCart, Score, Terms
from solvers.picking.day.shifts import longest_shift, opening
from solvers.picking.day.timetable import LATE_NOW, Day, Timetable
from solvers.picking.day.turns import Guide

_WIDEST_WEIGHTS = 1e6
"""The most that one late order may outweigh another during the search. Its best plan is chosen exactly."""


class Period(NamedTuple):
    """Some totes of a problem, and what they are planned from."""

    numbers: Sequence[int]
    totes: Sequence[Tote]
    days: Sequence[float]
    """The start of the first working day on which each can be picked."""
    free: Sequence[float]
    """When each picker can begin."""
    spare: Floats
    """What each source of the problem can give beyond the lines that are set aside there."""


class DaySearch:
    """A search can go on only if no tote `fits_no_shift`. Its first carts take neighbours in turn."""

    def __init__(self, problem: DayProblem, period: Period, goods: Goods, sources: Ints) -> None:
        period, goods = _with_neighbours_together(problem, period, goods)
        self._period, self._goods, self._sources = period, goods, sources
        terms = [problem.terms[tote] for tote in period.numbers]
        self._orders = np.unique([each.order for each in terms], return_index=True, return_inverse=True)[1:]
        self._ranks = np.array([each.rank for each in terms])[self._orders[0]]
        self._day = _facts(problem, period, terms, self._ranks)
        self._carts, self._table = _empty_plan(problem, period, goods, sources)
        self.score = Score((), 0.0, 0.0)
        self.shares_carts = problem.batch.capacity.totes > 1
        kinds = [each.kind(day) for each, day in zip(terms, period.days, strict=True)]
        is_first = np.array([1, *(one != other for one, other in pairwise(kinds))], np.int64)
        end = load_in_turn(goods, self._carts, self._day, self._table, is_first)
        self.fits_no_shift = [period.numbers[tote] for tote in np.flatnonzero(self._table.cart < 0).tolist()]
        if not self.fits_no_shift:
            self._line_up(problem, range(len(period.free), end))

    def step(self, moves: int, temperature: float, prices: Sequence[float], seed: int) -> None:
        """Try some moves, and keep the plan that they end with if it is the best so far."""
        table, guide = self._table, self._guide
        guide.prices[:] = prices
        guide.by_time[:] = np.lexsort((table.cart, table.end[table.cart]))
        guide.time_rank[guide.by_time] = np.arange(len(table.cart))
        anneal(self._goods, self._carts, self._day, table, guide, self.shares_carts, moves, temperature, seed)
        if (score := self._score()) <= self.score:
            self.score, self._best = score, deepcopy((self._carts, table))

    def twin(self) -> "DaySearch":
        """Another search that starts from the same plan."""
        twin = copy(self)
        twin._guide = deepcopy(self._guide)
        twin.go_back_to_best()
        return twin

    def go_back_to_best(self) -> None:
        self._carts, self._table = deepcopy(self._best)

    @property
    def length(self) -> float:
        carts, table = self._best
        return float(table.length[carts.size[:-SPARE_ROWS] > 2].sum())

    def late_totes(self) -> list[int]:
        return [self._period.numbers[tote] for tote in np.flatnonzero(self._best[1].delay).tolist()]

    def carts(self) -> list[PlannedCart]:
        """The best plan, with each picker's carts in their turn."""
        carts, table = self._best
        sources, first = self._sources[table.source].tolist(), self._goods.first_line.tolist()
        planned = []
        for picker in range(len(self._period.free)):
            cart = picker
            while (cart := int(table.after[cart])) != picker:
                lines = carts.tours[cart, 1 : carts.size[cart] - 1].tolist()
                load: Load = {
                    self._period.numbers[tote]: tuple(sources[first[tote] : first[tote + 1]])
                    for tote in self._goods.tote[lines].tolist()
                }
                seconds, route = float(table.seconds[cart]), tuple(sources[line] for line in lines)
                planned.append(PlannedCart(load, picker, float(table.end[cart]) - seconds, seconds, route))
        return planned

    def _line_up(self, problem: DayProblem, carts: range) -> None:
        goods, table = self._goods, self._table
        jobs = [Job((table.due[c], -table.weight[c]), table.release[c], table.seconds[c]) for c in carts]
        turns = dispatch(jobs, problem.shifts, self._period.free)
        queue, pickers = (
            np.array(list(turns)) + carts.start,
            np.array([turn.picker for turn in turns.values()]),
        )
        line_up(goods, self._carts, self._day, table, queue, pickers)
        table.source[:] = self._carts.source
        table.unused[0] = len(table.end) - carts.stop
        table.unused[1 : table.unused[0] + 1] = np.arange(len(table.end) - 1, carts.stop - 1, -1)
        by_place = np.lexsort((goods.point[table.source], self._day.group[goods.tote]))
        by_time, time_rank, moving = np.zeros((3, len(table.cart)), np.int64)
        self._guide = Guide(np.zeros(3), by_time, time_rank, by_place, by_place.argsort(), moving)
        self.score, self._best = self._score(), deepcopy((self._carts, table))
        self.mean_walk = max(self.length / problem.speed / len(carts) + problem.tour_seconds, 1e-3)
        """The seconds of a tour of the first plan, less those of its picks."""
        self.lines_on_cart = len(goods.tote) / len(carts)

    def _score(self) -> Score:
        delays = np.zeros(len(self._ranks))
        np.maximum.at(delays, self._orders[1], self._table.delay)
        late = np.bincount(self._ranks[delays > 0], minlength=self._ranks.max() + 1)
        work = self._table.seconds[self._carts.size[:-SPARE_ROWS] > 2].sum()
        return Score(tuple(late.tolist()), round(float(delays.sum()), 4), round(float(work), 4))


def _with_neighbours_together(problem: DayProblem, period: Period, goods: Goods) -> tuple[Period, Goods]:
    if (cartful := problem.batch.capacity.totes) == 1:
        return period, goods
    terms = [problem.terms[tote] for tote in period.numbers]
    kinds = [each.kind(day) for each, day in zip(terms, period.days, strict=True)]
    ready = np.array([opening(problem.shifts, each.release) for each in terms])
    order = loading_order(goods, kinds, ready, np.array([each.due for each in terms]), cartful)
    numbers, totes = [period.numbers[n] for n in order], [period.totes[n] for n in order]
    return period._replace(numbers=numbers, totes=totes), reordered(goods, order)


def _facts(problem: DayProblem, period: Period, terms: Sequence[Terms], ranks_of_orders: Ints) -> Day:
    ranks, counts = np.unique(ranks_of_orders, return_counts=True)
    steps = np.minimum(counts[:0:-1] + 1.0, _WIDEST_WEIGHTS ** (1 / max(len(ranks) - 1, 1))).round()
    weights = np.cumprod(np.append(1.0, steps))[::-1]
    next_part, last_part = np.arange(len(terms)), dict[int, int]()
    for tote, each in enumerate(terms):
        earlier = last_part.setdefault(each.order, tote)
        next_part[tote], next_part[earlier] = next_part[earlier], tote
    return Day(
        release=np.array([each.release for each in terms], np.float64),
        due=np.array([each.due for each in terms], np.float64),
        weight=weights[np.searchsorted(ranks, [each.rank for each in terms])],
        group=np.array([each.group for each in terms], np.int64),
        next_part=next_part,
        load=np.array([(tote.places, tote.weight, tote.volume) for tote in period.totes], np.float64),
        capacity=np.array(problem.batch.capacity, np.float64) + LOAD_TOLERANCE,
        shifts=np.array(problem.shifts, np.float64),
        longest=np.array(
            [longest_shift(problem.shifts, each) for each in range(len(period.free))], np.float64
        ),
        speed=float(problem.speed),
        pick_seconds=float(problem.pick_seconds),
        tour_seconds=float(problem.tour_seconds),
    )


def _empty_plan(
    problem: DayProblem, period: Period, goods: Goods, sources: Ints
) -> tuple[OpenCarts, Timetable]:
    totes, lines, pickers = len(period.totes), len(goods.tote), len(period.free)
    count = pickers + totes + 1
    most_lines = np.sort(np.diff(goods.first_line))[-problem.batch.capacity.totes :].sum()
    tours = np.zeros((count + SPARE_ROWS, most_lines + 2), np.int64)
    tours[:, :2] = lines, lines + 1
    home = goods.options[goods.first_option[:-1]]
    at, spare = np.append(goods.point[home], (0, 1)), period.spare[sources].clip(min=0)
    table = Timetable(
        picker=np.arange(count),
        before=np.arange(count),
        after=np.arange(count),
        end=np.append(period.free, np.zeros(count - pickers)),
        seconds=np.zeros(count),
        length=np.zeros(count),
        release=np.zeros(count),
        due=np.zeros(count),
        weight=np.zeros(count),
        strain=np.zeros(count),
        carried=np.zeros((count, 3)),
        cart=np.full(totes, -1),
        delay=np.zeros(totes),
        source=home.copy(),
        unused=np.zeros(count + 1, np.int64),
        tally=np.zeros(LATE_NOW + 1),
    )
    return OpenCarts(tours, np.full(len(tours), 2), home, at, spare), table
