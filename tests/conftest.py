"""Settings for every test: no screen, a compile cache inside the checkout, and repeatable Hypothesis runs."""

import gc
import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings
from hypothesis.internal.conjecture import providers

from solvers.cbc_support import NO_CBC, has_cbc
from solvers.child import Children
from tests.support.kernels import KERNELS

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
if os.name == "nt":  # There, the offscreen platform does not ask the system for its fonts.
    os.environ.setdefault("QT_QPA_FONTDIR", str(Path(os.environ["WINDIR"], "Fonts")))
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # The workers have a core each.
gc.set_threshold(100_000)
os.environ.setdefault("NUMBA_CACHE_DIR", str(Path(__file__).parents[1] / ".cache" / "numba"))

if not has_cbc():
    collect_ignore = ["solvers/test_cbc.py", "solvers/picking/scattered/test_exactness.py"]

settings.register_profile(
    "quick", derandomize=True, deadline=None, max_examples=60, suppress_health_check=[HealthCheck.too_slow]
)
settings.register_profile("thorough", settings.get_profile("quick"), max_examples=3000)
settings.load_profile("quick")
# Hypothesis mixes in the literals of whichever of our modules are loaded, so the order of tests would count.
providers._get_local_constants = lambda: providers._local_constants


@pytest.hookimpl(tryfirst=True)
def pytest_sessionstart(session):
    """Before workers start, compile each group of kernels once, and two groups at a time."""
    if session.config.getoption("numprocesses", None) and not hasattr(session.config, "workerinput"):
        with Children() as children:
            for function in KERNELS:
                children.start("tests.support.kernels:call", function)
            for _, failure in children.messages(lambda: False):
                raise pytest.UsageError(failure.reason)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    """Where there is no CBC, a test that fails for the lack of it counts as skipped."""
    report = yield
    if report.failed and not has_cbc():
        said = report.longreprtext + report.capstderr
        if NO_CBC in said or "No module named 'mip'" in said:
            report.outcome, report.longrepr = "skipped", (str(item.path), item.location[1], f"It {NO_CBC}.")
    return report


@pytest.fixture(autouse=True)
def _own_home(tmp_path_factory, monkeypatch):
    """No test reads or writes the preferences of the person who runs it."""
    monkeypatch.setenv("LANEWISE_HOME", str(tmp_path_factory.mktemp("home")))
