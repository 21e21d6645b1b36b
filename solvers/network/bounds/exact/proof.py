"""Let HiGHS solve the integer model, and pass on its plans and bounds as it finds them."""

import math
import time
from collections import deque
from contextlib import suppress
from typing import Any

import numpy as np

from solvers.arrays import Floats
from solvers.highs import Status, run
from solvers.network.bounds.exact.model import NOISE, ArcFlowModel
from solvers.network.bounds.progress import Progress
from solvers.network.model.evaluation import BrokenPlanError, evaluate
from solvers.network.model.messages import Proposal

_WORTHWHILE = 0.1
"""The share of the gap that must close within each stretch of patience."""
_REPORT_SECONDS = 0.2
_MANY_COLUMNS = 20_000
"""From here on, the interior point method solves the first linear programme sooner than the simplex."""


class Proof:
    """One run of HiGHS. Once a plan is known, it gives up if the gap stalls for `patience` seconds."""

    def __init__(self, model: ArcFlowModel, progress: Progress, patience: float, seed: int) -> None:
        self._model, self._progress, self._patience = model, progress, patience
        self._gaps: deque[tuple[float, float]] = deque()
        self._highs = model.programme.to_highs(
            mip_rel_gap=NOISE, mip_abs_gap=0.0, mip_feasibility_tolerance=NOISE, random_seed=seed % 2**31
        )
        if model.programme.columns > _MANY_COLUMNS:
            self._highs.setOptionValue("mip_lp_solver", "ipm")
        self._highs.cbMipImprovingSolution.subscribe(lambda event: self._offer(event.data_out.mip_solution))
        self._highs.cbMipInterrupt.subscribe(self._report)

    def attempt(self) -> bool:
        """Return false if it is proven that the network has no plan."""
        highs, progress = self._highs, self._progress
        if progress.best is not None:
            columns, trucks = self._model.schedule(progress.best.trips)
            highs.setSolution(len(columns), columns, trucks)
        status = run(highs)
        if status == Status.kModelEmpty:  # With no columns, HiGHS does not look at the rows.
            self._offer(np.zeros(0))
            return progress.best is not None
        if status == Status.kOptimal:
            self._offer(highs.getSolution().col_value)
            progress.prove(
                highs.getInfo().objective_function_value, nodes=max(highs.getInfo().mip_node_count, 0)
            )
        return progress.best is not None or status not in (Status.kInfeasible, Status.kUnboundedOrInfeasible)

    def _offer(self, solution: Floats) -> None:
        values = np.array(solution)
        with suppress(BrokenPlanError):  # The solver's rounding can exceed what the evaluator lets pass.
            plan = evaluate(self._model.problem, self._model.trips(values), self._model.flows(values))
            self._progress.propose(Proposal(plan.trips, plan.flows, plan.cost.total))

    def _report(self, event: Any) -> None:
        now, progress = time.monotonic(), self._progress
        if self._gaps and now < self._gaps[-1][0] + _REPORT_SECONDS:
            return
        progress.prove(event.data_out.mip_dual_bound, nodes=event.data_out.mip_node_count)
        self._gaps.append((now, progress.cost - progress.bound))
        if progress.is_closed() or self._has_stalled(now):
            event.interrupt()

    def _has_stalled(self, now: float) -> bool:
        earlier = math.inf
        while self._gaps[0][0] < now - self._patience:
            _, earlier = self._gaps.popleft()
        return self._gaps[-1][1] > (1 - _WORTHWHILE) * earlier
