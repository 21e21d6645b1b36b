"""The search over one group of totes: its arrays, its cooling, and its carts."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import chain
from typing import Any

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.control import Control
from solvers.picking.batching.annealing import MOST_CARTS, Loading, Plan, anneal, lay_out
from solvers.picking.batching.cart_tours import Goods, OpenCarts
from solvers.picking.batching.problem import LOAD_TOLERANCE, BatchProblem, Load, first_come
from solvers.picking.graph import pick_graph
from solvers.picking.stops import Stops

_HOT, _WARM = 0.07, 0.008
"""First temperatures, as shares of the mean tour. Only a search with many rounds can settle from hot."""
_COOLING = 8
_ROUNDS_PER_TOTE = 150
_ROUNDS_WHEN_FEW = 160_000
_CYCLE_ROUNDS_PER_TOTE = 2000
"""With more rounds than this, it pays to heat up again."""
_SHORT_TOUR = 20
"""Up to this many lines on a cart, rounds take about equally long."""
_ROUNDS_BETWEEN_CHECKS = 1000


class BatchSearch:
    """The search for one group. `spare` covers the sources of the whole problem, and `finish` updates it.

    Few totes get extra rounds, in proportion to the `share` of a whole run that they are.
    """

    def __init__(self, problem: BatchProblem, totes: Sequence[int], spare: Floats, share: float) -> None:
        self._problem, self._totes, self._spare = problem, totes, spare
        self._lines = [line for tote in totes for line in problem.totes[tote].lines]
        self._sources, self._options = np.unique(
            np.fromiter(chain.from_iterable(line.sources for line in self._lines), np.int64),
            return_inverse=True,
        )
        self._carts = first_come(problem, totes)
        self._excess = self.length = 0.0
        lines_on_cart = len(self._lines) / len(self._carts)
        choices = len(self._options) / len(self._lines)
        effort = max(1.0, lines_on_cart / _SHORT_TOUR) ** 1.5 * choices**0.5
        rounds = max(_ROUNDS_PER_TOTE * len(totes), min(int(share * _ROUNDS_WHEN_FEW), 400 * len(totes) ** 2))
        self.cycles = max(1, rounds // (_CYCLE_ROUNDS_PER_TOTE * len(totes)))
        self._heat = _WARM * min(max(rounds / effort / (_ROUNDS_PER_TOTE * len(totes)), 1), _HOT / _WARM)
        self._rounds_in_step = max(1, int(min(_ROUNDS_BETWEEN_CHECKS, rounds / 20) / effort))
        self.steps = max(1, round(rounds / effort / self._rounds_in_step))

    def begin(self, control: Control[Any]) -> bool:
        """Measure the distances and lay out the first carts. Return false if told to stop before that."""
        if (goods := self._measure(control)) is None:
            return False
        self._goods, lines = goods, len(self._lines)
        home = goods.options[goods.first_option[:-1]]
        most_lines = np.sort(np.diff(goods.first_line))[-self._problem.capacity.totes :].sum()
        tours, size = np.zeros((MOST_CARTS + 1, most_lines + 2), np.int64), np.zeros(MOST_CARTS + 1, np.int64)
        spare = self._spare[self._sources].clip(min=0)
        self._open_carts = OpenCarts(tours, size, home, np.append(goods.point[home], (0, 1)), spare)
        self._loading = self._loading_of(goods.point[home])
        self._plan = Plan(*(np.zeros(count, np.int64) for count in (len(self._totes), lines, lines)))
        ends = np.cumsum([len(cart) for cart in self._carts])
        self.length = lay_out(goods, self._open_carts, self._plan, np.arange(len(self._totes)), ends)
        self._best = Plan(*(array.copy() for array in self._plan))
        return True

    def step(self, share_done: float, seed: int) -> None:
        """Run some rounds, at the temperature that belongs to this point of the search."""
        temperature = self._heat / _COOLING ** (share_done * self.cycles % 1)
        heat = np.full(self._rounds_in_step, temperature * self.length / len(self._carts))
        self._excess, gained = anneal(
            self._goods, self._open_carts, self._loading, self._plan, self._best, self._excess, heat, seed
        )
        self.length -= gained

    def finish(self) -> list[Load]:
        sources, first = self._sources[self._best.source], self._goods.first_line.tolist()
        np.add.at(self._spare, [line.sources[0] for line in self._lines], self._goods.quantity)
        np.subtract.at(self._spare, sources, self._goods.quantity)
        carts: dict[int, Load] = {}
        for place, (tote, cart) in enumerate(zip(self._totes, self._best.cart.tolist(), strict=True)):
            carts.setdefault(cart, {})[tote] = tuple(sources[first[place] : first[place + 1]].tolist())
        return list(carts.values())

    def _measure(self, control: Control[Any]) -> Goods | None:
        places = self._problem.places
        graph = pick_graph(replace(places, picks=tuple(places.picks[s] for s in self._sources.tolist())))
        nodes, point = np.unique(graph.node, return_inverse=True)
        nodes = np.append((places.start, places.end), nodes)
        distance = Stops(graph, nodes, np.zeros_like(nodes)).distances(control)
        if distance is None:
            return None
        sizes = [len(self._problem.totes[tote].lines) for tote in self._totes]
        first_option = np.cumsum([0, *(len(line.sources) for line in self._lines)])
        return Goods(
            distance,
            first_line=np.cumsum([0, *sizes]),
            tote=np.repeat(np.arange(len(sizes)), sizes),
            stage=graph.stage[self._options[first_option[:-1]]],
            quantity=np.array([line.quantity for line in self._lines], np.float64),
            first_option=first_option,
            options=self._options,
            point=point + 2,
        )

    def _loading_of(self, points: Ints) -> Loading:
        """Points are numbered aisle by aisle, so lines that are sorted by them lie close together."""
        totes = [self._problem.totes[tote] for tote in self._totes]
        along = points.argsort(kind="stable")
        return Loading(
            load=np.array([(tote.places, tote.weight, tote.volume) for tote in totes], np.float64),
            capacity=np.array(self._problem.capacity, np.float64) + LOAD_TOLERANCE,
            carried=np.zeros((MOST_CARTS + 1, 3)),
            along=along,
            rank=along.argsort(),
            taken=np.zeros(MOST_CARTS, np.int64),
            unloaded=np.zeros(len(totes), np.int64),
        )
