"""Residual-capacity cuts over sets of slots: the last truck of a group is paid for in full.

Take some slots, and shipments of `D` truckloads in all, which fill `n` trucks and a remainder `r` of one
more. If no route is counted twice, the truckloads of those shipments on those slots are at most
`n + r * (trucks - n)`. One slot and one small shipment give the strong linking row; the slots out of a
hub give the rounded cut-set. The rows are on arcs, so pricing carries them as costs.
"""

from collections import deque
from collections.abc import Iterable

import numpy as np
from scipy import sparse

from solvers.arrays import Floats, Ints
from solvers.network.branch_and_price import cut_search
from solvers.network.branch_and_price.cut_search import LARGEST_SET, Point, Rides, Tally
from solvers.network.model.truck_graph import fastest_times
from solvers.network.time_expanded.network import SHARE_TOLERANCE, Network
from solvers.network.time_expanded.rows import Rows

_WORTHWHILE = 1e-3
_REMEMBERED = 600
"""Sets of earlier cuts, near which the next solution tends to break another."""
_OVERLAP = 2
"""A cut is passed over if its slots are, on average, in this many cuts of the same round."""


class Separator:
    def __init__(self, network: Network) -> None:
        self._network = network
        links = network.links
        self._fastest = fastest_times(len(network.problem.hubs), links.origin, links.destination, links.time)
        self._rides = self._rides_of(np.flatnonzero(network.slot >= 0))
        self._tally = Tally(
            shipments=np.zeros(len(network.size), dtype=np.int64),
            share=np.zeros(len(network.size)),
            last_ride=np.full(len(network.size), -1),
            ride_before=np.zeros_like(self._rides.arc),
            seen=np.zeros(network.trucks.slots, dtype=np.int64),
            visit=np.zeros(1, dtype=np.int64),
        )
        self._recent: deque[tuple[int, ...]] = deque(maxlen=_REMEMBERED)

    def cuts(self, flow: Floats, trucks: Floats, most: int) -> Rows:
        """Up to `most` inequalities that this solution breaks, the worst first."""
        network = self._network
        flow = np.where(flow > SHARE_TOLERANCE, flow, 0)
        rides = self._rides_of(np.flatnonzero((flow > 0) & (network.slot >= 0)))
        groups = self._groups(rides)
        neighbours = (groups.T @ groups).tocsr()
        point = Point(
            rides,
            flow[rides.arc],
            trucks[: network.trucks.slots].copy(),
            network.size,
            neighbours.indptr.astype(np.int64),
            neighbours.indices.astype(np.int64),
        )
        sets, counts = _seeds(groups, point.trucks, self._recent)
        scores = np.empty(len(sets))
        cut_search.climb(point, self._tally, sets, counts, scores)
        chosen = _choose(sets, counts, scores, most, network.trucks.slots)
        self._recent.extend(chosen)
        return self._rows([np.array(slots) for slots in chosen], flow, trucks)

    def _rides_of(self, arcs: Ints) -> Rides:
        network, links = self._network, self._network.links
        arcs = arcs[np.argsort(network.slot[arcs], kind="stable")]
        link, depart = network.link[arcs], network.depart[arcs]
        first = np.searchsorted(network.slot[arcs], np.arange(network.trucks.slots + 1))
        ends = links.origin[link], links.destination[link]
        return Rides(
            first, arcs, network.shipment[arcs], *ends, depart, depart + links.time[link], self._fastest
        )

    def _groups(self, rides: Rides) -> sparse.csr_array:
        """Rows of loaded slots that leave or arrive together, or among which one shipment chooses."""
        graph, slot = self._network.trucks, self._network.slot[rides.arc]
        hubs = len(self._fastest)
        keys = [
            graph.tail[slot],
            graph.head[slot],
            rides.shipment,
            rides.shipment * hubs + rides.origin,
            rides.shipment * hubs + rides.destination,
            rides.shipment * graph.nodes + graph.depart[slot],
        ]
        blocks = []
        for key in keys:
            names, group = np.unique(key, return_inverse=True)
            blocks.append(sparse.csr_array((np.ones(len(slot)), (group, slot)), (len(names), graph.slots)))
        return sparse.vstack(blocks, format="csr")

    def _rows(self, sets: list[Ints], flow: Floats, trucks: Floats) -> Rows:
        network = self._network
        on_arcs, on_moves, limits = [], [], []
        counted = np.empty_like(self._rides.arc)
        for slots in sets:
            arcs = counted[: cut_search.count_arcs(self._rides, flow, self._tally, slots, counted)]
            shipment = network.shipment[arcs]
            inside = np.bincount(shipment, flow[arcs], len(network.size)) > trucks[slots].sum() % 1
            arcs = arcs[inside[shipment]]
            full, remainder = divmod(network.size[inside].sum(), 1)
            scale = 1 / max(remainder, 0.05)
            on_arcs.append((arcs, scale * network.size[network.shipment[arcs]]))
            slots = np.unique(network.slot[arcs])
            on_moves.append((slots, np.full(len(slots), -scale * remainder)))
            limits.append(scale * full * (1 - remainder))
        return Rows(_matrix(on_arcs, network.arcs), _matrix(on_moves, network.trucks.moves), np.array(limits))


def _seeds(groups: sparse.csr_array, trucks: Floats, known: Iterable[tuple[int, ...]]) -> tuple[Ints, Ints]:
    """Where the search starts: at the known sets, and at each slot or group with a fraction of a truck."""
    fractional = np.abs(trucks - np.rint(trucks)) > 1e-4
    seeds = {(slot,) for slot in groups.indices[fractional[groups.indices]].tolist()} | set(known)
    members, first = groups.indices.tolist(), groups.indptr.tolist()
    seeds |= {
        tuple(members[first[g] : first[g + 1]][:LARGEST_SET]) for g in np.flatnonzero(groups @ fractional)
    }
    sets = np.zeros((len(seeds), LARGEST_SET), dtype=np.int64)
    for row, seed in zip(sets, seeds, strict=True):
        row[: len(seed)] = seed
    return sets, np.array([len(seed) for seed in seeds], dtype=np.int64)


def _choose(sets: Ints, counts: Ints, scores: Floats, most: int, slots: int) -> list[tuple[int, ...]]:
    """The best sets, spread over the network."""
    chosen: dict[tuple[int, ...], None] = {}
    uses = np.zeros(slots)
    for number in np.argsort(-scores):
        if scores[number] < _WORTHWHILE or len(chosen) >= most:
            break
        members = sorted(sets[number, : counts[number]].tolist())
        if tuple(members) not in chosen and uses[members].mean() < _OVERLAP:
            chosen[tuple(members)] = None
            uses[members] += 1
    return list(chosen)


def _matrix(rows: list[tuple[Ints, Floats]], width: int) -> sparse.csr_array:
    if not rows:
        return sparse.csr_array((0, width))
    columns, values = zip(*rows, strict=True)
    first = np.cumsum([0, *map(len, columns)])
    return sparse.csr_array((np.concatenate(values), np.concatenate(columns), first), (len(rows), width))
