"""What cannot be planned for uncertain demand, refused before any memory is spent on it."""

from solvers.control import UnsuitableMethodError
from solvers.network.model.problem import NetworkProblem
from solvers.network.time_expanded.limits import Rule, count_arcs, in_words, rules_beyond

MOST_ARCS = 750_000
"""The largest network for the mean volumes. Several processes each hold it several times."""
MOST_STACKED_ARCS = 1_200_000
"""The largest extensive form that is handed whole to a solver."""
MOST_VOLUMES = 300_000
"""The most scenarios × shipments. The result has the flows of each."""

_WAYS_ROUND = {
    Rule.WHOLE_SHIPMENTS: "set split to yes, in the settings and for every shipment",
    Rule.TRUCK_TYPES: "keep one row under truck_types",
    Rule.WEIGHT: "clear max_weight under truck_types",
    Rule.AVAILABLE: "clear available under truck_types",
    Rule.LANE_CAPACITY: "clear truck_capacity under lanes",
}
_AS_LISTED = (
    "Or plan for the listed volumes: clear the settings spread_percent, drawn_scenarios and replications, "
    "and the scenarios table."
)


def refuse_if_unsuitable(mean: NetworkProblem, scenarios: int) -> None:
    """Raise `UnsuitableMethodError` unless so many scenarios around these mean volumes can be planned for.

    A scenario's freight is sent by a linear programme, so the rules are those of branch-and-price.
    """
    if rules := rules_beyond(mean):
        ways = "; ".join(_WAYS_ROUND[rule] for rule in rules)
        raise UnsuitableMethodError(
            f"Uncertain demand cannot be planned with {in_words(rules)}. To go on, {ways}. {_AS_LISTED}"
        )
    if (arcs := count_arcs(mean)) > MOST_ARCS:
        raise UnsuitableMethodError(
            f"This network is too large for uncertain demand: its freight could take about "
            f"{round(arcs, -4):,} different legs, and the limit is {MOST_ARCS:,}. To go on, raise "
            f"interval_minutes, or use fewer lanes or shipments. {_AS_LISTED}"
        )
    if scenarios > most_scenarios(mean):
        raise UnsuitableMethodError(
            f"{scenarios:,} scenarios are too many for {len(mean.shipments):,} shipments. To go on, plan for "
            f"at most {most_scenarios(mean):,}, under drawn_scenarios or in the scenarios table."
        )


def refuse_large_extensive_form(mean: NetworkProblem, scenarios: int) -> None:
    """Raise `UnsuitableMethodError` if the model of all scenarios at once would take too much memory."""
    if scenarios * count_arcs(mean) > MOST_STACKED_ARCS:
        raise UnsuitableMethodError(
            f'The method "Mixed-integer model" cannot hold {scenarios:,} scenarios of a network this large. '
            "Choose Automatic, or plan for fewer scenarios."
        )


def most_scenarios(problem: NetworkProblem) -> int:
    return MOST_VOLUMES // max(len(problem.shipments), 1)
