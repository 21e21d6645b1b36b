import pytest

from lanewise.checks import find_problems
from lanewise.network.planning.translation import problem_of
from lanewise.samples.catalogue import SAMPLES


@pytest.mark.parametrize("name", SAMPLES)
def test_a_sample_is_sound_and_always_the_same(name):
    project = SAMPLES[name].build()
    assert find_problems(project) == []
    assert project == SAMPLES[name].build()


@pytest.mark.parametrize("name", ["europe", "overnight"])
def test_a_network_sample_asks_for_a_plan_that_can_be_run(name):
    problem = problem_of(SAMPLES[name].build())
    assert problem.come_home and problem.early_delivery and not any(each.split for each in problem.shipments)
    if name == "overnight":
        assert max(lane.truck_time for lane in problem.lanes) <= problem.drivers_hours.driving_time
