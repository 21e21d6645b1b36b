"""The search by ruin and recreate over one group of totes: its arrays, its cooling, and its carts."""

import copy
from collections.abc import Sequence
from typing import Any

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.control import Control
from solvers.picking.batching.annealing import MOST_CARTS, Loading, Plan, anneal, lay_out
from solvers.picking.batching.cart_tours import Goods, OpenCarts
from solvers.picking.batching.goods import goods_of
from solvers.picking.batching.overload import new_tally
from solvers.picking.batching.problem import BatchProblem, Load, fewest_carts, first_come

_HOT, _WARM = 0.05, 0.008
"""First temperatures, as shares of the mean tour. Only a search with many rounds can settle from hot."""
_COOLING = 8
_ROUNDS_PER_TOTE = 150
_ROUNDS_WHEN_FEW = 40_000
_SHORT_TOUR = 20
"""Up to this many lines on a cart, rounds take about equally long."""
_ROUNDS_BETWEEN_CHECKS = 1000


class BatchSearch:
    """One chain of annealing, for any layout and stock. `spare` covers the sources of the whole problem.

    Few totes get extra rounds, in proportion to the `share` of a whole run that they are.
    """

    def __init__(
        self,
        problem: BatchProblem,
        totes: Sequence[int],
        goods: Goods,
        sources: Ints,
        spare: Floats,
        share: float,
    ) -> None:
        goods, self._line_at = _farthest_first(goods)
        self._totes, self._goods, self._sources = totes, goods, sources
        self._shares, carts, lines = problem.shares(totes), first_come(problem, totes), len(goods.tote)
        self._most_lines = np.sort(np.diff(goods.first_line))[-problem.capacity.totes :].sum()
        home = goods.options[goods.first_option[:-1]]
        self._stock = spare[sources].clip(min=0) + np.bincount(home, goods.quantity, len(sources))
        self._along = goods.point[home].argsort(kind="stable")  # Points are numbered aisle by aisle.
        self._best = Plan(*(np.zeros(count, np.int64) for count in (len(totes), lines, lines)))
        ends = np.cumsum([len(cart) for cart in carts])
        length = lay_out(goods, self._open(home), self._best, np.arange(len(totes)), ends)
        choices = len(goods.options) / lines
        self._slowness = max(1.0, lines / len(carts) / _SHORT_TOUR) ** 1.5 * choices**0.5
        few = min(share * _ROUNDS_WHEN_FEW, 100 * len(totes) ** 2)
        self._first_rounds = max(_ROUNDS_PER_TOTE * len(totes), few) / self._slowness
        self._start(length, 1)

    @property
    def length(self) -> float:
        return float(self._loading.tally["best"][0])

    def fork(self, effort: float) -> "BatchSearch":
        other = copy.copy(self)
        other._start(self.length, effort)
        return other

    def step(self, share_done: float, seed: int) -> None:
        mean_tour = self.length / int(self._loading.tally["carts"][0])
        heat = np.full(self._rounds_in_step, mean_tour * self._heat / _COOLING**share_done)
        anneal(self._goods, self._open_carts, self._loading, self._plan, self._best, heat, seed)

    def finish(self) -> list[Load]:
        sources, first = self._sources[self._best.source[self._line_at]], self._goods.first_line.tolist()
        carts: dict[int, Load] = {}
        for place, (tote, cart) in enumerate(zip(self._totes, self._best.cart.tolist(), strict=True)):
            carts.setdefault(cart, {})[tote] = tuple(sources[first[place] : first[place + 1]].tolist())
        return list(carts.values())

    def _start(self, length: float, effort: float) -> None:
        """Take arrays of its own that hold the best plan, and plan the cooling."""
        self._plan, self._best = (Plan(*(array.copy() for array in self._best)) for _ in range(2))
        self._open_carts = self._open(self._plan.source)
        self._loading = Loading(
            load=self._shares,
            fewest_carts=fewest_carts(self._shares),
            tally=new_tally(length, len(np.unique(self._plan.cart))),
            carried=np.zeros((MOST_CARTS + 1, 3)),
            along=self._along,
            rank=self._along.argsort(),
            taken=np.zeros(MOST_CARTS, np.int64),
            unloaded=np.zeros(len(self._totes), np.int64),
        )
        rounds = effort * self._first_rounds
        self._heat = min(_WARM * max(rounds / (_ROUNDS_PER_TOTE * len(self._totes)), 1), _HOT)
        self._rounds_in_step = max(1, int(min(_ROUNDS_BETWEEN_CHECKS / self._slowness, rounds / 20)))
        self.steps = max(1, round(rounds / self._rounds_in_step))

    def _open(self, source: Ints) -> OpenCarts:
        """Empty carts, with each line drawing on this source."""
        tours = np.zeros((MOST_CARTS + 1, self._most_lines + 2), np.int64)
        spare = self._stock - np.bincount(source, self._goods.quantity, len(self._stock))
        at = np.append(self._goods.point[source], (0, 1))
        return OpenCarts(tours, np.zeros(MOST_CARTS + 1, np.int64), source.copy(), at, spare.clip(min=0))


def _farthest_first(goods: Goods) -> tuple[Goods, Ints]:
    """Sort each tote's lines, so that the far ones shape a tour and the near ones choose sources along it.

    Returns the sorted goods, and the new number of each line.
    """
    points = goods.point[goods.options]
    detour = np.minimum.reduceat(
        goods.distance[0, points] + goods.distance[points, 1], goods.first_option[:-1]
    )
    order = np.lexsort((-detour, goods.tote))
    line_at, choices = order.argsort(), np.diff(goods.first_option)
    return goods._replace(
        stage=goods.stage[order],
        quantity=goods.quantity[order],
        first_option=np.append(0, choices[order].cumsum()),
        options=goods.options[np.repeat(line_at, choices).argsort(kind="stable")],
    ), line_at


def batch_search(
    problem: BatchProblem, totes: Sequence[int], spare: Floats, share: float, control: Control[Any]
) -> BatchSearch | None:
    """Measure the distances and start from first-come carts. Return None if told to stop before that."""
    measured = goods_of(problem, totes, control)
    return BatchSearch(problem, totes, *measured, spare, share) if measured else None
