"""The ways to plan a network, and the one call that runs them. Importing this loads no solver."""

from collections.abc import Callable
from dataclasses import dataclass

from solvers.child import Children
from solvers.control import Control, UnsuitableMethodError, never
from solvers.network.model.problem import NetworkProblem, Plan


@dataclass(frozen=True)
class Method:
    name: str
    title: str
    summary: str
    workers: tuple[str, ...]
    """The functions that run side by side, each in a process of its own."""
    uses_trucks: bool = True
    takes_every_rule: bool = True
    """If false, it refuses the rules that `rules_beyond` names."""
    most_arcs: int | None = None
    """The largest time-expanded network that it takes, so that it stays well under 2 GB of memory."""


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
            most_arcs=800_000,
        ),
        Method(
            "branch-and-price",
            "Branch-and-price",
            "Works towards a proof, adding freight routes as they are needed. Good bounds on large networks.",
            (_BRANCH_AND_PRICE,),
            takes_every_rule=False,
            most_arcs=2_500_000,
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
    Raises `UnsuitableMethodError` for a rule or a size that the method cannot take.
    """
    from solvers.network.supervision import supervise

    chosen = METHODS[method]
    _refuse_if_unsuitable(problem, chosen)
    return supervise(problem if chosen.uses_trucks else problem.without_trucks(), chosen.workers, control)


def _refuse_if_unsuitable(problem: NetworkProblem, method: Method) -> None:
    from solvers.network.time_expanded.limits import count_arcs, in_words, rules_beyond

    name, automatic = f'The method "{method.title}"', METHODS["auto"].title
    if not method.takes_every_rule and (rules := rules_beyond(problem)):
        raise UnsuitableMethodError(
            f"{name} cannot plan with {in_words(rules)}. Choose {automatic}, which takes every rule."
        )
    if method.most_arcs is not None and (arcs := count_arcs(problem)) > method.most_arcs:
        raise UnsuitableMethodError(
            f"{name} cannot hold a network this large: its freight could take about {round(arcs, -4):,} "
            f"different legs, and the limit is {method.most_arcs:,}. Choose {automatic}, or use longer "
            "intervals, fewer lanes or fewer shipments."
        )


def prepare(cancelled: Callable[[], bool] = never) -> None:
    """Compile the kernels into their cache, so that no solve has to. Waits while a child process does it."""
    with Children() as children:
        children.start("solvers.network.warm_up:work")
        for _, failure in children.messages(cancelled):
            raise ChildProcessError(failure.reason)
