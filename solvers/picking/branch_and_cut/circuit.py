"""A pick list as a symmetric travelling salesman problem in which some edges are compulsory.

Each run of stops becomes two nodes joined by a compulsory edge, and so do the end and the start depot.
Where direction matters, a run's way out is joined only to other runs' ways in (Jonker and Volgenant, 1983).
Where it does not, a single stop needs only one node.
"""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from solvers.arrays import Flags, Floats, Ints
from solvers.picking.graph import ANY_TIME
from solvers.picking.stops import Stops
from solvers.picking.vertex_reduction import runs_of

_DECIMALS = 1000
"""Lengths that are whole thousandths count as whole numbers."""


@dataclass(frozen=True, eq=False)
class Circuit:
    """The nodes are numbered along a tour that can be walked. Node 0 is the start depot."""

    stops: int
    directed: bool
    """In a directed circuit, odd nodes are ways in and even ones ways out."""
    runs: list[Ints]
    """The stops that each node leads into: its run, beginning at its own end."""
    mate: Ints
    """The other end of each node's run; itself if there is only one."""
    ends: Ints
    """The nodes of each edge, shape (edges, 2), the lower one first."""
    length: Floats
    step: float
    """The lengths of any two tours differ by a multiple of this. It is zero if nothing is known."""

    def __len__(self) -> int:
        return len(self.mate)

    @property
    def compulsory(self) -> Flags:
        return np.asarray(self.mate[self.ends[:, 0]] == self.ends[:, 1])

    def shares_of_steps(self, edges: Ints, share: Floats) -> Floats:
        """From each stop to each other, how much of that step a fractional tour takes."""
        shares = np.zeros((self.stops, self.stops))
        free = self.mate[self.ends[edges, 0]] != self.ends[edges, 1]
        ends, stop = self.ends[edges[free]], np.array([run[0] for run in self.runs])
        for tail, head in (ends.T, ends.T[::-1]):
            allowed = tail % 2 == 0 if self.directed else slice(None)
            shares[stop[tail[allowed]], stop[head[allowed]]] = share[free][allowed]
        for run in self.runs:
            shares[run[:-1], run[1:]] = 1
        if self.mate[0] == 0:
            shares[:, -1] = shares[:, 0]
        return shares

    def order_along(self, ends: Ints) -> Ints | None:
        """The order of the stops on these edges, two at each node, or None if they form several loops."""
        neighbours = ends[:, ::-1].ravel()[ends.ravel().argsort()].reshape(-1, 2).tolist()
        nodes = [int(self.mate[0]) or neighbours[0][0], 0]
        while (onward := sum(neighbours[nodes[-1]]) - nodes[-2]) != 0:
            nodes.append(onward)
        if len(nodes) <= len(self):
            return None
        entered = [node for before, node in pairwise(nodes[1:]) if self.mate[node] != before]
        inner = [self.runs[node] for node in entered if node != self.mate[0]]
        return np.concatenate([[0], *inner, [self.stops - 1]]).astype(np.int64)


def node_count(stops: Stops) -> float:
    """The size of the circuit. Infinite if only some picks have a class, which edges cannot express."""
    if stops.graph.has_stages and (stops.stage[1:-1] == ANY_TIME).any():
        return np.inf
    return len(_nodes(stops, np.arange(len(stops)))[1])


def circuit_of(stops: Stops, distances: Floats, order: Ints) -> Circuit:
    runs, mate = _nodes(stops, order.argsort())
    stop = np.array([run[0] for run in runs])
    between = distances[stop][:, stop]
    if _has_direction(stops):
        between = _out_to_in(between, stops.stage[stop])
    for node in np.flatnonzero(mate > np.arange(len(mate))):
        run = runs[node]
        between[node, mate[node]] = distances[run[:-1], run[1:]].sum()
    ends = np.argwhere(np.triu(np.isfinite(between), 1)).copy()
    length = between[ends[:, 0], ends[:, 1]]
    return Circuit(len(stops), _has_direction(stops), runs, mate, ends, length, _common_step(distances))


def _has_direction(stops: Stops) -> bool:
    return stops.graph.has_stages or stops.graph.problem.layout.is_directed


def _nodes(stops: Stops, position: Ints) -> tuple[list[Ints], Ints]:
    """The `runs` and `mate` of a circuit."""
    directed, last = _has_direction(stops), len(stops) - 1
    whole = list(np.arange(1, last)[:, None]) if stops.graph.has_stages else runs_of(stops)
    runs, mate = [np.array([0])], [0]
    for run in sorted(whole, key=lambda run: position[run].min()):
        sides = [run, run[::-1]] if directed or len(run) > 1 else [run]
        mate += reversed(range(len(runs), len(runs) + len(sides)))
        runs += sides
    if directed or stops.node[0] != stops.node[last]:
        mate[0] = len(runs)
        mate.append(0)
        runs.append(np.array([last]))
    return runs, np.array(mate)


def _out_to_in(between: Floats, stage: Ints) -> Floats:
    """Keep the ways from an even node to an odd one that stay in their stage or go on to the next."""
    allowed = np.zeros(between.shape, dtype=np.bool_)
    allowed[::2, 1::2] = True
    if stage.max() > ANY_TIME:
        rank = np.unique(np.append(stage[:-1], stage.max() + 1), return_inverse=True)[1]
        allowed &= np.isin(rank - rank[:, None], (0, 1))
    one_way = np.where(allowed, between, np.inf)
    return np.minimum(one_way, one_way.T)


def _common_step(distances: Floats) -> float:
    """The greatest common divisor of the detours, which on a grid of whole numbers is usually 2.

    A tour's length is the way from depot to depot plus what each step adds to the way from the start.
    """
    detours = (distances[0, :, None] + distances - distances[0])[np.isfinite(distances)] * _DECIMALS
    whole = detours.round()
    if np.abs(detours - whole).max() > 1e-6 or whole.max() > 2**40:
        return 0.0
    return int(np.gcd.reduce(whole.astype(np.int64))) / _DECIMALS
