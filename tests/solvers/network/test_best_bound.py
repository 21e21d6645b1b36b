import math

import pytest

from solvers.network.best_bound import BestBound
from solvers.network.branch_and_price.master import Master
from solvers.network.branch_and_price.tree import Tree
from solvers.network.model.messages import Bound
from solvers.network.time_expanded.network import expand
from tests.solvers.network.small_networks import shuttle


@pytest.mark.parametrize("value", [101, math.inf, math.nan])
def test_a_bound_above_a_known_plan_proves_nothing(value):
    best_bound = BestBound()
    assert best_bound.note(Bound(80, {}), best_cost=100)
    assert not best_bound.note(Bound(value, {}), best_cost=100)
    assert (best_bound.bound, best_bound.closes(100)) == (80, False)
    assert "refused" in best_bound.failure


def test_a_relaxation_that_wrongly_has_no_solution_proves_nothing(monkeypatch):
    monkeypatch.setattr(Master, "_solve", lambda _: False)
    tree = Tree(expand(shuttle()))
    tree.best_cost = 510
    with pytest.raises(ArithmeticError, match="a plan is known"):
        list(tree.search())
