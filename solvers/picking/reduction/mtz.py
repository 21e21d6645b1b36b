"""The model of Miller, Tucker and Zemlin as §2.5 of the thesis gives it, in python-mip."""

import time
from collections import defaultdict
from itertools import permutations

import mip
import networkx as nx
import numpy as np

from solvers import cbc
from solvers.arrays import Floats, Ints
from solvers.child import Parent
from solvers.picking.messages import Bound, NodeOrder

Arcs = dict[tuple[int, int], mip.Var]


def work(parent: Parent, length: Floats, mate: Ints, ends_at: float, seed: int) -> None:
    """Solve the model in a child process, which is ended at `ends_at` on the clock of `time.time`."""
    model, arcs = build_model(length, mate)
    model.seed = seed % 2**31

    cut_until = (time.time() + ends_at) / 2
    while time.time() < cut_until and (bound := cbc.relax(model)) is not None:
        parent.send(Bound(bound))
        if not _cut_subtours(model, arcs):
            break
    verdict = cbc.solve(model, cbc.seconds_until(ends_at))
    if verdict.has_solution:
        parent.send(NodeOrder(_path(arcs)))
    if verdict.bound is not None:
        parent.send(Bound(verdict.bound))


def _path(arcs: Arcs) -> list[int]:
    onward, path = dict(arc for arc, taken in arcs.items() if taken.x > 0.5), [0]
    for _ in onward:
        path.append(onward[path[-1]])
    return path


def _cut_subtours(model: mip.Model, arcs: Arcs) -> bool:
    """Cut off loops that the relaxation contains. Returns whether there were any.

    Every whole solution of the model keeps these cuts anyway. Without them CBC can need many seconds
    for fifteen picks.
    """
    last, used = max(head for _, head in arcs), nx.Graph()
    for (tail, head), taken in arcs.items():
        if (share := taken.x) > 1e-6:
            ends = tail, head % last  # The depots count as one.
            used.add_edge(*ends, weight=share + used.get_edge_data(*ends, {"weight": 0})["weight"])
    parts = list(nx.connected_components(used))
    if len(parts) == 1:
        border, sides = nx.stoer_wagner(used)
        parts = list(map(set, sides)) if border < 2 - 1e-3 else []
    for loop in (part for part in parts if 0 not in part):
        model += mip.xsum(arcs[arc] for arc in permutations(loop, 2) if arc in arcs) <= len(loop) - 1
    return bool(parts)


def build_model(length: Floats, mate: Ints) -> tuple[mip.Model, Arcs]:
    """Model a path from the first vertex to the last, over edges of finite `length`, with mates in a row."""
    model = cbc.new_model()
    model.threads = 1
    last = len(length) - 1
    arcs = {
        (tail, head): model.add_var(obj=float(length[tail, head]), var_type=mip.BINARY)  # (2.1)
        for tail, head in np.argwhere(np.isfinite(length)).tolist()
        if tail != last and head != 0 and head - tail != last
    }
    entering, leaving = defaultdict(list), defaultdict(list)
    for (tail, head), taken in arcs.items():
        entering[head].append(taken)
        leaving[tail].append(taken)
    for vertex in range(last):
        model += mip.xsum(entering[vertex + 1]) == 1  # (2.2)
        model += mip.xsum(leaving[vertex]) == 1  # (2.3)

    # The depots' places are fixed by (2.5) and (2.6), so (2.4) leaves them out.
    count = last - 1
    place = {vertex: model.add_var(lb=1, ub=count, var_type=mip.INTEGER) for vertex in range(1, last)}
    for (tail, head), taken in arcs.items():
        if tail in place and head in place:
            model += place[tail] - place[head] + count * taken <= count - 1  # (2.4)
    for vertex, other in enumerate(mate.tolist()):
        if vertex < other:
            model += arcs[vertex, other] + arcs[other, vertex] >= 1  # §2.4.1
    return model, arcs
