"""Every link and departure that each shipment could take, for networks in which they are few."""

from typing import NamedTuple

import numpy as np

from solvers.arrays import Ints
from solvers.network.bounds.links import Links
from solvers.network.bounds.windows import Windows, ranges

_MOST_CANDIDATES = 2_000_000
"""A shipment with more departures than this in its window is not even looked at."""


class Legs(NamedTuple):
    shipment: Ints
    """A place in the `Windows`."""
    link: Ints
    depart: Ints
    """The time of departure counts from 0, and may lie past the end of the period."""


def legs_of(links: Links, windows: Windows, waiting_is_free: bool, most: int) -> Legs | None:
    """List the legs, or return None if there are more than `most`.

    Where waiting is free, express need leave the origin only at once, and reach the destination only at
    the last moment.
    """
    found = [np.zeros((3, 0), dtype=np.int64)]
    is_used = links.is_open.any(axis=1)
    for shipment in range(len(windows.shipment)):
        first = windows.earliest_departure[shipment, links.origin]
        last = windows.latest_arrival[shipment, links.destination] - links.time
        link = np.flatnonzero((first <= last) & is_used)
        first, last = first[link], last[link]
        if waiting_is_free:
            express = ~links.by_truck[link]
            last = np.where(express & (links.origin[link] == windows.origin[shipment]), first, last)
            first = np.where(
                express & (links.destination[link] == windows.destination[shipment]), last, first
            )
        counts = (last - first + 1).astype(np.int64)
        if counts.sum() > _MOST_CANDIDATES:
            return None
        link, depart = np.repeat(link, counts), ranges(first.astype(np.int64), counts)
        legs = np.array([np.full(len(link), shipment), link, depart])
        found.append(legs[:, links.is_open[link, depart % links.is_open.shape[1]]])
        most -= found[-1].shape[1]
        if most < 0:
            return None
    return Legs(*np.hstack(found))
