"""The ways to plan a network, and the one call that runs them. Importing this loads no solver."""

from collections.abc import Callable
from dataclasses import dataclass

from solvers import shipped
from solvers.cbc_support import require_cbc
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
    has_arc_flow_model: bool = False
    """If so, it refuses only the `rules_without_model`, and not all the `rules_beyond`."""
    most_arcs: int | None = None
    """The largest time-expanded network that it takes, so that it stays well under 2 GB of memory."""
    takes_any_network: bool = False
    """Whether it leaves its workers for the search on departures, where time expansion does not suit."""
    needs_cbc: bool = False


_MOST_NODES = 600
"""With more hubs × intervals, the relaxation spreads parts of trucks over the hours and guides badly."""
_MOST_ARCS, _MOST_ARCS_OF_TRUCKLOADS = 50_000, 200_000
_TRUCKLOAD_SHARE = 0.75
"""Shipments count as truckloads if on average they fill this share of a truck."""

_BRANCH_AND_PRICE = "solvers.network.branch_and_price.tree:work"

METHODS: dict[str, Method] = {
    method.name: method
    for method in (
        Method(
            "auto",
            "Automatic",
            "A plan within seconds, then cheaper plans and a tighter bound until time is up.",
            (_BRANCH_AND_PRICE, "solvers.network.arc_search.runs:work"),
            takes_any_network=True,
        ),
        Method(
            "milp",
            "Mixed-integer model",
            "Hands the whole model to a general solver. Proves small networks, stalls on large ones.",
            ("solvers.network.milp:work",),
            has_arc_flow_model=True,
            most_arcs=800_000,
            needs_cbc=True,
        ),
        Method(
            "branch-and-price",
            "Branch-and-price",
            "Works towards a proof, adding freight routes as they are needed. Good bounds on large networks.",
            (_BRANCH_AND_PRICE,),
            most_arcs=2_500_000,
        ),
        Method(
            "express-only",
            "Express only",
            "No trucks at all, whatever trips are fixed. It shows what trucks are worth.",
            ("solvers.network.branch_and_price.loading:work",),
            uses_trucks=False,
            takes_any_network=True,
        ),
    )
}


def solve(problem: NetworkProblem, method: str, control: Control[Plan]) -> Plan:
    """The best plan that the named method finds before it is stopped or has proven the optimum.

    Raises `ImpossibleError` if no plan exists (for express-only: none without trucks), and
    `NoPlanInTimeError` if it is stopped while that is still unknown. Both are in `causes`.
    Raises `UnsuitableMethodError` for a rule or a size that the method cannot take. The caller has seen to
    the limits of all methods, with `limits.refuse_if_too_large`.
    """
    from solvers.network import supervision
    from solvers.network.departure_search import supervision as on_departures

    require_solver(method)
    chosen = METHODS[method]
    if not chosen.uses_trucks:
        problem = problem.without_trucks()
    if chosen.takes_any_network and not suits_time_expansion(problem):
        return on_departures.supervise(problem, control, with_bound=chosen.uses_trucks)
    _refuse_if_unsuitable(problem, chosen)
    return supervision.supervise(problem, chosen.workers, control)


def suits_time_expansion(problem: NetworkProblem) -> bool:
    """Whether the methods on the time-expanded network take its rules, and beat the search on departures.

    They do on small networks, and on larger ones where the linear relaxation is a good guide: those whose
    shipments fill trucks by themselves.
    """
    from solvers.network.time_expanded.limits import count_arcs, rules_beyond

    if len(problem.hubs) * problem.intervals > _MOST_NODES or rules_beyond(problem):
        return False
    volume = sum(shipment.volume for shipment in problem.shipments)
    has_truckloads = volume >= _TRUCKLOAD_SHARE * problem.truckload * len(problem.shipments)
    return count_arcs(problem) <= (_MOST_ARCS_OF_TRUCKLOADS if has_truckloads else _MOST_ARCS)


def method_for_given_trips(problem: NetworkProblem) -> str:
    """With every trip fixed, branch-and-price has only a linear programme left, and solves it at its root."""
    return "branch-and-price" if suits_time_expansion(problem) else "auto"


def require_solver(method: str) -> None:
    """Raise `UnsuitableMethodError` if the method needs a solver that this installation lacks."""
    if METHODS[method].needs_cbc:
        require_cbc(METHODS[method].title, instead=METHODS["auto"].title)


def _refuse_if_unsuitable(problem: NetworkProblem, method: Method) -> None:
    from solvers.network.time_expanded.limits import count_arcs, in_words, rules_beyond, rules_without_model

    name, automatic = f'The method "{method.title}"', METHODS["auto"].title
    if rules := rules_without_model(problem) if method.has_arc_flow_model else rules_beyond(problem):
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
    """Compile the kernels into their cache, so that no solve has to. Waits while two processes do it."""
    if shipped.are_usable():
        return
    with Children() as children:
        children.start("solvers.network.warm_up:on_departures")
        children.start("solvers.network.warm_up:on_arcs_and_bounds")
        for _, failure in children.messages(cancelled):
            raise ChildProcessError(failure.reason)
