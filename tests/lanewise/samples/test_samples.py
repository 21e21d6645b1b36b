import pytest

from lanewise.checks import find_problems
from lanewise.samples.catalogue import SAMPLES


@pytest.mark.parametrize("name", SAMPLES)
def test_a_sample_is_sound_and_always_the_same(name):
    project = SAMPLES[name].build()
    assert find_problems(project) == []
    assert project == SAMPLES[name].build()
