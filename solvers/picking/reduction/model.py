"""The model of Miller, Tucker and Zemlin as §2.5 of the thesis gives it, in python-mip."""

from collections import defaultdict
from itertools import pairwise

import mip
import numpy as np

from solvers import cbc
from solvers.arrays import Floats, Ints
from solvers.picking.branch_and_cut.clusters import Support, support_of
from solvers.picking.branch_and_cut.cuts import coefficients, minimums

_ZERO = 1e-6


class PathModel:
    """A path from the first vertex to the last, over arcs of finite `length`, with mates in a row.

    To the cuts it is a tour, in which the two depots are vertex 0.
    """

    def __init__(self, length: Floats, mate: Ints) -> None:
        self.model, self._last = cbc.new_model(), len(length) - 1
        self.model.threads = 1
        self.arcs = {
            (tail, head): self.model.add_var(obj=float(length[tail, head]), var_type=mip.BINARY)  # (2.1)
            for tail, head in np.argwhere(np.isfinite(length)).tolist()
            if tail != self._last and head != 0 and head - tail != self._last
        }
        self._ends = np.array(list(self.arcs), np.int64) % self._last
        self._cuts: list[tuple[Ints, mip.Constr]] = []
        entering, leaving = defaultdict(list), defaultdict(list)
        for (tail, head), taken in self.arcs.items():
            entering[head].append(taken)
            leaving[tail].append(taken)
        for vertex in range(self._last):
            self.model += mip.xsum(entering[vertex + 1]) == 1  # (2.2)
            self.model += mip.xsum(leaving[vertex]) == 1  # (2.3)
        for vertex, other in enumerate(mate.tolist()):
            if vertex < other:
                either_way = (self.arcs.get(arc, 0) for arc in ((vertex, other), (other, vertex)))
                self.model += mip.xsum(either_way) == 1  # §2.4.1

    def number_places(self, start: list[int]) -> None:
        """Add the rows (2.4), and give CBC the path `start` if there is one.

        The depots' places are fixed by (2.5) and (2.6), so the rows leave them out.
        """
        count = self._last - 1
        place = {v: self.model.add_var(lb=1, ub=count, var_type=mip.INTEGER) for v in range(1, self._last)}
        for (tail, head), taken in self.arcs.items():
            if tail in place and head in place:
                self.model += place[tail] - place[head] + count * taken <= count - 1
        if start:
            places = [(place[vertex], number) for number, vertex in enumerate(start[1:-1], 1)]
            self.model.start = [(self.arcs[arc], 1) for arc in pairwise(start)] + places

    def add_cut(self, cut: Ints) -> None:
        """Add a cut, less those multiples of (2.2) and (2.3) that clear most of its row."""
        _, firsts, sizes = np.unique(cut, axis=0, return_index=True, return_counts=True)
        to_commonest = np.column_stack((np.arange(len(cut)), np.full(len(cut), firsts[sizes.argmax()])))
        multiple = coefficients(cut[None], to_commonest)[0]
        row = coefficients(cut[None], self._ends)[0] - multiple[self._ends].sum(axis=1)
        used = np.flatnonzero(row)
        left = mip.LinExpr([self.model.vars[column] for column in used.tolist()], row[used].tolist())
        least = float(minimums(cut[None])[0] - 2 * multiple.sum())
        self._cuts.append((cut, self.model.add_constr(left >= least)))

    def binding_cuts(self) -> list[Ints]:
        return [cut for cut, row in self._cuts if abs(row.slack) < _ZERO]

    def support(self) -> Support:
        """The edges that the solved relaxation uses."""
        share = np.zeros((self._last, self._last))
        share[tuple(self._ends.T)] = [taken.x for taken in self.arcs.values()]
        share = np.triu(share + share.T)
        return support_of(self._last, np.argwhere(share > _ZERO).copy(), share[share > _ZERO])

    def path(self) -> list[int]:
        onward, path = dict(arc for arc, taken in self.arcs.items() if taken.x > 0.5), [0]
        for _ in onward:
            path.append(onward[path[-1]])
        return path
