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

_MANY_COLUMNS = 20_000
"""Beyond this, HiGHS's cuts take much memory and hardly raise the bound of its first linear programme."""
_SLOW_HEURISTICS = "rens", "rins", "root_reduced_cost", "feasibility_jump"
"""These heuristics take longer than the proof, and are not needed once the search has a plan."""
_WORTHWHILE = 0.1
"""The share of the gap that must close within each stretch of patience."""
_REPORT_SECONDS = 0.2


class Proof:
    """One run of HiGHS, which goes on at least until some plan is known.

    From then on it gives up if the gap stalls for `patience` seconds, or, on a large model, once it has the
    linear bound.
    """

    def __init__(self, model: ArcFlowModel, progress: Progress, patience: float, seed: int) -> None:
        self._model, self._progress, self._patience = model, progress, patience
        self._is_large = model.size > _MANY_COLUMNS
        self._gaps: deque[tuple[float, float]] = deque()
        self._next_report, self._cost_known_to_highs = -math.inf, math.inf
        options: dict[str, object] = {
            "mip_rel_gap": NOISE,
            "mip_abs_gap": 0.0,
            "mip_feasibility_tolerance": NOISE,
        }
        if self._is_large:
            options["mip_lp_solver"] = "ipm"
        if progress.best is not None:
            options |= {f"mip_heuristic_run_{name}": False for name in _SLOW_HEURISTICS}
        self._highs = model.programme.to_highs(random_seed=seed % 2**31, **options)
        self._highs.cbMipImprovingSolution.subscribe(lambda event: self._offer(event.data_out.mip_solution))
        self._highs.cbMipUserSolution.subscribe(self._suggest)
        self._highs.cbMipInterrupt.subscribe(self._report)

    def attempt(self) -> bool:
        """Return false if it is proven that the network has no plan."""
        highs, progress = self._highs, self._progress
        status = run(highs)
        if status == Status.kModelEmpty:  # With no columns, HiGHS does not look at the rows.
            self._offer(np.zeros(0))
            return progress.best is not None
        if status == Status.kOptimal:
            self._offer(highs.getSolution().col_value)
            outcome = highs.getInfo()
            was_linear = outcome.mip_node_count < 0
            bound = outcome.objective_function_value if was_linear else outcome.mip_dual_bound
            progress.prove(bound, nodes=max(outcome.mip_node_count, 0))
        return progress.best is not None or status not in (Status.kInfeasible, Status.kUnboundedOrInfeasible)

    def _offer(self, solution: Floats) -> None:
        model, values = self._model, np.array(solution)
        with suppress(BrokenPlanError):  # The solver's rounding can exceed what the evaluator lets pass.
            plan = evaluate(
                model.problem, model.trucks.trips(values), model.flows(values), model.trucks.rotations(values)
            )
            self._cost_known_to_highs = min(self._cost_known_to_highs, plan.cost.total)
            self._progress.propose(Proposal(plan.trips, plan.flows, plan.cost.total, plan.rotations))

    def _suggest(self, event: Any) -> None:
        """Hand HiGHS the trucks of a better plan from the search. It finds the flows itself."""
        best = self._progress.best
        if best is not None and best.cost < self._cost_known_to_highs and not self._is_large:
            self._cost_known_to_highs = best.cost
            event.data_in.setSolution(*self._model.trucks.schedule(best.trips))
            event.data_in.repairSolution()

    def _report(self, event: Any) -> None:
        now, progress, bound = time.monotonic(), self._progress, event.data_out.mip_dual_bound
        if now < self._next_report or bound == -math.inf:
            return
        self._next_report = now + _REPORT_SECONDS
        progress.prove(bound, nodes=event.data_out.mip_node_count)
        if progress.is_closed() or (progress.best is not None and (self._is_large or self._has_stalled(now))):
            event.interrupt()

    def _has_stalled(self, now: float) -> bool:
        gap, earlier = self._progress.cost - self._progress.bound, math.inf
        self._gaps.append((now, gap))
        while self._gaps[0][0] < now - self._patience:
            _, earlier = self._gaps.popleft()
        return gap > (1 - _WORTHWHILE) * earlier
