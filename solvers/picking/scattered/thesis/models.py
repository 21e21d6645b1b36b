"""The three integer models of §3.3, in python-mip. They run in a child process.

Node 0 is the depot and a cluster of its own: arcs leave it at the start and reach it at the end.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import pairwise, permutations

import mip
import networkx as nx
import numpy as np

from solvers import cbc
from solvers.arrays import Floats, Ints
from solvers.child import Parent
from solvers.picking.messages import Bound, NodeOrder

Arc = tuple[int, int]


class _Tours:
    """What the models share: a variable for each arc between two clusters, with its length as its cost.

    `start` collects the values that the variables have in the `tour` given, which leaves out the depot.
    """

    def __init__(self, distances: Floats, cluster: Ints, tour: list[int]) -> None:
        self.model = cbc.new_model()
        self.model.threads = 1
        self.cluster: list[int] = cluster.tolist()
        self.clusters = self.cluster[-1] + 1
        arcs = np.argwhere((cluster[:, None] != cluster) & np.isfinite(distances)).tolist()
        self.x = {
            (i, j): self.model.add_var(obj=float(distances[i, j]), var_type=mip.BINARY) for i, j in arcs
        }
        self.tour = [0, *tour, 0]
        self.start = [(self.x[arc], 1) for arc in pairwise(self.tour)]
        self.leaving: list[list[mip.Var]] = [[] for _ in cluster]
        self.entering: list[list[mip.Var]] = [[] for _ in cluster]
        self.between: dict[Arc, list[mip.Var]] = defaultdict(list)
        for (i, j), x in self.x.items():
            self.leaving[i].append(x)
            self.entering[j].append(x)
            self.between[self.cluster[i], self.cluster[j]].append(x)

    def visit_one_of_each_cluster(self) -> None:
        """Add the rows (3.2) to (3.4), which are also (3.15) to (3.17)."""
        members = defaultdict(list)
        for node, cluster in enumerate(self.cluster):
            members[cluster].append(visited := self.model.add_var(var_type=mip.BINARY))
            self.start.append((visited, int(node in self.tour)))
            self.model += mip.xsum(self.entering[node]) == visited
            self.model += mip.xsum(self.leaving[node]) == visited
        for visits in members.values():
            self.model += mip.xsum(visits) == 1

    def order_clusters(self) -> None:
        """Add the rows (3.7) to (3.12).

        The depot is left out of (3.11), which would else forbid every tour.
        """
        model, clusters = self.model, range(self.clusters)
        w = {pair: model.add_var(var_type=mip.BINARY) for pair in permutations(clusters, 2)}
        for pair, follows in w.items():
            model += follows == mip.xsum(self.between[pair])
        for p in clusters:
            model += mip.xsum(w[q, p] for q in clusters if q != p) == 1
            model += mip.xsum(w[p, q] for q in clusters if q != p) == 1
        for entering, leaving in zip(self.entering, self.leaving, strict=True):
            if entering or leaving:
                model += mip.xsum(entering) == mip.xsum(leaving)
        in_turn = [self.cluster[node] for node in self.tour]
        self.start += [(w[pair], 1) for pair in pairwise(in_turn)]
        self.number_along(w, self.clusters, mip.CONTINUOUS, in_turn)

    def number_along(self, arcs: dict[Arc, mip.Var], count: int, kind: str, tour: list[int]) -> None:
        """Add Miller, Tucker and Zemlin's rows: (3.11) and (3.12), or (3.18) to (3.21)."""
        skus = self.clusters - 1
        u = {node: self.model.add_var(lb=2, ub=skus + 1, var_type=kind) for node in range(1, count)}
        self.start += [(place, tour.index(node) + 1 if node in tour else 2) for node, place in u.items()]
        for (i, j), used in arcs.items():
            if i and j:
                self.model += u[i] - u[j] + skus * used <= skus - 1

    def cut_subtours(self, arcs: Iterable[Arc]) -> bool:
        """Add the rows of (3.5) that these arcs violate, and return whether there were any."""
        pieces = list(nx.connected_components(nx.Graph((self.cluster[i], self.cluster[j]) for i, j in arcs)))
        for piece in pieces if len(pieces) > 1 else ():
            if 2 * len(piece) <= self.clusters:  # The row of the larger side says the same.
                within = (x for pair in permutations(piece, 2) for x in self.between[pair])
                self.model += mip.xsum(within) <= len(piece) - 1
        return len(pieces) > 1

    def used(self) -> list[Arc]:
        return [arc for arc, x in self.x.items() if x.x > 0.5]


def work(
    parent: Parent, name: str, distances: Floats, cluster: Ints, tour: list[int], ends_at: float, seed: int
) -> None:
    """Solve the named model from `tour`, in a child process that is ended at `ends_at` by `time.time`."""
    tours = _Tours(distances, cluster, tour)
    tours.model.seed = seed % 2**31
    if name == "gtsp-cluster-mtz":
        tours.order_clusters()
    else:
        tours.visit_one_of_each_cluster()
    if name == "gtsp-mtz":
        tours.number_along(tours.x, len(cluster), mip.INTEGER, tours.tour)
    while seconds := cbc.seconds_until(ends_at):
        tours.model.start = tours.start
        verdict = cbc.solve(tours.model, seconds)
        if verdict.has_solution:
            parent.send(NodeOrder(list(_cycles_in_turn(dict(tours.used())))))
        if verdict.bound is not None:
            parent.send(Bound(verdict.bound))
        if not (verdict.is_optimal and tours.cut_subtours(tours.used())):
            return


def _cycles_in_turn(onward: dict[int, int]) -> Iterator[int]:
    """The depot's cycle, and then any subtours, which still makes a tour."""
    while onward:
        node = min(onward)
        while node in onward:
            if node:
                yield node
            node = onward.pop(node)
