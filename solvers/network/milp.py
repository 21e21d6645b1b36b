"""The arc-flow model of §4.3.2 of the thesis, in python-mip."""

import time

import mip
import numpy as np
from scipy import sparse

from solvers import cbc
from solvers.arrays import Floats, Ints
from solvers.child import Parent
from solvers.network.branch_and_price.loading import Loader
from solvers.network.model.messages import Bound
from solvers.network.time_expanded import linear
from solvers.network.time_expanded.circulation import Scheduler
from solvers.network.time_expanded.network import Network
from solvers.network.time_expanded.rows import capacity_rows, flow_balances, incidence, storage_rows
from solvers.network.time_expanded.solution import ArcTask

_FIRST_SPELL_SECONDS = 5.0
_GROWTH = 3


def work(parent: Parent, task: ArcTask) -> None:
    """In a child process: solve the relaxation, then the model itself.

    CBC reports nothing until it returns. So it runs in ever longer spells, each starting from the best
    schedule so far, and being stopped loses only the last spell.
    """
    network, best = task.network, task.start
    model, loader = build_model(network), Loader(network)
    trucks = model.vars[: network.trucks.moves]

    def offer(schedule: Ints | None) -> None:
        nonlocal best
        # CBC's own flows may ride on the millionth of a truck that its tolerances allow.
        if schedule is not None and (solution := loader.load(schedule)) and solution.cost < best.cost:
            best = solution
            parent.send(solution)

    offer(best.trucks)
    started = time.monotonic()
    if (bound := cbc.relax(model)) is not None:
        parent.send(Bound(bound, {}))
        offer(Scheduler(network.trucks).carry(_values(trucks[: network.trucks.slots]).round(7)))
    spell = max(_FIRST_SPELL_SECONDS, _GROWTH * (time.monotonic() - started))
    while (left := 0.9 * task.remaining() - 0.5) > 0:
        model.start = list(zip(trucks, best.trucks.tolist(), strict=True))
        spell = left if left < 2 * spell else spell
        verdict = cbc.solve(model, spell)
        if verdict.has_solution:
            offer(linear.whole(_values(trucks)))
        if verdict.bound is not None:
            parent.send(Bound(verdict.bound, {}))
        if verdict.is_optimal:
            return
        spell *= _GROWTH


def _values(variables: list[mip.Var]) -> Floats:
    return np.array([variable.x for variable in variables], dtype=float)


def build_model(network: Network) -> mip.Model:
    """Variables: the trucks on each move, then the share of its shipment on each arc."""
    graph = network.trucks
    model = cbc.new_model()
    for cost, at_least, at_most in zip(graph.cost, graph.at_least, graph.at_most, strict=True):
        model.add_var(obj=cost, lb=at_least, ub=at_most, var_type=mip.INTEGER)
    for cost in network.cost.tolist():
        model.add_var(obj=cost, ub=1)

    freight_balances, supply = flow_balances(network)
    balances = sparse.block_diag([incidence(graph.tail, graph.head, graph.nodes), freight_balances])
    _add_rows(model, balances.tocsr(), mip.EQUAL, np.append(np.zeros(graph.nodes), supply))
    limits = capacity_rows(network).joined(storage_rows(network))
    _add_rows(model, sparse.hstack([limits.on_moves, limits.on_arcs], "csr"), mip.LESS_OR_EQUAL, limits.limit)
    return model


def _add_rows(model: mip.Model, matrix: sparse.csr_array, sense: str, limits: Floats) -> None:
    variables = list(model.vars)
    for row, limit in enumerate(limits.tolist()):
        entries = slice(matrix.indptr[row], matrix.indptr[row + 1])
        if terms := [variables[column] for column in matrix.indices[entries]]:
            model.add_constr(mip.LinExpr(terms, matrix.data[entries].tolist(), -limit, sense))
