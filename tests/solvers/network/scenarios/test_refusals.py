"""What cannot be planned for uncertain demand is refused by name, with a way to go on."""

import pytest

from solvers.control import Control, UnsuitableMethodError
from solvers.network.model.problem import Shipment
from solvers.network.scenarios.expanded import sample
from solvers.network.scenarios.methods import first_solution, solve
from solvers.network.scenarios.problem import Scenario, UncertainProblem
from tests.solvers.network.small_networks import region, shuttle

WHOLE = shuttle(shipments=(Shipment(0, 1, 34, 1, 2, split=False),))


@pytest.fixture(autouse=True)
def _nothing_is_expanded(monkeypatch):
    monkeypatch.setattr(sample, "expand", lambda *_: pytest.fail("The network was expanded."))


def weeks(problem, count=2):
    scenarios = (Scenario((week + 1.0,) * len(problem.shipments), 1 / count) for week in range(count))
    return UncertainProblem(problem, tuple(scenarios))


@pytest.mark.parametrize("solver", [solve, first_solution])
@pytest.mark.parametrize(
    ("problem", "method", "message"),
    [
        (weeks(WHOLE), "branch-and-price", "whole shipments. Choose Automatic"),
        (weeks(region(40, 1500)), "branch-and-price", "cannot hold scenarios of a network this large"),
        (weeks(region(2, 1000), 301), "auto", "301 scenarios are too many.*at most 300"),
        (weeks(region(20, 200), 30), "milp", "cannot hold 30 scenarios.*Choose Automatic"),
    ],
)
def test_a_rule_or_a_size_is_refused(solver, problem, method, message):
    with pytest.raises(UnsuitableMethodError, match=message):
        solver(problem, method, Control())
