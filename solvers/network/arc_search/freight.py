"""The freight's side of the compiled search: truckloads on arcs, and a journal to undo changes by."""

from typing import NamedTuple

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.compiled import subroutine
from solvers.random_numbers import below

LOAD_TOLERANCE = 1e-8
"""Fewer truckloads than this count as none."""

ENTRIES, UNLOADED, NOISE_OFFSET = range(3)


class Freight(NamedTuple):
    """The shipments' graphs and the truckloads on them. A *place* is a slot, a store or, last, express.

    Lists come in pairs: `arcs_in[first_in[n] : first_in[n + 1]]` are the arcs that enter node `n`.
    """

    slots: int
    fewest_trucks: Floats
    most_trucks: Floats
    """What the rules allow on each slot."""
    source: Ints
    sink: Ints
    first_out: Ints
    arcs_out: Ints
    first_in: Ints
    arcs_in: Ints
    first_user: Ints
    users: Ints
    """The arcs that need each place."""
    to_go: Floats
    """For each node, the least that a truckload can cost from there."""
    shipment: Ints
    tail: Ints
    head: Ints
    place: Ints
    rate: Floats
    """For each arc, the cost of a truckload."""
    flow: Floats
    load: Floats
    """The truckloads that each place holds."""
    spare: Floats
    """For each place, the space that counts as paid for and is not used."""
    price: Floats
    """For each place, the estimated cost of one more truck; infinite where there can be none."""


class Step(NamedTuple):
    """What one step of the search has done so far, and its scratch space."""

    counters: Ints
    """These count the `ENTRIES` in the journal, the shipments `UNLOADED`, and the step's `NOISE_OFFSET`."""
    arcs: Ints
    flow_before: Floats
    added: Floats
    """The journal consists of `arcs`, `flow_before` and `added`."""
    unloaded: Ints
    unrouted: Floats
    """The truckloads of each shipment that wait for a route."""
    route: Ints
    label: Floats
    reached_by: Ints
    noise: Floats
    """Random factors near 1, from which each step reads the prices' blur at an offset of its own."""


@subroutine
def any_of(first: Ints, items: Ints, owner: int) -> int:
    """A random item from an owner's list, which must not be empty."""
    return int(items[first[owner] + below(first[owner + 1] - first[owner])])


@subroutine
def any_loaded(flow: Floats, first: Ints, arcs: Ints, owner: int) -> int:
    """A random arc with freight on it from an owner's list, or -1."""
    chosen, seen = -1, 0
    for position in range(first[owner], first[owner + 1]):
        if flow[arcs[position]] > 0:
            seen += 1
            if seen == 1 or np.random.random() * seen < 1:
                chosen = arcs[position]
    return chosen


@subroutine
def add_to_route(freight: Freight, step: Step, length: int, truckloads: float) -> None:
    """Change the flow on the first `length` arcs of `step.route`."""
    for position in range(length):
        arc, entry = step.route[position], step.counters[ENTRIES]
        before = freight.flow[arc]
        after = before + truckloads if before + truckloads > LOAD_TOLERANCE / 10 else 0.0
        step.arcs[entry], step.flow_before[entry], step.added[entry] = arc, before, after - before
        step.counters[ENTRIES] += 1
        freight.flow[arc] = after
        freight.load[freight.place[arc]] += after - before
        freight.spare[freight.place[arc]] -= after - before


@subroutine
def added_cost(freight: Freight, step: Step) -> float:
    cost = 0.0
    for entry in range(step.counters[ENTRIES]):
        cost += freight.rate[step.arcs[entry]] * step.added[entry]
    return cost


@subroutine
def undo(freight: Freight, step: Step) -> None:
    for entry in range(step.counters[ENTRIES] - 1, -1, -1):
        arc = step.arcs[entry]
        freight.flow[arc] = step.flow_before[entry]
        freight.load[freight.place[arc]] -= step.added[entry]
        freight.spare[freight.place[arc]] += step.added[entry]
    for position in range(step.counters[UNLOADED]):
        step.unrouted[step.unloaded[position]] = 0.0
