"""Solve the arc-flow model of §4.3.2 of the thesis by CBC, through python-mip."""

import time

import mip
import numpy as np
from scipy import sparse

from solvers import cbc
from solvers.arrays import Floats
from solvers.child import Parent
from solvers.network.branch_and_price.loading import Loader
from solvers.network.model.messages import Bound
from solvers.network.time_expanded import linear
from solvers.network.time_expanded.arc_flow import ArcFlowModel, arc_flow_model
from solvers.network.time_expanded.circulation import Scheduler
from solvers.network.time_expanded.limits import rules_beyond
from solvers.network.time_expanded.solution import ArcTask, Solution

_FIRST_SPELL_SECONDS = 5.0
_GROWTH = 3


def work(parent: Parent, task: ArcTask) -> None:
    """As a worker, solve the relaxation, then the model itself.

    CBC reports nothing until it returns. So it runs in ever longer spells, each starting from the best
    plan so far, and being stopped loses only the last spell.
    """
    network, best = task.network, task.start
    graph, matrix = network.trucks, arc_flow_model(network)
    model = _in_python_mip(matrix)
    # Where the rules allow it, a loader finds the flows for a schedule more quickly, and drops idle trucks.
    loader = None if rules_beyond(network.problem) else Loader(network)

    def offer(solution: Solution | None) -> None:
        nonlocal best
        if solution and solution.cost < best.cost:
            best = solution
            parent.send(solution)

    def settle(columns: Floats) -> Solution | None:
        return loader.load(linear.whole(columns[: graph.moves])) if loader else matrix.settle(columns)

    offer(settle(matrix.columns_of(best)))
    started = time.monotonic()
    if (bound := cbc.relax(model)) is not None:
        parent.send(Bound(bound, {}))
        if loader and (rounded := Scheduler(graph).carry(_values(model)[: graph.slots].round(7))) is not None:
            offer(loader.load(rounded))
    spell = max(_FIRST_SPELL_SECONDS, _GROWTH * (time.monotonic() - started))
    while (left := 0.9 * task.remaining() - 0.5) > 0:
        start = matrix.columns_of(best).round().tolist()
        model.start = [(model.vars[n], start[n]) for n in np.flatnonzero(matrix.is_whole).tolist()]
        spell = left if left < 2 * spell else spell
        verdict = cbc.solve(model, spell)
        if verdict.has_solution:
            offer(settle(_values(model)))
        if verdict.bound is not None:
            parent.send(Bound(verdict.bound, {}))
        if verdict.is_optimal:
            return
        spell *= _GROWTH


def _values(model: mip.Model) -> Floats:
    return np.array([variable.x for variable in model.vars], dtype=float)


def _in_python_mip(matrix: ArcFlowModel) -> mip.Model:
    model = cbc.new_model()
    for cost, at_most, is_whole in zip(matrix.cost, matrix.at_most, matrix.is_whole, strict=True):
        model.add_var(obj=cost, ub=at_most, var_type=mip.INTEGER if is_whole else mip.CONTINUOUS)
    _add_rows(model, matrix.balances, mip.EQUAL, matrix.supply)
    _add_rows(model, matrix.limits, mip.LESS_OR_EQUAL, matrix.room)
    return model


def _add_rows(model: mip.Model, matrix: sparse.csr_array, sense: str, limits: Floats) -> None:
    variables = list(model.vars)
    for row, limit in enumerate(limits.tolist()):
        entries = slice(matrix.indptr[row], matrix.indptr[row + 1])
        if terms := [variables[column] for column in matrix.indices[entries]]:
            model.add_constr(mip.LinExpr(terms, matrix.data[entries].tolist(), -limit, sense))
