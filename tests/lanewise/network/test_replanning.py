from dataclasses import replace

import pytest

from lanewise.network.planning.explanations import explain_lack_of_time
from lanewise.network.planning.replanning import plan_to_keep
from solvers.network.model.causes import NoPlanInTimeError
from tests.support.planned_nights import two_nights


def dearer(project, **changes):
    plan = project.results.network
    return replace(plan, cost=replace(plan.cost, express=plan.cost.express + 100), **changes)


def test_a_dearer_plan_only_lends_its_bound():
    project = two_nights()
    kept = plan_to_keep(project, dearer(project, lower_bound=500.0))
    assert kept == replace(project.results.network, lower_bound=500.0)


def test_a_stopgap_of_any_method_replaces_no_plan():
    project = two_nights()
    assert plan_to_keep(project, dearer(project, method="milp", cut_short=True)) is project.results.network


@pytest.mark.parametrize("changes", [{"method": "express-only"}, {"left_out": ("S1",)}])
def test_the_answer_to_another_question_replaces_the_plan(changes):
    assert plan_to_keep(two_nights(), dearer(two_nights(), **changes)) is None


def test_an_outdated_plan_is_replaced():
    project = two_nights()
    assert plan_to_keep(project.with_tables(shipments=project.shipments[:1]), dearer(project)) is None


def test_whoever_pressed_stop_is_not_told_to_allow_more_time():
    refusal = explain_lack_of_time(two_nights(), NoPlanInTimeError(), was_stopped=True)
    assert "was stopped" in str(refusal) and "more time" not in str(refusal)
