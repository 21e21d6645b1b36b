"""Run the frontier dynamic program for one pick list.

A tour is a connected choice of edges, each taken once or twice, that gives every junction but the two
depots an even degree (Ratliff and Rosenthal, 1983). In each aisle it walks every edge once, or every edge
twice, or all but one twice.
"""

import math
from dataclasses import replace
from itertools import pairwise

import numpy as np

from solvers.arrays import Flags, Floats, Ints
from solvers.compiled import kernel
from solvers.control import Control
from solvers.picking.graph import Arcs, PickGraph
from solvers.picking.problem import Tour
from solvers.picking.sweep.plan import Plan, Sweep
from solvers.picking.sweep.states import CHOICES, ONCE, TWICE
from solvers.picking.walks import tour_along

_MIN_STRETCH_STATES = 100_000


def swept_tour(graph: PickGraph, sweep: Sweep, control: Control[Tour]) -> Tour | None:
    """A proven shortest tour, or None if the sweep was stopped or proved too large."""
    plan = sweep.plan(control)
    if plan is None:
        return None
    required = np.zeros(graph.node_count, dtype=np.bool_)
    required[graph.node] = required[graph.problem.start] = required[graph.problem.end] = True
    price, left_out = _price_choices(graph.arcs, graph.first_edge, plan.arc, required)
    choices = _best_choices(plan, price, control)
    if choices is None:
        return None
    passes = _edge_passes(graph.first_edge, plan.arc, choices, left_out)
    tour = tour_along(graph, _euler_path(graph.arcs, passes, graph.problem.start))
    return replace(tour, lower_bound=tour.length)


def _best_choices(plan: Plan, price: Floats, control: Control[Tour]) -> Ints | None:
    """The choice at each step of a shortest walk, or None if told to stop.

    The way out keeps only the first layer of each stretch of steps, and the way back computes the
    stretch again. That needs so little memory that it is hardly slower than keeping every layer.
    """
    start = plan.layer_start
    states = max(_MIN_STRETCH_STATES, math.isqrt(int(start[-1] * np.diff(start).max())))
    cuts = np.flatnonzero(np.diff(start[:-2] // states)) + 1
    stretches = list(pairwise([0, *cuts.tolist(), len(price)]))
    shortest = np.empty(max(start[end + 1] - start[first] for first, end in stretches))

    def advance(layer: Floats, first: int, end: int) -> Floats:
        shortest[: len(layer)] = layer
        _advance(plan, price, shortest, first, end)
        return shortest[start[end] - start[first] : start[end + 1] - start[first]]

    layers = [np.array([np.inf, 0.0])]
    for first, end in stretches[:-1]:
        layers.append(advance(layers[-1], first, end).copy())
        if control.should_stop():
            return None
    choices, state = np.empty(len(price), dtype=np.int64), 0
    for first, end in reversed(stretches):
        advance(layers.pop(), first, end)
        state = _trace_back(plan, price, shortest, first, end, state, choices)
        if first and control.should_stop():
            return None
    return choices


@kernel
def _price_choices(arcs: Arcs, first_edge: Ints, swept: Ints, required: Flags) -> tuple[Floats, Ints]:
    """For each step and choice, the length walked (infinite if it misses a pick) and the edge left out."""
    price = np.full((len(swept), CHOICES), np.inf)
    left_out = np.empty((len(swept), CHOICES), np.int64)
    for step in range(len(swept)):
        first, last = first_edge[swept[step] // 2], first_edge[swept[step] // 2 + 1] - 1
        length = 0.0
        for edge in range(first, last + 1):
            length += arcs.length[2 * edge]
        price[step, ONCE], price[step, TWICE] = length, 2 * length
        for edge in range(first, last + 1):
            at_from = edge > first or required[arcs.head[2 * first + 1]]
            at_to = edge < last or required[arcs.head[2 * last]]
            choice = at_to + 2 * at_from if swept[step] & 1 else at_from + 2 * at_to
            if 2 * (length - arcs.length[2 * edge]) < price[step, choice]:
                price[step, choice], left_out[step, choice] = 2 * (length - arcs.length[2 * edge]), edge
    return price, left_out


@kernel
def _advance(plan: Plan, price: Floats, shortest: Floats, first_step: int, end_step: int) -> None:
    """Fill in the shortest partial walk to each state. `shortest` begins with the layer of `first_step`."""
    _, layer_start, first_transition, source, target = plan
    base = layer_start[first_step]
    for step in range(first_step, end_step):
        before = shortest[layer_start[step] - base : layer_start[step + 1] - base]
        after = shortest[layer_start[step + 1] - base : layer_start[step + 2] - base]
        after[:] = np.inf
        for choice in range(CHOICES):
            length = price[step, choice]
            if length < np.inf:
                sources = source[first_transition[step, choice] : first_transition[step, choice + 1]]
                targets = target[first_transition[step, choice] :]
                for index in range(len(sources)):
                    if sources[index] >= len(before):
                        break
                    after[targets[index]] = min(after[targets[index]], before[sources[index]] + length)


@kernel
def _trace_back(
    plan: Plan, price: Floats, shortest: Floats, first_step: int, end_step: int, state: int, choices: Ints
) -> int:
    """Fill in the `choices` that lead through these steps to `state`. Returns the state they start from."""
    _, layer_start, first_transition, source, target = plan
    base = layer_start[first_step]
    for step in range(end_step - 1, first_step - 1, -1):
        before = shortest[layer_start[step] - base : layer_start[step + 1] - base]
        reached, choice, came_from = shortest[layer_start[step + 1] - base + state], -1, -1
        while came_from < 0:
            choice += 1
            if price[step, choice] < np.inf:
                sources = source[first_transition[step, choice] : first_transition[step, choice + 1]]
                targets = target[first_transition[step, choice] :]
                for index in range(len(sources)):
                    if (
                        targets[index] == state
                        and sources[index] < len(before)
                        and before[sources[index]] + price[step, choice] == reached
                    ):
                        came_from = sources[index]
                        break
        choices[step], state = choice, came_from
    return state


@kernel
def _edge_passes(first_edge: Ints, swept: Ints, choices: Ints, left_out: Ints) -> Ints:
    passes = np.zeros(first_edge[-1], np.int64)
    for step in range(len(swept)):
        for edge in range(first_edge[swept[step] // 2], first_edge[swept[step] // 2 + 1]):
            passes[edge] = 1 if choices[step] == ONCE else 2
        if choices[step] < ONCE:
            passes[left_out[step, choices[step]]] = 0
    return passes


@kernel
def _euler_path(arcs: Arcs, passes: Ints, start: int) -> Ints:
    """Hierholzer's method: a path from `start` that uses up all `passes`."""
    head, _, leaving, first_leaving = arcs
    path, trail = np.empty(2 * len(passes), np.int64), np.empty(2 * len(passes), np.int64)
    first, depth, node = len(path), 0, start
    while True:
        onward = -1
        for index in range(first_leaving[node], first_leaving[node + 1]):
            # An edge that is still to be walked twice goes first, so that side trips are made on the way.
            if passes[leaving[index] // 2] > (passes[onward // 2] if onward >= 0 else 0):
                onward = leaving[index]
        if onward >= 0:
            passes[onward // 2] -= 1
            trail[depth], depth, node = onward, depth + 1, head[onward]
        elif depth:
            first, depth = first - 1, depth - 1
            path[first], node = trail[depth], head[trail[depth] ^ 1]
        else:
            return path[first:]
