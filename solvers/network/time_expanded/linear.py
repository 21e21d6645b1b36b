"""The few steps in which linear programmes are handed to HiGHS."""

import highspy
import numpy as np
from scipy import sparse

from solvers import highs
from solvers.arrays import Floats, Ints
from solvers.highs import Status
from solvers.network.model.truck_graph import TruckGraph

PRIMAL_SIMPLEX, DUAL_SIMPLEX = 4, 1


def truck_programme(graph: TruckGraph) -> highspy.Highs:
    """One column for each move, and one row for each node that lets as many trucks leave as come."""
    lp = highs.new_programme()
    add_empty_rows(lp, np.zeros(graph.nodes), np.zeros(graph.nodes))
    moves = graph.tail != graph.head
    rows = np.column_stack([graph.tail, graph.head])[moves].ravel()
    starts = 2 * (np.cumsum(moves) - moves)
    values = np.tile([-1.0, 1.0], len(rows) // 2)
    lp.addCols(graph.moves, graph.cost, graph.at_least, graph.at_most, len(rows), starts, rows, values)
    return lp


def add_empty_rows(lp: highspy.Highs, lower: Floats, upper: Floats) -> None:
    lp.addRows(len(lower), lower, upper, 0, np.zeros(len(lower), np.int32), [], [])


def add_rows(lp: highspy.Highs, lower: Floats, upper: Floats, *blocks: sparse.csr_array) -> None:
    """The blocks stand side by side, from the first column on."""
    new = sparse.hstack(blocks, format="csr")
    lp.addRows(len(lower), lower, upper, new.nnz, new.indptr[:-1], new.indices, new.data)


def add_columns(lp: highspy.Highs, cost: Floats, *blocks: sparse.csr_array) -> None:
    """Each row of the blocks, which stand side by side, becomes a column that may not be negative."""
    new, count = sparse.hstack(blocks, format="csr"), len(cost)
    lp.addCols(
        count, cost, np.zeros(count), np.full(count, np.inf), new.nnz, new.indptr[:-1], new.indices, new.data
    )


def run(lp: highspy.Highs, strategy: int = DUAL_SIMPLEX) -> bool:
    """Solve from the last basis; false if there is no solution. Numerical trouble earns a fresh start."""
    for attempt in (strategy, DUAL_SIMPLEX, PRIMAL_SIMPLEX):
        lp.setOptionValue("simplex_strategy", attempt)
        status = highs.run(lp)
        if status in (Status.kOptimal, Status.kModelEmpty):
            return True
        if status in (Status.kInfeasible, Status.kUnboundedOrInfeasible):  # None of ours is unbounded.
            return False
        lp.clearSolver()
    raise ArithmeticError(f"HiGHS could not solve a linear programme: {status.name}.")


def run_solvable(lp: highspy.Highs, strategy: int = DUAL_SIMPLEX) -> None:
    """Solve a programme that always has a solution, so that finding none is numerical trouble."""
    if not run(lp, strategy):
        lp.clearSolver()
        if not run(lp):
            raise ArithmeticError("HiGHS found no solution to a linear programme that has one.")


def estimate(lp: highspy.Highs, pivots: int) -> float:
    """The value after at most so many dual pivots."""
    lp.setOptionValue("simplex_strategy", DUAL_SIMPLEX)
    lp.setOptionValue("simplex_iteration_limit", pivots)
    status = highs.run(lp)
    lp.setOptionValue("simplex_iteration_limit", highspy.kHighsIInf)
    return np.inf if status == Status.kInfeasible else float(lp.getObjectiveValue())


def whole(values: Floats) -> Ints:
    return np.rint(values).astype(np.int64)
