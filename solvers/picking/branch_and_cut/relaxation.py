"""The linear programme of a circuit: two edges at each node, and the cuts found so far.

It holds only the edges and cuts that have mattered lately. Bounds are worked out from its duals over all
edges, so they are valid whatever it holds and however exactly it was solved.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from solvers import highs
from solvers.arrays import Flags, Floats, Ints
from solvers.highs import Status
from solvers.picking.branch_and_cut.circuit import Circuit
from solvers.picking.branch_and_cut.cuts import charge, coefficients, minimums

Fixed = tuple[tuple[int, int], ...]
"""Edges of the circuit, each with the share that a branch gives it."""

_NEIGHBOURS = 6
_MAX_IDLE_ROUNDS = 3
_TRIAL_PIVOTS = 40
_PIVOTS_BETWEEN_CHECKS, _COUNTS_BETWEEN_CHECKS = 500, 30_000_000
_OPTIONS = {
    "presolve": "off",
    "simplex_scale_strategy": 0,
    "simplex_dual_edge_weight_strategy": 1,  # Devex: steepest edge starts afresh after every change.
}


class StoppedError(Exception):
    """Told to stop in the middle of a programme, or HiGHS could not solve it."""


class Solution(NamedTuple):
    edges: Ints
    """The edges in use, and their shares."""
    share: Floats
    value: float
    """The optimum of the programme as it stands. Edges that it does not hold may lower this."""
    bound: float
    reduced: Floats
    """The reduced cost of each edge that is still a candidate."""


class Relaxation:
    def __init__(self, circuit: Circuit, should_stop: Callable[[], bool]) -> None:
        self._circuit, self._compulsory, self._should_stop = circuit, circuit.compulsory, should_stop
        first_edges = np.flatnonzero(_first_edges(circuit))
        self._unit = float(circuit.length[first_edges].mean()) or 1.0
        self._candidates = np.arange(len(circuit.length))
        self._columns = np.empty(0, dtype=np.int64)
        self._lower, self._upper = self._compulsory.astype(np.float64), np.ones(len(circuit.length))
        self._fixed: Fixed = ()
        self._cuts = np.empty((0, len(circuit), 2), dtype=np.int64)
        self._minimums, self._idle = np.empty(0), np.empty(0, dtype=np.int64)
        self._lp = highs.new_programme(**_OPTIONS)
        two = np.full(len(circuit), 2.0)
        self._lp.addRows(len(two), two, two, *_sparse(np.empty((len(two), 0))))
        self._add_edges(first_edges)

    def solve(self) -> Solution | None:
        """Solve the programme, or return None if no tour is left in this branch."""
        while (status := self._run(_PIVOTS_BETWEEN_CHECKS)) != Status.kOptimal:
            if status in (Status.kInfeasible, Status.kModelEmpty):
                missing = self._candidates[~np.isin(self._candidates, self._columns)]
                if not len(missing):
                    return None
                shortest_first = missing[self._circuit.length[missing].argsort(kind="stable")]
                self._add_edges(shortest_first[: len(self._circuit)])
            elif status != Status.kIterationLimit:
                raise StoppedError
        return self._solution()

    def add_cuts(self, cuts: Ints) -> None:
        """Add these cuts, and drop the ones that have long been slack."""
        stale = self._idle > _MAX_IDLE_ROUNDS
        self._lp.deleteRows(int(stale.sum()), len(self._circuit) + np.flatnonzero(stale))
        least, counts = minimums(cuts), coefficients(cuts, self._circuit.ends[self._columns])
        self._lp.addRows(len(cuts), least, np.full(len(cuts), np.inf), *_sparse(counts))
        self._cuts = np.concatenate((self._cuts[~stale], cuts))
        self._minimums = np.concatenate((self._minimums[~stale], least))
        self._idle = np.concatenate((self._idle[~stale], np.zeros(len(cuts), dtype=np.int64)))

    def add_improving_edges(self, solution: Solution) -> bool:
        """Add the edges of negative reduced cost, and return whether there were any."""
        gains = solution.reduced < -1e-9 * self._unit
        edges = self._candidates[gains][solution.reduced[gains].argsort(kind="stable")]
        edges = edges[~np.isin(edges, self._columns)][: len(self._circuit)]
        self._add_edges(edges)
        return len(edges) > 0

    def rule_out_edges(self, solution: Solution, cutoff: float) -> None:
        """Forget the edges that no tour within `cutoff` can use. Only valid while nothing is fixed."""
        useful = (solution.bound + solution.reduced <= cutoff) | self._compulsory[self._candidates]
        self._candidates = self._candidates[useful]
        kept = np.isin(self._columns, self._candidates)
        self._lp.deleteCols(int((~kept).sum()), np.flatnonzero(~kept))
        self._columns = self._columns[kept]

    def fix(self, fixed: Fixed) -> None:
        """Go to another branch."""
        for edge, _ in self._fixed:
            self._lower[edge], self._upper[edge] = 0, 1
        for edge, share in fixed:
            self._lower[edge] = self._upper[edge] = share
        changed = np.flatnonzero(np.isin(self._columns, [edge for edge, _ in self._fixed + fixed]))
        edges, self._fixed = self._columns[changed], fixed
        self._lp.changeColsBounds(len(changed), changed, self._lower[edges], self._upper[edges])

    def strong_branching_values(self, edges: Ints) -> Floats:
        """Estimate the value with each edge (row) left out and with it taken (columns)."""
        values, basis = np.empty((len(edges), 2)), self._lp.getBasis()
        for row, edge in enumerate(edges):
            column = int((self._columns == edge).argmax())
            for share in range(2):
                self._lp.changeColBounds(column, share, share)
                feasible = self._run(_TRIAL_PIVOTS) != Status.kInfeasible
                values[row, share] = self._lp.getObjectiveValue() * self._unit if feasible else np.inf
                self._lp.setBasis(basis)
            self._lp.changeColBounds(column, 0, 1)
        return values

    def _run(self, pivots: int) -> object:
        self._check()
        self._lp.setOptionValue("simplex_iteration_limit", pivots)
        return highs.run(self._lp)

    def _check(self) -> None:
        if self._should_stop():
            raise StoppedError

    def _add_edges(self, edges: Ints) -> None:
        ends = self._circuit.ends[edges]
        at_nodes = np.zeros((len(edges), len(self._circuit)))
        np.put_along_axis(at_nodes, ends, 1.0, axis=1)
        entries = _sparse(np.hstack((at_nodes, coefficients(self._cuts, ends).T)))
        costs = self._circuit.length[edges] / self._unit
        self._lp.addCols(len(edges), costs, self._lower[edges], self._upper[edges], *entries)
        self._columns = np.concatenate((self._columns, edges))

    def _solution(self) -> Solution:
        found, nodes, edges = self._lp.getSolution(), len(self._circuit), self._candidates
        share, duals = np.array(found.col_value), np.array(found.row_dual) * self._unit
        tolls, prices = duals[:nodes], duals[nodes:].clip(0)
        is_slack = np.array(found.row_value[nodes:]) > self._minimums + 1e-6
        self._idle = np.where(is_slack, self._idle + 1, 0)

        ends = self._circuit.ends[edges]
        reduced = self._circuit.length[edges] - tolls[ends[:, 0]] - tolls[ends[:, 1]]
        cuts = max(1, _COUNTS_BETWEEN_CHECKS // len(edges))
        for first in range(0, len(prices), cuts):
            self._check()
            charge(self._cuts[first : first + cuts], prices[first:], ends, reduced)
        on_edges = reduced * np.where(reduced > 0, self._lower[edges], self._upper[edges])
        bound = float(2 * tolls.sum() + prices @ self._minimums + on_edges.sum())
        used, value = share > 1e-6, self._lp.getObjectiveValue() * self._unit
        return Solution(self._columns[used], share[used], value, bound, reduced)


def _first_edges(circuit: Circuit) -> Flags:
    """The shortest few at each node, and those of the tour along which the nodes are numbered."""
    one, other = circuit.ends.T
    lengths = np.full((len(circuit), len(circuit)), np.inf)
    lengths[one, other] = lengths[other, one] = circuit.length
    lengths.sort(axis=1)
    reach = lengths[:, min(_NEIGHBOURS, len(circuit) - 1)]
    on_tour = np.isin(other - one, (1, len(circuit) - 1))
    return np.asarray(on_tour | circuit.compulsory | (circuit.length <= np.maximum(reach[one], reach[other])))


def _sparse(dense: Floats) -> tuple[int, Ints, Ints, Floats]:
    """The rows of a matrix, as HiGHS takes them."""
    rows, columns = dense.nonzero()
    return len(rows), np.searchsorted(rows, np.arange(len(dense))), columns, dense[rows, columns]
