"""The bound worker's side of a run: the best plan that it has heard of, and the bound that it has sent."""

import math

from solvers.child import Parent
from solvers.network.model.messages import Bound, Proposal

_CLOSED_GAP = 1e-7


class Progress:
    def __init__(self, parent: Parent) -> None:
        self.bound = -math.inf
        self.best: Proposal | None = None
        self._parent = parent

    @property
    def cost(self) -> float:
        return math.inf if self.best is None else self.best.cost

    def listen(self) -> None:
        """Take in the plans that the other workers have found."""
        for news in self._parent.receive():
            if isinstance(news, Proposal) and news.cost < self.cost:
                self.best = news

    def is_closed(self) -> bool:
        """Whether the best plan is proven to be optimal."""
        self.listen()
        return self.bound >= self.cost * (1 - _CLOSED_GAP)

    def prove(self, bound: float, **statistics: int) -> None:
        """Send the bound if it is the best so far."""
        if self.bound < bound < math.inf:
            self.bound = bound
            self._parent.send(Bound(bound, statistics))

    def propose(self, plan: Proposal) -> None:
        """Send the plan if it is the best so far."""
        if plan.cost < self.cost:
            self.best = plan
            self._parent.send(plan)
