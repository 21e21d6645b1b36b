"""An integer programme built from arrays, and the child process that hands it to HiGHS."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from solvers.arrays import Flags, Floats, Ints
from solvers.child import Parent
from solvers.picking.messages import Bound, VariableValues

_FINEST_STEP = 1e-3
_MARGIN = 1e-6


class Programme:
    """Minimise a cost over variables between 0 and 1."""

    def __init__(self) -> None:
        self.costs: Floats = np.zeros(0)
        self.whole: Flags = np.zeros(0, np.bool_)
        self.lower: Floats = np.zeros(0)
        self.upper: Floats = np.zeros(0)
        self.entries: list[list[Any]] = []

    def add_variables(self, costs: Floats, whole: bool) -> Ints:
        self.costs, self.whole = np.append(self.costs, costs), np.append(self.whole, [whole] * len(costs))
        return np.arange(len(self.costs) - len(costs), len(self.costs))

    def add_rows(self, count: int, lower: ArrayLike, upper: ArrayLike) -> Ints:
        self.lower = np.append(self.lower, np.broadcast_to(lower, count))
        self.upper = np.append(self.upper, np.broadcast_to(upper, count))
        return np.arange(len(self.lower) - count, len(self.lower))

    def put(self, rows: Ints, variables: Ints, values: ArrayLike) -> None:
        """Add to the matrix. The three arguments are broadcast against each other."""
        self.entries.append([array.ravel() for array in np.broadcast_arrays(rows, variables, values)])

    def cost_step(self) -> float:
        """An amount that divides every cost, and so every solution's; 0 if there is none to speak of."""
        steps = self.costs / _FINEST_STEP
        if np.abs(steps - steps.round()).max() > 1e-6 or steps.max() > 2**52:
            return 0.0
        return _FINEST_STEP * int(np.gcd.reduce(steps.round().astype(np.int64)))


def work(parent: Parent, programme: Programme, known: float, seed: int) -> None:
    """Look for solutions that cost less than `known`. Send each of them, and each better bound."""
    from solvers import highs  # Only the child pays for importing HiGHS and SciPy.

    step, best_bound = programme.cost_step(), 0.0
    cutoff = known - max(0.9 * step, _MARGIN * known)
    model = highs.new_programme(objective_bound=cutoff, mip_rel_gap=_MARGIN, random_seed=seed % 2**31)
    _load(model, programme)

    def send_bound(bound: float) -> None:
        nonlocal best_bound
        if step:
            bound = step * np.ceil(bound * (1 - _MARGIN) / step)
        if min(bound, known) > best_bound:
            best_bound = float(min(bound, known))
            parent.send(Bound(best_bound))

    def send_solution(values: ArrayLike) -> None:
        parent.send(VariableValues(np.array(values)))

    model.cbMipImprovingSolution.subscribe(lambda event: send_solution(event.data_out.mip_solution))
    model.cbMipInterrupt.subscribe(lambda event: send_bound(event.data_out.mip_dual_bound))
    status = highs.run(model)
    if status == highs.Status.kOptimal:
        send_solution(model.getSolution().col_value)
        send_bound(model.getInfo().objective_function_value * (1 - _MARGIN))
    elif status in (highs.Status.kInfeasible, highs.Status.kObjectiveBound):  # Nothing is below the cutoff.
        send_bound(known)
    else:
        raise ArithmeticError(f"HiGHS could not solve the model: {status.name}.")


def _load(model: Any, programme: Programme) -> None:
    from scipy.sparse import csr_array

    rows, variables, values = (np.concatenate(parts) for parts in zip(*programme.entries, strict=True))
    count, lower, upper = len(programme.costs), programme.lower, programme.upper
    matrix = csr_array((values, (rows, variables)), shape=(len(lower), count))
    matrix.eliminate_zeros()
    model.addCols(count, programme.costs, np.zeros(count), np.ones(count), 0, [], [], [])
    model.addRows(len(lower), lower, upper, matrix.nnz, matrix.indptr, matrix.indices, matrix.data)
    model.changeColsIntegrality(count, np.arange(count), programme.whole.astype(np.uint8))
