import pytest

from solvers.network import supervision
from solvers.network.scenarios.expanded import start, wait_and_see
from solvers.network.scenarios.expanded import supervision as on_scenarios
from tests.solvers.network.in_process import OneByOne


@pytest.fixture(scope="module")
def scenarios_in_process():
    with pytest.MonkeyPatch.context() as patch:
        for module in (supervision, on_scenarios, start, wait_and_see):
            patch.setattr(module, "Children", OneByOne)
        patch.setattr(
            wait_and_see, "search_each", wait_and_see.bound_each
        )  # The search never ends by itself.
        yield
