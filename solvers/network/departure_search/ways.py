"""The least time and price from every hub to every destination, which steer the search for routes."""

import numpy as np

from solvers.arrays import Flags, Floats
from solvers.network.departure_search.plan import state as record
from solvers.network.departure_search.plan.state import (
    NEVER,
    Records,
    records,
)
from solvers.network.model.problem import NetworkProblem


def ways_of(
    problem: NetworkProblem, hubs: Records, lanes: Records, is_driven: Flags
) -> tuple[Records, Records]:
    """Give the `ways` and the `choices` of a `State`."""
    by_truck = np.where(is_driven, lanes.unit_cost, np.inf)
    rate = np.minimum(by_truck, lanes.express_cost)
    in_full_trucks = np.minimum(by_truck + lanes.full_price * lanes.per_volume, lanes.express_cost)
    share = np.subtract(in_full_trucks, rate, out=np.full(len(lanes), np.inf), where=rate < np.inf)
    time = np.minimum(np.where(is_driven, lanes.time, NEVER), lanes.express_time)
    blocked = np.array([0.0 if hub.transfers else np.inf for hub in problem.hubs])

    ways = records((len(hubs), len(hubs)), record.WAY)
    ways.time = _on_arrival(lanes, time, hubs.transfer_time + blocked).clip(max=NEVER)
    ways.rate = _on_arrival(lanes, rate, hubs.handling_cost + blocked, at_start=hubs.handling_cost)
    ways.share = _on_arrival(lanes, share, blocked, at_start=np.zeros(len(hubs)))
    choices = records((len(hubs), len(lanes)), record.CHOICE)
    for destination, row in enumerate(choices):
        onward = ways[destination][lanes.destination]
        times = (time + onward.time).clip(max=NEVER)
        rates, shares = rate + onward.rate, share + onward.share
        order = np.lexsort((np.where(times < NEVER, rates + shares, np.inf), lanes.origin))
        row.lane, row.time, row.rate, row.share = order, times[order], rates[order], shares[order]
    return ways, choices


def _on_arrival(lanes: Records, on_lane: Floats, at_hub: Floats, at_start: Floats | None = None) -> Floats:
    """For `[destination, hub]`, the least sum over lanes and the hubs passed, this one included."""
    least = np.full((len(at_hub), len(at_hub)), np.inf)
    np.minimum.at(least, (lanes.origin, lanes.destination), on_lane)
    for via in range(len(at_hub)):
        np.minimum(least, least[:, via, None] + (at_hub[via] + least[via]), out=least)
    least += (at_hub if at_start is None else at_start)[:, None]
    np.fill_diagonal(least, 0)
    return least.T
