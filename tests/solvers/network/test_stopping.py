"""Stop on a large network, which a small one plays here."""

import numpy as np
import pytest
from hypothesis import given

from solvers.control import Control
from solvers.network.methods import solve
from solvers.network.model.causes import NoPlanInTimeError
from solvers.network.scenarios.given_trips import cost_on_given_trips
from solvers.network.scenarios.methods import first_solution
from solvers.network.scenarios.on_departures.loader import no_trucks
from solvers.network.scenarios.sampling import Demand
from solvers.network.scenarios.trial import try_out
from solvers.network.time_expanded import network as expansion
from solvers.network.time_expanded.network import expand
from tests.solvers.network.small_networks import networks, region

PROBLEM = region(4, 3)
WEEKS = Demand(PROBLEM, (1.0,) * 3).draw(2, 0)


class Stop:
    """Pressed after so many looks at it."""

    def __init__(self, looks):
        self.left = looks

    def __call__(self):
        self.left -= 1
        return self.left < 0


def or_none(solver):
    try:
        return solver()
    except NoPlanInTimeError:
        return None


@given(networks())
def test_expanding_in_parts_gives_the_same_network(problem):
    whole = expand(problem)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(expansion, "_CELLS_AT_ONCE", 1)
        pieced = expand(problem)
    for name in expansion._Graphs._fields:
        assert np.array_equal(getattr(whole, name), getattr(pieced, name))


@pytest.mark.parametrize(
    "work",
    [
        lambda stop: or_none(lambda: solve(PROBLEM, "auto", Control(0, stop))),
        lambda stop: or_none(lambda: first_solution(WEEKS, "auto", Control(0, stop))),
        lambda stop: cost_on_given_trips(WEEKS, stop),
        lambda stop: try_out(WEEKS, no_trucks(WEEKS.base), stop),
    ],
)
def test_work_on_a_large_network_ends_wherever_stop_finds_it(work, monkeypatch):
    monkeypatch.setattr(expansion, "_CELLS_AT_ONCE", 1)
    monkeypatch.setattr(expansion, "_UNNOTICED_ARCS", 0)
    unpressed = Stop(1000)
    assert work(unpressed)
    looks = 1000 - unpressed.left
    assert looks > len(PROBLEM.shipments)
    for before in range(looks):
        assert work(Stop(before)) is None


def test_a_small_network_gets_a_plan_even_after_stop():
    assert solve(PROBLEM, "auto", Control(cancelled=lambda: True)).flows
