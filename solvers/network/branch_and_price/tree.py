"""Branch-and-price (§4.4 of the thesis): best-first search on the trucks, pricing routes at every node."""

import heapq
from collections.abc import Generator, Iterator
from typing import NamedTuple

import numpy as np

from solvers.arrays import Ints
from solvers.child import Parent
from solvers.network.branch_and_price.branching import Brancher
from solvers.network.branch_and_price.cuts import Separator
from solvers.network.branch_and_price.loading import Loader
from solvers.network.branch_and_price.master import Master
from solvers.network.model.messages import Bound
from solvers.network.time_expanded.circulation import Scheduler
from solvers.network.time_expanded.linear import whole
from solvers.network.time_expanded.network import Network
from solvers.network.time_expanded.solution import ArcTask, Guide, Solution, make_solution

_GAP = 1e-7
"""A node whose bound is within this share of the best cost is closed."""
_ROOT_CUTS, _NODE_CUTS = 500, 100
"""At most this many cuts are added in one round."""
_ROUGH_TOLERANCE, _ROOT_TOLERANCE = 0.25, 3e-4
"""Pricing stops this near to the master's value: for a first plan, and between rounds of cuts."""
_TAIL_ROUNDS, _TAIL_SHARE = 15, 0.005
"""The root is left when so many rounds brought less than this share of all that cuts have gained."""


class Branch(NamedTuple):
    """A column of the master, held above or below the fractional value that it had."""

    column: int
    value: float
    up: bool


class Node(NamedTuple):
    bound: float
    rank: int
    """Among equal bounds, the newest node goes first."""
    branches: tuple[Branch, ...]


class Tree:
    def __init__(self, network: Network, shortage_cost: float | None = None) -> None:
        """With a `shortage_cost` for each shipment, freight may be left behind at that price."""
        self.best_cost = np.inf
        """The cost of the best known plan. The caller may lower it at any time."""
        self._network = network
        self._master = Master(network, shortage_cost)
        self._root_limits = self._master.at_least.copy(), self._master.at_most.copy()
        self._separator = Separator(network)
        self._brancher = Brancher(self._master)
        self._scheduler = Scheduler(network.trucks)
        self._shortage_cost = shortage_cost or 0.0
        self._nodes = self._cuts = 0

    @property
    def _cutoff(self) -> float:
        return self.best_cost * (1 - _GAP)

    def search(self) -> Iterator[Solution | Bound | Guide]:
        """Yield better plans and bounds, and the root's solutions. The last bound is the optimum."""
        open_nodes = [Node((yield from self._solve_root()), 0, ())]
        while open_nodes and open_nodes[0].bound < self._cutoff:
            yield self._bound(open_nodes[0].bound)
            node = heapq.heappop(open_nodes)
            bound = self._solve_node(node)
            if bound >= self._cutoff:
                continue
            yield from self._round_up()
            counts = self._master.trucks
            column = self._brancher.choose(self.best_cost - bound)
            if column is None:
                yield from self._offer(whole(counts[:-1]))
                continue
            for newness, up in enumerate((False, True), 2 * self._nodes):
                branches = (*node.branches, Branch(column, float(counts[column]), up))
                heapq.heappush(open_nodes, Node(bound, -newness, branches))
        yield self._bound(self.best_cost)

    def _solve_root(self) -> Generator[Solution | Bound | Guide, None, float]:
        """Cut until that stops paying."""
        master = self._master
        if master.optimise(self._cutoff, _ROUGH_TOLERANCE) < self._cutoff:
            yield from self._round_up()
        bounds = [max(0.0, master.optimise(self._cutoff, _ROOT_TOLERANCE))]
        if bounds[0] == np.inf > self.best_cost:
            raise ArithmeticError("The relaxation seems to have no solution, although a plan is known.")
        while bounds[-1] < self._cutoff:
            yield master.guide()
            yield from self._round_up()
            yield self._bound(bounds[-1])
            recent = bounds[-1] - bounds[-_TAIL_ROUNDS] if len(bounds) >= _TAIL_ROUNDS else np.inf
            if recent <= _TAIL_SHARE * (bounds[-1] - bounds[0]) or not self._cut(_ROOT_CUTS):
                break
            bounds.append(max(bounds[-1], master.optimise(self._cutoff, _ROOT_TOLERANCE)))
        return bounds[-1]

    def _solve_node(self, node: Node) -> float:
        at_least, at_most = (limits.copy() for limits in self._root_limits)
        for column, value, up in node.branches:
            if up:
                at_least[column] = np.ceil(value)
            else:
                at_most[column] = np.floor(value)
        self._nodes += 1
        self._master.restrict(at_least, at_most)
        bound = self._master.optimise(self._cutoff)
        if bound < self._cutoff and self._cut(_NODE_CUTS, patience=5):
            bound = self._master.optimise(self._cutoff)
        if node.branches and min(bound, self.best_cost) < np.inf:
            self._brancher.learn(*node.branches[-1], min(bound, self.best_cost) - node.bound)
        return max(bound, node.bound)

    def _cut(self, most: int, patience: int = 2) -> bool:
        """Add cuts that the master's solution breaks, if there are any."""
        cuts = self._separator.cuts(self._master.flow, self._master.trucks, most)
        if len(cuts.limit):
            self._master.retire(patience)
            self._master.add_cuts(cuts)
            self._cuts += len(cuts.limit)
        return len(cuts.limit) > 0

    def _round_up(self) -> Iterator[Solution]:
        """The master's flows with the cheapest whole trucks that carry them."""
        return self._offer(self._scheduler.carry(self._network.loads(self._master.flow)))

    def _offer(self, schedule: Ints | None) -> Iterator[Solution]:
        """The master's flows on this schedule, if that is the best plan yet."""
        if schedule is not None:
            solution = make_solution(self._network, schedule, self._master.flow)
            cost = solution.cost + self._shortage_cost * self._master.shortage.sum()
            if cost < self.best_cost:
                self.best_cost = cost
                yield solution._replace(cost=cost)

    def _bound(self, value: float) -> Bound:
        statistics = {"columns": self._master.columns_made, "cuts": self._cuts, "nodes": self._nodes}
        return Bound(min(value, self.best_cost), statistics)


def work(parent: Parent, task: ArcTask) -> None:
    """As a worker, search until the best plan, found here or elsewhere, is proven."""
    tree, loader = Tree(task.network), Loader(task.network)
    tree.best_cost = task.start.cost
    for news in tree.search():
        parent.send(news)
        solutions = parent.receive()
        if isinstance(news, Solution) and (loaded := loader.load(news.trucks)):
            parent.send(loaded)
            solutions.append(loaded)
        tree.best_cost = min([tree.best_cost, *(solution.cost for solution in solutions)])
