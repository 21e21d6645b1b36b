"""What cannot be planned for uncertain demand, refused before any memory is spent on it."""

from solvers.control import UnsuitableMethodError
from solvers.network.model.problem import NetworkProblem
from solvers.network.time_expanded.limits import count_arcs, in_words, rules_beyond

MOST_ARCS = 750_000
"""The largest time-expanded network for the mean volumes. Several processes each hold it several times."""
MOST_STACKED_ARCS = 1_200_000
"""The largest extensive form that is handed whole to a solver."""
MOST_VOLUMES = 300_000
"""The most scenarios × shipments. The result has the flows of each."""


def refuse_too_many(problem: NetworkProblem, scenarios: int) -> None:
    """Raise `UnsuitableMethodError` unless the plans of so many scenarios fit in memory."""
    if scenarios > most_scenarios(problem):
        raise UnsuitableMethodError(
            f"{scenarios:,} scenarios are too many for {len(problem.shipments):,} shipments. To go on, plan "
            f"for at most {most_scenarios(problem):,}, under drawn_scenarios or in the scenarios table."
        )


def refuse_for_branch_and_price(mean: NetworkProblem) -> None:
    """It sends a scenario's freight by a linear programme, on the time-expanded network."""
    name = 'The method "Branch-and-price"'
    if rules := rules_beyond(mean):
        raise UnsuitableMethodError(
            f"{name} cannot plan with {in_words(rules)}. Choose Automatic, which takes every rule."
        )
    if (arcs := count_arcs(mean)) > MOST_ARCS:
        raise UnsuitableMethodError(
            f"{name} cannot hold scenarios of a network this large: its freight could take about "
            f"{round(arcs, -4):,} different legs, and the limit is {MOST_ARCS:,}. Choose Automatic."
        )


def refuse_large_extensive_form(mean: NetworkProblem, scenarios: int) -> None:
    """Raise `UnsuitableMethodError` if the model of all scenarios at once would take too much memory."""
    if scenarios * count_arcs(mean) > MOST_STACKED_ARCS:
        raise UnsuitableMethodError(too_many_for_milp(scenarios))


def too_many_for_milp(scenarios: int) -> str:
    return (
        f'The method "Mixed-integer model" cannot hold {scenarios:,} scenarios of a network this large. '
        "Choose Automatic, or plan for fewer scenarios."
    )


def most_scenarios(problem: NetworkProblem) -> int:
    return MOST_VOLUMES // max(len(problem.shipments), 1)
