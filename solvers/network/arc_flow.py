"""The arc-flow model of §4.3.2 of the thesis, in python-mip."""

from collections.abc import Callable
from typing import Any

import mip
import mip.highs
import numpy as np
from scipy import sparse

from solvers.arrays import Floats, Ints
from solvers.child import Parent
from solvers.network import linear
from solvers.network.draft import Bound, Task
from solvers.network.expansion import Network
from solvers.network.loading import Loader
from solvers.network.rows import capacity_rows, storage_rows

_GAP = 1e-7


def work(parent: Parent, task: Task, solver: str | None = None) -> None:
    """In a child process: solve the model with HiGHS, or with CBC where python-mip cannot load HiGHS."""
    network, start = task.network, task.start
    solver = solver or (mip.HIGHS if mip.highs.has_highs else mip.CBC)
    model = build_model(network, solver)
    trucks = model.vars[: network.trucks.moves]
    loader = Loader(network)

    def send_schedule(counts: Floats) -> None:
        # The solver's own flows may ride on the millionth of a truck that its tolerances allow.
        if draft := loader.load(linear.whole(counts)):
            parent.send(draft)

    send_schedule(start.trucks.astype(float))
    model.start = list(zip(trucks, start.trucks.tolist(), strict=True))
    if solver == mip.HIGHS:
        _watch = _watch_highs(model, len(trucks), send_schedule, parent.send)  # Must live through the solve.
    if model.optimize() != mip.OptimizationStatus.OPTIMAL:
        raise ArithmeticError(f"{solver} ended with the status {model.status.name}.")
    send_schedule(np.array([variable.x for variable in trucks]))
    parent.send(Bound(model.objective_value * (1 - _GAP), {}))


def build_model(network: Network, solver: str) -> mip.Model:
    """Variables: the trucks on each move, then the share of its shipment on each arc."""
    graph = network.trucks
    model = mip.Model(solver_name=solver)
    model.verbose = 0
    model.max_mip_gap = _GAP
    for cost, at_least, at_most in zip(graph.cost, graph.at_least, graph.at_most, strict=True):
        model.add_var(obj=cost, lb=at_least, ub=at_most, var_type=mip.INTEGER)
    for cost in network.cost.tolist():
        model.add_var(obj=cost, ub=1)

    supply = np.zeros(network.nodes)
    supply[network.source] += 1
    supply[network.sink] -= 1
    balances = sparse.block_diag(
        [
            _incidence(graph.tail, graph.head, graph.nodes),
            _incidence(network.tail, network.head, network.nodes),
        ]
    )
    _add_rows(model, balances.tocsr(), mip.EQUAL, np.append(np.zeros(graph.nodes), supply))
    limits = capacity_rows(network).joined(storage_rows(network))
    _add_rows(model, sparse.hstack([limits.on_moves, limits.on_arcs], "csr"), mip.LESS_OR_EQUAL, limits.limit)
    return model


def _incidence(tail: Ints, head: Ints, nodes: int) -> sparse.csr_array:
    """For each node, what leaves less what comes."""
    edges, shape = np.arange(len(tail)), (nodes, len(tail))
    ones = np.ones(len(tail))
    return sparse.csr_array((ones, (tail, edges)), shape) - sparse.csr_array((ones, (head, edges)), shape)


def _add_rows(model: mip.Model, matrix: sparse.csr_array, sense: str, limits: Floats) -> None:
    variables = list(model.vars)
    for row, limit in enumerate(limits.tolist()):
        entries = slice(matrix.indptr[row], matrix.indptr[row + 1])
        if terms := [variables[column] for column in matrix.indices[entries]]:
            model.add_constr(mip.LinExpr(terms, matrix.data[entries].tolist(), -limit, sense))


def _watch_highs(
    model: mip.Model, moves: int, on_schedule: Callable[[Floats], None], on_bound: Callable[[Bound], None]
) -> object:
    """Hear of better plans and bounds during the solve, for which python-mip has no way of its own."""
    ffi, highs = mip.highs.ffi, mip.highs.highslib
    best_bound = 0.0

    def hear(event: int, _text: object, data: object, _reply: object, _own: object) -> None:
        nonlocal best_bound

        def item(name: bytes, kind: str) -> Any:
            return ffi.cast(kind, highs.Highs_getCallbackDataOutItem(data, name))

        if event == highs.kHighsCallbackMipImprovingSolution:
            on_schedule(np.array(ffi.unpack(item(b"mip_solution", "double *"), moves)))
        elif best_bound * (1 + 1e-5) < (bound := item(b"mip_dual_bound", "double *")[0]) < np.inf:
            best_bound = bound
            on_bound(Bound(bound, {"nodes": item(b"mip_node_count", "int64_t *")[0]}))

    ffi.cdef(
        "const void* Highs_getCallbackDataOutItem(const HighsCallbackDataOut*, const char*);", override=True
    )
    callback = ffi.callback("HighsCCallbackType", hear)
    highs.Highs_setCallback(model.solver._model, callback, ffi.NULL)
    for event in (highs.kHighsCallbackMipImprovingSolution, highs.kHighsCallbackMipInterrupt):
        highs.Highs_startCallback(model.solver._model, event)
    return callback
