"""The ways to plan a network, and the one call that runs them. Importing this loads no solver."""

from collections.abc import Callable
from dataclasses import dataclass

from solvers.child import Children
from solvers.control import Control, never
from solvers.network.model.problem import NetworkProblem, Plan


@dataclass(frozen=True)
class Method:
    name: str
    title: str
    summary: str
    workers: tuple[str, ...]
    """The functions that run side by side, each in a process of its own."""
    uses_trucks: bool = True


_BRANCH_AND_PRICE = "solvers.network.branch_and_price.tree:work"

METHODS: dict[str, Method] = {
    method.name: method
    for method in (
        Method(
            "auto",
            "Automatic",
            "A plan within seconds, then cheaper plans and a tighter bound until time is up.",
            (_BRANCH_AND_PRICE, "solvers.network.arc_search.runs:work"),
        ),
        Method(
            "milp",
            "Mixed-integer model",
            "Hands the whole model to a general solver. Proves small networks, stalls on large ones.",
            ("solvers.network.milp:work",),
        ),
        Method(
            "branch-and-price",
            "Branch-and-price",
            "Works towards a proof, adding freight routes as they are needed. Good bounds on any size.",
            (_BRANCH_AND_PRICE,),
        ),
        Method(
            "express-only",
            "Express only",
            "No trucks at all, whatever trips are fixed: the baseline that a schedule has to beat.",
            ("solvers.network.branch_and_price.loading:work",),
            uses_trucks=False,
        ),
    )
}


def solve(problem: NetworkProblem, method: str, control: Control[Plan]) -> Plan:
    """The best plan that the named method finds before it is stopped or has proven the optimum.

    Raises `ImpossibleError` if no plan exists (for express-only: none without trucks), and
    `NoPlanInTimeError` if it is stopped while that is still unknown. Both are in `causes`.
    """
    from solvers.network.supervision import supervise

    chosen = METHODS[method]
    return supervise(problem if chosen.uses_trucks else problem.without_trucks(), chosen.workers, control)


def prepare(cancelled: Callable[[], bool] = never) -> None:
    """Compile the kernels into their cache, so that no solve has to. Waits while a child process does it."""
    with Children() as children:
        children.start("solvers.network.warm_up:work")
        for _, failure in children.messages(cancelled):
            raise ChildProcessError(failure.reason)
