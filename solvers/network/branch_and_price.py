"""Branch-and-price (§4.4 of the thesis): best-first search on the trucks, pricing routes at every node."""

import heapq
import itertools
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from solvers.child import Parent
from solvers.network.circulation import Scheduler, trucks_for
from solvers.network.draft import Bound, Draft, Task, make_draft
from solvers.network.expansion import Network
from solvers.network.master import Master


class Node(NamedTuple):
    bound: float
    newest_first: int
    limits: tuple[tuple[int, float, float], ...]


class Tree:
    def __init__(self, network: Network, shortage_cost: float | None = None) -> None:
        self.master = Master(network, shortage_cost)
        self.best_cost = np.inf
        self._shortage_cost = shortage_cost or 0.0
        self._scheduler = Scheduler(network.trucks)

    def search(self) -> Iterator[Draft | Bound]:
        master, network = self.master, self.master.network
        root = master.at_least.copy(), master.at_most.copy()
        count = itertools.count()
        open_nodes, nodes = [Node(0.0, 0, ())], 0
        while open_nodes and open_nodes[0].bound < self.best_cost * (1 - 1e-7):
            yield Bound(open_nodes[0].bound, {"columns": master.columns_made, "nodes": nodes})
            node = heapq.heappop(open_nodes)
            nodes += 1
            at_least, at_most = root[0].copy(), root[1].copy()
            for column, low, high in node.limits:
                at_least[column], at_most[column] = low, high
            master.restrict(at_least, at_most)
            bound = max(node.bound, master.optimise(self.best_cost))
            if bound >= self.best_cost:
                continue
            flow, trucks = master.flow, master.trucks
            arcs = np.flatnonzero(flow)
            schedule = self._scheduler.cover(trucks_for(network.loads(arcs, flow[arcs])))
            if schedule is not None:
                draft = make_draft(network, schedule, flow)
                draft = draft._replace(cost=draft.cost + self._shortage_cost * master.shortage.sum())
                if draft.cost < self.best_cost:
                    self.best_cost = draft.cost
                    yield draft
            off = np.abs(trucks - np.rint(trucks))
            off[network.trucks.slots : -1] = 0
            column = len(off) - 1 if off[-1] > 1e-6 else int(off.argmax())
            if off[column] > 1e-7:
                down = np.floor(trucks[column])
                for limit in ((column, at_least[column], down), (column, down + 1, at_most[column])):
                    heapq.heappush(open_nodes, Node(bound, -next(count), (*node.limits, limit)))
        yield Bound(self.best_cost, {"columns": master.columns_made, "nodes": nodes})


def work(parent: Parent, task: Task) -> None:
    """In a child process: search until the best plan is proven."""
    tree = Tree(task.network)
    tree.best_cost = task.start.cost
    for news in tree.search():
        parent.send(news)
