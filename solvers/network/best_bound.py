"""What the workers of a run have proven and counted, and whether one of them failed."""

from dataclasses import replace

from solvers.child import Failure
from solvers.control import PROOF_GAP
from solvers.network.model.evaluation import BrokenPlanError
from solvers.network.model.messages import Bound
from solvers.network.model.problem import Plan

_CLOSED_GAP = 1e-6


class BestBound:
    def __init__(self) -> None:
        self.bound: float | None = None
        self.failure: str | None = None
        self._statistics: dict[str, int] = {}

    def note(self, news: Bound | Failure, best_cost: float) -> bool:
        """Whether the bound has risen. One above the cost of a checked plan is numerical trouble."""
        if isinstance(news, Failure):
            self.failure = news.reason
            return False
        self._statistics.update(news.statistics)
        if not news.value <= best_cost * (1 + PROOF_GAP):
            self.failure = "A solver's bound was refused, since a known plan costs less."
            return False
        if has_risen := news.value > (self.bound or 0.0):
            self.bound = float(news.value)
        return has_risen

    def refuse(self, error: BrokenPlanError) -> None:
        self.failure = f"A solver's plan was refused. {error}"

    def closes(self, cost: float) -> bool:
        """Whether nothing is left to gain on a plan of this cost."""
        return (self.bound or 0.0) >= cost * (1 - _CLOSED_GAP)

    def added_to(self, plan: Plan) -> Plan:
        """The plan with all that is known. One that costs nothing needs no bound to be proven."""
        cost = plan.cost.total
        bound = None if self.bound is None and cost else min(self.bound or 0.0, cost)
        return replace(plan, lower_bound=bound, statistics=dict(self._statistics), failure=self.failure)
