"""The one way in which the thesis's models are solved: by CBC, through python-mip, in a child process.

CBC is the only solver that python-mip can load on every system.
"""

import tempfile
import time
from contextlib import chdir
from typing import NamedTuple

import mip
from mip.cbc import cbc_set_parameter

_GAP = 1e-7
_SPARE_SHARE = 0.15
"""The share of the time limit that is kept back, in case CBC overruns and for its answer to arrive."""
_UNSET = 1e30
"""Stopped before it has a bound, CBC reports a huge number in its place."""
_Status = mip.OptimizationStatus


class Verdict(NamedTuple):
    has_solution: bool
    bound: float | None
    is_optimal: bool = False


def new_model() -> mip.Model:
    """Make a model without probing or preprocessing, which cut off optima so that CBC proves others."""
    model = mip.Model(solver_name=mip.CBC)
    model.verbose, model.max_mip_gap, model.preprocess = 0, _GAP, 0
    cbc_set_parameter(model.solver, "probing", "off")
    return model


def seconds_until(ends_at: float) -> float:
    """Return the limit to give CBC if its process is ended at `ends_at`, on the clock of `time.time`."""
    return max(0.0, ends_at - time.time()) * (1 - _SPARE_SHARE)


def relax(model: mip.Model) -> float | None:
    """Solve the linear relaxation. Returns its bound, or None if that failed."""
    return model.objective_value * (1 - _GAP) if model.optimize(relax=True) == _Status.OPTIMAL else None


def solve(model: mip.Model, seconds: float) -> Verdict:
    """Solve a model that is known to have a solution.

    What CBC claims to prove after its limit is not taken.
    """
    started = time.monotonic()
    with chdir(tempfile.gettempdir()):  # CBC now and then dumps a model, as bad8.mps, where it is run.
        status = model.optimize(max_seconds=seconds)
    in_time = time.monotonic() - started < seconds
    if status == _Status.OPTIMAL:
        return Verdict(True, model.objective_value * (1 - _GAP) if in_time else None, is_optimal=in_time)
    if status in (_Status.FEASIBLE, _Status.NO_SOLUTION_FOUND):
        has_solution, bound = status == _Status.FEASIBLE, model.objective_bound
        is_bound = bound is not None and 0 < bound < (model.objective_value if has_solution else _UNSET)
        return Verdict(has_solution, bound * (1 - _GAP) if is_bound else None)
    if in_time:
        raise ArithmeticError(f"CBC could not solve the model: {status.name}.")
    return Verdict(False, None)
