"""Compiled upkeep of the cheapest truck circulation while the trucks needed on a few slots change.

This is the successive shortest path method (Ahuja, Magnanti and Orlin, Network Flows, §9.7), restarted
from the last optimum and its node potentials. It gives up as soon as the cost is sure to pass a budget.
"""

from typing import NamedTuple

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.compiled import subroutine

_TIE = 1e-7


class Circulation(NamedTuple):
    tail: Ints
    head: Ints
    first_out: Ints
    moves_out: Ints
    """The moves that leave node `n` are `moves_out[first_out[n] : first_out[n + 1]]`."""
    first_in: Ints
    moves_in: Ints
    cost: Floats
    at_least: Floats
    """What the rules and the loads demand of each move."""
    at_most: Floats
    trucks: Floats
    potential: Floats
    surplus: Floats
    """Trucks that come to a node and do not leave it; zero everywhere once the circulation is balanced."""
    distance: Floats
    reached_by: Ints
    """For each node, the move on its shortest path, or its complement `~move` if that runs backwards."""
    frontier: Ints
    saved_trucks: Floats
    saved_potential: Floats
    """The last balanced state that was kept."""


@subroutine
def reduced_cost(circulation: Circulation, move: int) -> float:
    """Return the reduced cost: one more truck costs at least this, and one fewer saves at most this."""
    potential = circulation.potential
    return float(
        circulation.cost[move] + potential[circulation.tail[move]] - potential[circulation.head[move]]
    )


@subroutine
def require_trucks(circulation: Circulation, move: int, at_least: float) -> float:
    """Set a move's lower bound and put its trucks where their reduced cost wants them; return the cost."""
    reduced, before = reduced_cost(circulation, move), circulation.trucks[move]
    after = at_least if reduced > _TIE else max(before, at_least)
    if reduced < -_TIE and circulation.at_most[move] < np.inf:
        after = circulation.at_most[move]
    circulation.at_least[move], circulation.trucks[move] = at_least, after
    circulation.surplus[circulation.tail[move]] -= after - before
    circulation.surplus[circulation.head[move]] += after - before
    return float(reduced * (after - before))


@subroutine
def rebalance(circulation: Circulation, budget: float) -> float:
    """Send every surplus truck to a node that lacks one; return the cost, or infinity if above budget."""
    spent = 0.0
    for start in range(len(circulation.surplus)):
        while circulation.surplus[start] > 0:
            end = _nearest_deficit(circulation, start, budget - spent)
            if end < 0:
                return np.inf
            length = circulation.distance[end]
            spent += length * _send(circulation, start, end)
            for node in range(len(circulation.potential)):  # Trucks still astray pay for the new potentials.
                nearer = max(length - circulation.distance[node], 0.0)
                circulation.potential[node] -= nearer
                spent += nearer * circulation.surplus[node]
    return spent if spent <= budget else np.inf


@subroutine
def _nearest_deficit(c: Circulation, start: int, reach: float) -> int:
    """Dijkstra's method on reduced costs. A truck may also be taken off a move, which walks it backwards."""
    distance, potential = c.distance, c.potential
    for node in range(len(distance)):
        distance[node] = np.inf
    distance[start], c.frontier[0], waiting, nearest = 0.0, start, 1, -1
    while waiting:
        node = _pop_closest(c.frontier, waiting, distance)
        waiting -= 1
        here = distance[node]
        if here >= reach:
            break
        for position in range(c.first_out[node], c.first_out[node + 1]):
            move = c.moves_out[position]
            other = c.head[move]
            there = here + max(c.cost[move] + potential[node] - potential[other], 0.0)
            if there < min(reach, distance[other]) and c.trucks[move] < c.at_most[move]:
                waiting = _reach(c, waiting, other, there, move)
                if c.surplus[other] < 0:
                    reach, nearest = there, other
        for position in range(c.first_in[node], c.first_in[node + 1]):
            move = c.moves_in[position]
            if c.trucks[move] > c.at_least[move]:
                other = c.tail[move]
                there = here + max(potential[node] - potential[other] - c.cost[move], 0.0)
                if there < min(reach, distance[other]):
                    waiting = _reach(c, waiting, other, there, ~move)
                    if c.surplus[other] < 0:
                        reach, nearest = there, other
    return nearest


@subroutine
def _pop_closest(frontier: Ints, waiting: int, distance: Floats) -> int:
    """The frontier is short, so that scanning it beats a heap."""
    closest = 0
    for position in range(1, waiting):
        if distance[frontier[position]] < distance[frontier[closest]]:
            closest = position
    node, frontier[closest] = frontier[closest], frontier[waiting - 1]
    return int(node)


@subroutine
def _reach(c: Circulation, waiting: int, node: int, distance: float, move: int) -> int:
    if c.distance[node] == np.inf:
        c.frontier[waiting] = node
        waiting += 1
    c.distance[node], c.reached_by[node] = distance, move
    return waiting


@subroutine
def _send(c: Circulation, start: int, end: int) -> float:
    """Move as many trucks as can go along the path just found; return how many."""
    trucks, node = min(c.surplus[start], -c.surplus[end]), end
    while node != start:
        move = c.reached_by[node]
        if move >= 0:
            trucks, node = min(trucks, c.at_most[move] - c.trucks[move]), c.tail[move]
        else:
            trucks, node = min(trucks, c.trucks[~move] - c.at_least[~move]), c.head[~move]
    node = end
    while node != start:
        move = c.reached_by[node]
        if move >= 0:
            c.trucks[move] += trucks
            node = c.tail[move]
        else:
            c.trucks[~move] -= trucks
            node = c.head[~move]
    c.surplus[start] -= trucks
    c.surplus[end] += trucks
    return float(trucks)


@subroutine
def keep(circulation: Circulation) -> None:
    _copy(circulation.trucks, circulation.saved_trucks)
    _copy(circulation.potential, circulation.saved_potential)


@subroutine
def revert(circulation: Circulation) -> None:
    """Go back to the state last kept. The lower bounds are the caller's to put back."""
    _copy(circulation.saved_trucks, circulation.trucks)
    _copy(circulation.saved_potential, circulation.potential)
    for node in range(len(circulation.surplus)):
        circulation.surplus[node] = 0.0


@subroutine
def _copy(source: Floats, target: Floats) -> None:
    for position in range(len(source)):
        target[position] = source[position]
