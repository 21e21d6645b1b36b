"""Where CBC cannot be installed, the methods that need it say so, and the others work."""

import sys

import pytest

import lanewise
from lanewise.project.problems import InputError
from lanewise.studies import running
from lanewise.studies.design import Limits
from lanewise.studies.warehouse import route_variation
from solvers.control import Control, UnsuitableMethodError
from solvers.network import methods
from solvers.network.scenarios.methods import first_solution
from solvers.network.scenarios.problem import Scenario, UncertainProblem
from tests.solvers.network.small_networks import shuttle
from tests.support.sites import corridor


def for_two_weeks(problem, method, control):
    weeks = tuple(Scenario((volume,) * len(problem.shipments), 0.5) for volume in (1.0, 2.0))
    return first_solution(UncertainProblem(problem, weeks), method, control)


@pytest.fixture(autouse=True)
def _no_cbc(monkeypatch):
    monkeypatch.setitem(sys.modules, "mip", None)


@pytest.mark.parametrize("method", ["reduced-mtz", "gtsp-dfj", "gtsp-cluster-mtz", "gtsp-mtz"])
def test_a_routing_model_is_refused(method):
    with pytest.raises(InputError, match=r"needs the solver CBC.*Choose Shortest tour"):
        lanewise.route(corridor(), method=method)


@pytest.mark.parametrize("solve", [methods.solve, for_two_weeks])
def test_the_network_model_is_refused(solve):
    with pytest.raises(UnsuitableMethodError, match=r"needs the solver CBC.*Choose Automatic"):
        solve(shuttle(), "milp", Control())


def test_a_run_of_a_study_gives_the_reason():
    outcome = running._attempt(route_variation, corridor(), Limits("reduced-mtz", 1, 0))
    assert "needs the solver CBC" in outcome.failure


def test_the_default_method_routes():
    assert lanewise.route(corridor()).length == pytest.approx(70)
