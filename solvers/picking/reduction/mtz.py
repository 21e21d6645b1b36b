"""Solve the MTZ model by CBC, from a path that is at hand.

CBC is far too slow on the bare model. So the relaxation first gains the cuts that it violates, and loses the
arcs that can be in no shorter path. Neither changes the optimum. The rows (2.4) add nothing to a relaxation
without subtours, so they wait until CBC has to branch.
"""

import math
import time
from itertools import pairwise

import numpy as np

from solvers import cbc
from solvers.arrays import Floats, Ints
from solvers.child import Parent
from solvers.picking.branch_and_cut.separation import violated_cuts
from solvers.picking.messages import Bound, NodeOrder
from solvers.picking.reduction.model import PathModel

_ROUNDING = 1e-6
_CUTTING_SHARE = 0.7
"""The share of the time that may go to cuts."""
_PATIENCE = 15
"""Cutting ends after this many rounds in which the bound has not risen."""
_WORTH_REBUILDING = 0.3
"""The model is built anew once this share of its arcs can go."""


def work(parent: Parent, length: Floats, mate: Ints, start: list[int], ends_at: float, seed: int) -> None:
    """Solve the model in a child process, which is ended at `ends_at` on the clock of `time.time`.

    `start` is a path that the model allows, or empty. If the relaxation proves it, only bounds are sent.
    """
    paths = _tightened(parent, length, mate, start, ends_at, np.random.default_rng(seed % 2**64))
    if paths is None:
        return
    paths.number_places(start)
    paths.model.seed, paths.model.cuts = seed % 2**31, 0  # Its own cuts cost more than they add to these.
    verdict = cbc.solve(paths.model, cbc.seconds_until(ends_at))
    if verdict.has_solution:
        parent.send(NodeOrder(paths.path()))
    if verdict.bound is not None:
        parent.send(Bound(verdict.bound))


def _tightened(
    parent: Parent, length: Floats, mate: Ints, start: list[int], ends_at: float, random: np.random.Generator
) -> PathModel | None:
    """Return the model with cuts and without dear arcs, or None if its relaxation proves `start`."""
    cut_until = time.time() + _CUTTING_SHARE * (ends_at - time.time())
    cutoff = float(length[start[:-1], start[1:]].sum()) if start else math.inf
    length, paths, on_start = length.copy(), PathModel(length, mate), set(pairwise(start))
    highest, idle = 0.0, 0
    while idle < _PATIENCE and time.time() < cut_until and (bound := cbc.relax(paths.model)) is not None:
        parent.send(Bound(bound))
        if bound >= cutoff * (1 - _ROUNDING):
            return None
        highest, idle = (bound, 0) if bound > highest * (1 + _ROUNDING) else (highest, idle + 1)
        cuts = list(violated_cuts(paths.support(), random))
        idle += 0 if cuts else _PATIENCE
        # A path with an arc is longer than the relaxation by at least the arc's reduced cost.
        gap = cutoff * (1 + _ROUNDING) - bound
        dear = [arc for arc, taken in paths.arcs.items() if taken.rc > gap and arc not in on_start]
        if dear and (len(dear) > _WORTH_REBUILDING * len(paths.arcs) or idle >= _PATIENCE):
            length[tuple(np.transpose(dear))] = np.inf
            cuts, paths = paths.binding_cuts() + cuts, PathModel(length, mate)
        for cut in cuts:
            paths.add_cut(cut)
    return paths
