"""Pool the departures of each link that leave in the same block and, by truck, arrive in the same block."""

from typing import NamedTuple

import numpy as np

from solvers.arrays import Flags, Floats, Ints
from solvers.network.bounds.lagrangian.blocks import Blocks
from solvers.network.bounds.links import Links
from solvers.network.model.problem import NetworkProblem


class Services(NamedTuple):
    """Each service stands for all departures of a link from its `first` to its `last`."""

    link: Ints
    by_truck: Flags
    origin: Ints
    destination: Ints
    time: Ints
    rate: Floats
    first: Ints
    last: Ints
    block: Ints
    """The block in which it leaves."""
    blocks_to_arrive: Ints
    blocks_to_transfer: Ints
    """How many blocks later its freight is ready to travel on."""


def services_of(problem: NetworkProblem, links: Links, blocks: Blocks) -> Services:
    """List the services, by block and then by origin."""
    found = [np.zeros((3, 0), dtype=np.int64)]
    for time in np.unique(links.time):
        by_arrival = np.union1d(blocks.edges[:-1], (blocks.edges - time) % blocks.period)
        found.append(_pools(links, (links.time == time) & links.by_truck, by_arrival))
        found.append(_pools(links, (links.time == time) & ~links.by_truck, blocks.edges[:-1]))
    pools = np.hstack(found)
    link, first, last = pools.take(np.lexsort((links.origin[pools[0]], blocks.of(pools[1]))), axis=1)
    block, arrival = blocks.of(first), first + links.time[link]
    delay = np.array([hub.transfer_time for hub in problem.hubs], dtype=np.int64)[links.destination[link]]
    return Services(
        link=link,
        by_truck=links.by_truck[link],
        origin=links.origin[link],
        destination=links.destination[link],
        time=links.time[link],
        rate=links.rate[link],
        first=first,
        last=last,
        block=block,
        blocks_to_arrive=blocks.of(arrival) - block,
        blocks_to_transfer=blocks.of(arrival + delay) - block,
    )


def _pools(links: Links, chosen: Flags, cuts: Ints) -> Ints:
    """Give each chosen link with its first and last open departure from each cut to the next."""
    link, period = np.flatnonzero(chosen), links.is_open.shape[1]
    is_open, depart = links.is_open[link], np.arange(period, dtype=np.int32)
    first = np.minimum.reduceat(np.where(is_open, depart, period), cuts, axis=1)
    last = np.maximum.reduceat(np.where(is_open, depart, -1), cuts, axis=1)
    runs = last >= 0
    return np.array([link[np.nonzero(runs)[0]], first[runs], last[runs]])
