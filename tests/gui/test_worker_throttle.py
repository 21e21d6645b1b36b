from importlib.util import module_from_spec

import pytest
from PySide6.QtCore import QObject

from gui import worker_throttle as shared

# A copy of its own, as another test's warm-up may still be using the real one.
right_of_way = module_from_spec(shared.__spec__)
shared.__spec__.loader.exec_module(right_of_way)
Heartbeat, wait_for_window = right_of_way.Heartbeat, right_of_way.wait_for_window


class Clock:
    now = 0.0

    def perf_counter(self):
        return self.now

    def monotonic(self):
        """This is how it ticks on Windows before Python 3.13."""
        return self.now // 0.0156 * 0.0156

    def sleep(self, seconds):
        self.now += seconds


@pytest.fixture
def clock(monkeypatch):
    monkeypatch.setattr(right_of_way, "time", clock := Clock())
    return clock


@pytest.fixture
def heartbeat(qapp, clock):
    heartbeat = Heartbeat(owner := QObject())
    heartbeat.begin()
    yield heartbeat
    heartbeat.end()
    del owner


def pause(clock):
    before = clock.now
    wait_for_window()
    return clock.now - before


def test_a_worker_pauses_only_while_the_window_is_behind(heartbeat, clock):
    assert pause(clock) == 0
    clock.sleep(0.05)
    assert pause(clock) == pytest.approx(0.1, abs=0.01)
    clock.sleep(0.05)
    assert pause(clock) == 0, "it has its own turn after a long pause"
    clock.sleep(1)
    heartbeat.timeout.emit()
    assert pause(clock) == 0


def test_nobody_pauses_for_a_window_that_keeps_up(heartbeat, clock):
    for _ in range(20):
        heartbeat.timeout.emit()
        clock.sleep(0.006)
        assert pause(clock) == 0


def test_nobody_pauses_once_the_job_has_ended(heartbeat, clock):
    heartbeat.end()
    clock.sleep(1)
    assert pause(clock) == 0
