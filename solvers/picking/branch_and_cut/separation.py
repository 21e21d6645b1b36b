"""Find cuts that a fractional tour violates.

A domino-parity cut is violated when the slacks of its dominoes and the shares of its extra edges add up to
less than 1. Those edges, with the ones that join the dominoes' halves, must be the border of some handle.
That is a linear dependency modulo 2, so Gaussian elimination, lightest items first, finds such cuts. Unlike
Letchford's exact method it needs no planar graph; it can miss a cut, which only costs some branching.
"""

from typing import NamedTuple

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.compiled import kernel, subroutine
from solvers.picking.branch_and_cut.clusters import Clusters, Support, merged, toggle
from solvers.picking.branch_and_cut.cuts import HANDLE, MAX_DOMINOES, bit_count, coefficients, minimums

_TRIALS, _MERGES_PER_TRIAL = 4, 4
_CUTS_PER_TRIAL, _CUTS_PER_NODE = 150, 0.25
_MIN_VIOLATION = 0.01
_MAX_COSINE = 0.9
_NOISE, _JITTER = 0.6, 0.1


class _Items(NamedTuple):
    """What a domino-parity cut is put together from: dominoes, and extra edges."""

    source: Ints
    """For a domino its merge and its two clusters; for an edge -1 and twice its number."""
    weight: Floats
    cycles: Ints


def violated_cuts(support: Support, random: np.random.Generator) -> Ints:
    """Find strong and varied cuts. If the shares are whole and form several loops, at least one is found."""
    found = []
    for _ in range(_TRIALS):
        loudness = _NOISE * random.random((_MERGES_PER_TRIAL, 1))
        noises = loudness * random.random((_MERGES_PER_TRIAL, len(support.ends)))
        merges = [merged(support, noise) for noise in noises]
        parents = np.stack([merge.parent for merge in merges])
        found.append(_subtour_cuts(parents, np.stack([merge.border for merge in merges])))
        if len(support.tree) < support.nodes - 1:
            break
        items = _items(support, merges, random)
        found.append(_parity_cuts(support, parents, items, _odd_dependencies(items)))
    return _varied(np.concatenate(found), support)


