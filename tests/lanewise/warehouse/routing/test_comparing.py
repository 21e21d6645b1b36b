from lanewise.project.results.routing import Routing
from lanewise.warehouse.routing.router import Router
from solvers.control import Control
from tests.support.sites import corridor


def test_a_slow_method_leaves_time_for_the_shortest_tour(monkeypatch):
    deadlines = {}

    def route(_router, method, control):
        deadlines[method] = control.deadline
        return Routing(method)

    monkeypatch.setattr(Router, "route", route)
    Router(corridor()).compare("reduced-mtz", Control().within(1000))
    assert deadlines["auto"] - deadlines["reduced-mtz"] > 50
