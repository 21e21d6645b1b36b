"""The largest network that any method plans, within about 2 GB of memory."""

from solvers.control import UnsuitableMethodError
from solvers.network.model.problem import NetworkProblem

MOST_HUBS = 300
MOST_LANES = 30_000
MOST_SHIPMENTS = 50_000
MOST_DEPARTURE_TIMES = 16_000_000
"""Lanes × intervals."""


def refuse_if_too_large(problem: NetworkProblem) -> None:
    hubs, lanes, shipments = len(problem.hubs), len(problem.lanes), len(problem.shipments)
    limits = (
        (hubs, MOST_HUBS, "hubs", "Merge small sites into their nearest hub"),
        (lanes, MOST_LANES, "lanes", "Delete the lanes between small hubs that lie far apart"),
        (shipments, MOST_SHIPMENTS, "shipments", "Merge shipments with the same hubs and window"),
        (lanes * problem.intervals, MOST_DEPARTURE_TIMES, "lanes × intervals", "Raise interval_minutes"),
    )
    for count, most, things, mend in limits:
        if count > most:
            raise UnsuitableMethodError(
                f"This network is too large to plan: it has {count:,} {things}, and the limit is {most:,}. "
                f"{mend}, or plan one region at a time."
            )
