"""Each exact method against brute force, starting from the fallback so that the search cannot help it."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from pytest import approx

from solvers.control import Control
from solvers.picking.messages import Bound, NodeOrder
from solvers.picking.methods import solve_scattered
from solvers.picking.scattered.subset_bound import MAX_CELLS, SubsetBound
from solvers.picking.scattered.thesis import models
from solvers.picking.scattered.thesis.run_model import model_input
from tests.solvers.picking import oracle
from tests.solvers.picking.scattered.stocks import assert_collects, prepared, shortest_length, stocked_tangles

ANYTHING = stocked_tangles(one_way=True, classes=True, quantities=True)


class Mailbox(list):
    send = list.append

    def last(self, kind):
        return [message for message in self if isinstance(message, kind)][-1]


@given(ANYTHING)
def test_auto_proves_the_shortest_tour(problem):
    seen, shortest = [], shortest_length(problem)
    tour = solve_scattered(problem, "auto", Control(observer=seen.append))
    assert (tour.length, tour.lower_bound) == approx((shortest, shortest))
    for each in seen:
        assert_collects(problem, each)
        assert (each.lower_bound or 0) <= shortest * (1 + 1e-5)


@given(ANYTHING)
def test_the_subset_bound_alone_finds_and_proves_it(problem):
    instance, best = prepared(problem)
    SubsetBound(instance, best).tighten(MAX_CELLS, Control())
    assert_collects(problem, best.tour)
    assert (best.length, best.tour.lower_bound) == approx((shortest_length(problem),) * 2)


@given(ANYTHING)
def test_distances_are_shortest_paths(problem):
    (instance, _), places = prepared(problem), problem.places
    points = [*(oracle.point(places.layout, *pick.point) for pick in places.picks), places.start, places.end]
    between = oracle.distances(places)
    expected = [[between[here].get(there, instance.no_way) for there in points] for here in points]
    assert instance.leaving == approx(np.array(expected), rel=1e-6, abs=1e-9)


@pytest.mark.parametrize("name", ["gtsp-dfj", "gtsp-cluster-mtz", "gtsp-mtz"])
@settings(max_examples=settings.default.max_examples // 3)
@given(problem=stocked_tangles(one_way=True))
def test_the_models_find_and_prove_it(name, problem):
    (instance, best), mail, shortest = prepared(problem), Mailbox(), shortest_length(problem)
    models.work(mail, name, *model_input(instance), (best.sources + 1).tolist(), math.inf, 0)
    assert best.tour_through(np.array(mail.last(NodeOrder).nodes) - 1).length == approx(shortest)
    assert mail.last(Bound).value == approx(shortest, rel=1e-5, abs=1e-6)


@pytest.mark.parametrize("name", ["gtsp-dfj", "gtsp-cluster-mtz", "gtsp-mtz"])
def test_a_model_that_runs_out_of_time_claims_no_proof(name, monkeypatch):
    monkeypatch.setattr(models.cbc, "seconds_until", lambda _: 1e-9)
    distances, mail = np.random.default_rng(0).uniform(1, 9, (13, 13)), Mailbox()
    models.work(mail, name, distances, (np.arange(13) + 1) // 2, [1, 3, 5, 7, 9, 11], math.inf, 0)
    assert all(bound.value < 7 * 9 for bound in mail if isinstance(bound, Bound))
