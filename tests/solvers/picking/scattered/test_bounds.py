"""Branch and bound and the sharing of lengths, against brute force and against the subset bound."""

import threading
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import assume, given
from pytest import approx

from solvers.control import Control, never
from solvers.picking.scattered.branch_and_bound import tree
from solvers.picking.scattered.branch_and_bound.model import swept_sources
from solvers.picking.scattered.branch_and_bound.tree import BranchAndBound
from solvers.picking.scattered.prover import Prover
from solvers.picking.scattered.shared_length_bound import SharedLengthBound
from solvers.picking.scattered.subset_bound import MAX_CELLS, SubsetBound
from tests.solvers.picking import oracle
from tests.solvers.picking.floors import even_grid
from tests.solvers.picking.scattered.stocks import (
    assert_collects,
    prepared,
    shortest_length,
    spread,
    stocked_tangles,
)


def searched(problem, to_beat):
    """The finished search, and the bounds that it gave on the way."""
    search, bounds = BranchAndBound(swept_sources(problem, Control())), []
    while not bounds or not search.is_finished:
        search.advance(to_beat, should_stop=lambda: True)
        bounds.append(search.bound)
    return search, bounds


def with_split_lines(problem, seed):
    share = np.random.default_rng(seed).choice([1 / 3, 1 / 2, 1], len(problem.share))
    share[problem.fallback] = 1
    return replace(problem, share=share)


@given(stocked_tangles(quantities=True))
def test_branch_and_bound_finds_and_proves_the_shortest_tour(problem):
    assume(swept_sources(problem, Control()))
    shortest = shortest_length(problem)
    search, bounds = searched(problem, 2 * shortest + 1)
    assert [bounds[-1], max(bounds)] == approx([shortest] * 2, rel=1e-5, abs=1e-9)
    passed = search.take_found()
    assert problem.met_by(passed).all()
    assert oracle.shortest_length(problem.through(problem.fewest_of(passed))) == approx(shortest)


@pytest.mark.parametrize("seed", range(12))
def test_a_deep_tree_agrees_with_the_subset_bound(seed):
    problem = spread(even_grid(9, 2 + seed % 3), 7, 5, seed, end=seed % 2 * 7)
    instance, best = prepared(problem := with_split_lines(problem, seed))
    first_length = best.length
    SubsetBound(instance, best).tighten(MAX_CELLS, Control())
    assert best.is_proven
    for to_beat in (first_length, best.length * 1.001):
        assert max(searched(problem, to_beat)[1]) == approx(best.length)


def test_a_tree_that_outgrows_its_memory_ends_with_a_bound(monkeypatch):
    problem = spread(even_grid(12, 3), 30, 5)
    shortest = searched(problem, prepared(problem)[1].length)[0].bound
    monkeypatch.setattr(tree, "MAX_BYTES", 3000)
    assert shortest / 2 < searched(problem, shortest)[0].bound < shortest


@given(stocked_tangles(one_way=True, classes=True, quantities=True))
def test_shared_lengths_are_a_bound(problem):
    best = prepared(problem)[1]
    sharing = SharedLengthBound(best)
    for _ in range(3):
        sharing.advance(np.inf, never)
    assert sharing.bound <= shortest_length(problem) * (1 + 1e-9)


def test_shared_lengths_come_near_the_shortest_tour():
    problem = spread(even_grid(12, 4), 20, 3, end=5)
    best = prepared(problem)[1]
    sharing = SharedLengthBound(best)
    for _ in range(12):
        sharing.advance(np.inf, never)
    assert 0.9 < sharing.bound / searched(problem, best.length)[0].bound <= 1


@given(stocked_tangles(one_way=True, classes=True, quantities=True))
def test_the_prover_keeps_every_rule_and_tells_only_the_callers_thread(problem):
    best, threads = prepared(problem)[1], set()
    best._observer = lambda _tour: threads.add(threading.current_thread())
    prover = Prover(best, Control())
    with prover.at_work():
        pass
    prover.finish()
    assert_collects(problem, best.tour)
    assert (best.tour.lower_bound or 0) <= shortest_length(problem) * (1 + 1e-5)
    assert threads <= {threading.current_thread()}