def _subtour_cuts(parents: Ints, borders: Floats) -> Ints:
    """Make a cut for each cluster whose border is too light, and lighter than those of its parts."""
    lightest_part = np.full(borders.shape, 2.0)
    is_part = parents != np.arange(parents.shape[1])
    np.minimum.at(lightest_part, (is_part.nonzero()[0], parents[is_part]), borders[is_part])
    light = np.argwhere(borders < lightest_part - _MIN_VIOLATION)
    light = light[borders[light[:, 0], light[:, 1]].argsort(kind="stable")[:_CUTS_PER_TRIAL]]
    cuts = np.zeros((len(light), parents.shape[1] // 2, 2), np.int64)
    marks = np.zeros((parents.shape[1], 2), np.int64)
    for cut, (merge, cluster) in zip(cuts, light.tolist(), strict=True):
        marks[cluster, 0] = HANDLE
        _hand_down(parents[merge], marks, cut)
    return cuts


def _items(support: Support, merges: list[Clusters], random: np.random.Generator) -> _Items:
    """The distinct dominoes and the edges, roughly lightest first."""
    counts = [len(support.ends), *(len(merge.slack) for merge in merges)]
    edges = np.arange(len(support.ends)).repeat(2).reshape(-1, 2)
    pairs = np.concatenate([edges, *(merge.halves for merge in merges)])
    source = np.column_stack((np.arange(-1, len(merges)).repeat(counts), pairs))
    weight = np.concatenate([support.share, *(merge.slack for merge in merges)]).clip(0)
    cycles = np.concatenate([support.cycles, *(merge.cycles for merge in merges)])
    fingerprint = cycles @ (2 * random.integers(2**62, size=cycles.shape[1]) + 1)  # It may overflow.
    fingerprint += (source[:, 0] < 0) * random.integers(2**62)
    by_weight = np.lexsort((pairs[:, 1], weight.round(6)))
    distinct = by_weight[np.unique(fingerprint[by_weight], return_index=True)[1]]
    distinct = distinct[weight[distinct] < 1 - _MIN_VIOLATION]
    order = distinct[(weight[distinct] + _JITTER * random.random(len(distinct))).argsort()]
    return _Items(source[order], weight[order], cycles[order])


@kernel
def _odd_dependencies(items: _Items) -> Ints:
    """Light sets of items whose cycles cancel, with an odd number of dominoes. Rows end in -1."""
    source, weight, cycles = items
    words = cycles.shape[1]
    spare = 64 * words
    rows = np.zeros((spare + 1, 2 * words), np.int64)  # By pivot: the cycles, then the pivots summed.
    owner = np.full(spare, -1, np.int64)
    found, count = np.empty((_CUTS_PER_TRIAL, spare + 2), np.int64), 0
    for item in range(len(weight)):
        toggle(rows, spare, rows, spare)
        toggle(rows, spare, cycles, item)
        pivot = _reduce(rows, owner)
        if pivot >= 0:
            rows[spare, words + pivot // 64] ^= 1 << pivot % 64
            toggle(rows, pivot, rows, spare)
            owner[pivot] = item
            continue
        found[count, 0], size, total, dominoes = item, 1, weight[item], int(source[item, 0] >= 0)
        for pivot in range(spare):
            if rows[spare, words + pivot // 64] >> pivot % 64 & 1:
                found[count, size], size = owner[pivot], size + 1
                total += weight[owner[pivot]]
                dominoes += source[owner[pivot], 0] >= 0
        if dominoes % 2 and dominoes <= MAX_DOMINOES and total < 1 - _MIN_VIOLATION:
            found[count, size], count = -1, count + 1
            if count == len(found):
                break
    return found[:count]


@subroutine
def _reduce(rows: Ints, owner: Ints) -> int:
    """Clear the last row with the others. Returns the first bit that none can clear, or -1."""
    spare = len(owner)
    for pivot in range(spare):
        if rows[spare, pivot // 64] >> pivot % 64 & 1:
            if owner[pivot] < 0:
                return pivot
            toggle(rows, spare, rows, pivot)
    return -1


@kernel
def _parity_cuts(support: Support, parents: Ints, items: _Items, dependencies: Ints) -> Ints:
    """Mark the dominoes of each dependency, and find its handle by walking down the spanning tree."""
    cuts = np.zeros((len(dependencies), support.nodes, 2), np.int64)
    marks = np.zeros((len(parents), parents.shape[1], 2), np.int64)
    extra_in, placed_in = np.full(len(support.ends), -1, np.int64), np.full(support.nodes, -1, np.int64)
    for number in range(len(cuts)):
        cut, domino = cuts[number], HANDLE
        for item in dependencies[number]:
            if item < 0:
                break
            merge = items.source[item, 0]
            if merge < 0:
                extra_in[items.source[item, 1]] = number
            else:
                domino *= 2
                for half in range(2):
                    marks[merge, items.source[item, 1 + half], half] |= domino
        for merge in range(len(parents)):
            _hand_down(parents[merge], marks[merge], cut)
        placed_in[0] = number
        for edge in support.tree:
            known, new = support.ends[edge, 0], support.ends[edge, 1]
            if placed_in[new] == number:
                known, new = new, known
            joined = bit_count((cut[known, 0] ^ cut[new, 0]) & (cut[known, 1] ^ cut[new, 1]))
            cut[new, 0] |= (cut[known, 0] + joined + (extra_in[edge] == number)) & HANDLE
            placed_in[new] = number
    return cuts


@kernel
def _hand_down(parent: Ints, marks: Ints, cut: Ints) -> None:
    """Move the `marks` of the clusters to their nodes in `cut`."""
    for cluster in range(len(parent) - 1, -1, -1):
        for half in range(2):
            marks[cluster, half] |= marks[parent[cluster], half]
    for cluster in range(len(parent)):
        for half in range(2):
            if cluster < len(cut):
                cut[cluster, half] |= marks[cluster, half]
            marks[cluster, half] = 0


def _varied(cuts: Ints, support: Support) -> Ints:
    """The deepest cuts, without those that point almost the same way as a deeper one."""
    counts = coefficients(cuts, support.ends)
    violation = minimums(cuts) - counts @ support.share
    norm = np.sqrt((counts**2).sum(axis=1)) + 1e-6
    depth = np.where(violation > _MIN_VIOLATION, violation / norm, 0.0)
    direction = (counts / norm[:, None]).astype(np.float32)
    chosen: list[int] = []
    while depth.any() and len(chosen) < _CUTS_PER_NODE * support.nodes:
        chosen.append(int(depth.argmax()))
        depth[np.einsum("ij,j", direction, direction[chosen[-1]]) > _MAX_COSINE] = 0
        depth[chosen[-1]] = 0
    return cuts[chosen]
