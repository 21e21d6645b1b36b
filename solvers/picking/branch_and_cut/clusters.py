"""Merge the nodes of a fractional tour into ever larger clusters, keeping their borders light.

A cluster whose border weighs less than 2 is a subtour. Two neighbouring clusters are a domino.
"""

from typing import NamedTuple

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.compiled import kernel, subroutine

_MAX_SLACK = 0.8
_DOMINOES_PER_EDGE = 6


class Support(NamedTuple):
    """The edges that a fractional tour uses."""

    nodes: int
    ends: Ints
    share: Floats
    tree: Ints
    """The edges of a spanning tree, each after the one that leads to it."""
    cycles: Ints
    """For each edge, the tree's fundamental cycles through it, as a row of 64-bit words.

    Some edges are the border of a set of nodes exactly if their rows cancel out under exclusive or.
    """


class Clusters(NamedTuple):
    """The nodes come first, and each later cluster is the union of two earlier ones."""

    parent: Ints
    """The cluster that each is merged into; itself if there is none."""
    border: Floats
    halves: Ints
    """The two clusters of each domino."""
    slack: Floats
    """The amount by which each domino's edges weigh more than 3."""
    cycles: Ints
    """The rows of the edges that join each domino's halves, combined."""


def support_of(nodes: int, ends: Ints, share: Floats) -> Support:
    return Support(nodes, ends, share, *_cycle_space(nodes, ends))


@kernel
def _cycle_space(nodes: int, ends: Ints) -> tuple[Ints, Ints]:
    """The `tree` and `cycles` of a support. If that is not connected, the tree spans node 0's part."""
    tree, child = np.empty(nodes, np.int64), np.empty(nodes, np.int64)
    reached, in_tree = np.zeros(nodes, np.int64), np.zeros(len(ends), np.int64)
    reached[0], size, before = 1, 0, -1
    while size > before:
        before = size
        for edge in range(len(ends)):
            if reached[ends[edge, 0]] != reached[ends[edge, 1]]:
                tree[size], child[size] = edge, ends[edge, reached[ends[edge, 0]]]
                reached[child[size]] = in_tree[edge] = 1
                size += 1

    words = (len(ends) - size) // 64 + 1
    cycles, below, cycle = np.zeros((len(ends), words), np.int64), np.zeros((nodes, words), np.int64), 0
    for edge in range(len(ends)):
        if not in_tree[edge]:
            cycles[edge, cycle // 64] = 1 << cycle % 64
            toggle(below, ends[edge, 0], cycles, edge)
            toggle(below, ends[edge, 1], cycles, edge)
            cycle += 1
    for index in range(size - 1, -1, -1):
        edge = tree[index]
        toggle(cycles, edge, below, child[index])
        toggle(below, ends[edge, 0] + ends[edge, 1] - child[index], cycles, edge)
    return tree[:size], cycles


def merged(support: Support, noise: Floats) -> Clusters:
    """Always merge the neighbours whose union has the lightest border, give or take each edge's `noise`."""
    size, room = 2 * support.nodes, _DOMINOES_PER_EDGE * len(noise)
    cycles = np.zeros((room, support.cycles.shape[1]), np.int64)
    clusters = Clusters(
        np.arange(size), np.full(size, 2.0), np.empty((room, 2), np.int64), np.empty(room), cycles
    )
    links = support.ends.copy(), support.share.copy(), support.cycles.copy(), noise
    count = _merge(*links, clusters, np.full(size, -1))
    return Clusters(*clusters[:2], clusters.halves[:count], clusters.slack[:count], cycles[:count])


@kernel
def _merge(ends: Ints, share: Floats, cycles: Ints, noise: Floats, clusters: Clusters, link_to: Ints) -> int:
    """Fill in `clusters`, using up the links between them. Returns the number of dominoes."""
    parent, border, halves, slack, domino_cycles = clusters
    nodes, links, dominoes = len(parent) // 2, len(ends), 0
    for new in range(nodes, 2 * nodes - 2):
        best, least = -1, np.inf
        for link in range(links):
            one, other = ends[link, 0], ends[link, 1]
            union = border[one] + border[other] - 2 * share[link]
            if union + noise[link] < least:
                best, least = link, union + noise[link]
            is_new = new == nodes or other == new - 1
            if is_new and union + share[link] - 3 < _MAX_SLACK and dominoes < len(slack):
                halves[dominoes, 0], halves[dominoes, 1] = one, other
                slack[dominoes] = union + share[link] - 3
                toggle(domino_cycles, dominoes, cycles, link)
                dominoes += 1
        if best < 0:
            break
        parent[ends[best, 0]] = parent[ends[best, 1]] = new
        border[new] = least - noise[best]
        links = _relink(ends, share, cycles, noise, links, parent, new, link_to)
    return dominoes


@subroutine
def _relink(
    ends: Ints, share: Floats, cycles: Ints, noise: Floats, links: int, parent: Ints, new: int, link_to: Ints
) -> int:
    """Lead the links of its two parts to the `new` cluster, one from each neighbour. Returns their number."""
    link = 0
    while link < links:
        one, other = parent[ends[link, 0]], parent[ends[link, 1]]
        if max(one, other) < new:
            link += 1
            continue
        neighbour = min(one, other)
        twin = link_to[neighbour]
        has_twin = 0 <= twin < link and ends[twin, 0] == neighbour and ends[twin, 1] == new
        if neighbour < new and not has_twin:
            ends[link, 0], ends[link, 1], link_to[neighbour] = neighbour, new, link
            link += 1
            continue
        if has_twin:
            share[twin] += share[link]
            toggle(cycles, twin, cycles, link)
        links -= 1
        ends[link, 0], ends[link, 1] = ends[links, 0], ends[links, 1]
        share[link], noise[link] = share[links], noise[links]
        for word in range(cycles.shape[1]):
            cycles[link, word] = cycles[links, word]
    return links


@subroutine
def toggle(target: Ints, row: int, source: Ints, source_row: int) -> None:
    for word in range(source.shape[1]):
        target[row, word] ^= source[source_row, word]
