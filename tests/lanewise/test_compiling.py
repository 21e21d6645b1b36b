import os
import sys

import pytest

from lanewise.compiling import KernelGroup, compile_in_children
from solvers import shipped

QUICK, BROKEN = KernelGroup("quick", "os:getpid"), KernelGroup("broken", "os:stat")


@pytest.fixture(autouse=True)
def _empty_cache(monkeypatch, tmp_path):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path))


def test_a_group_stays_compiled_until_an_upgrade(monkeypatch, tmp_path):
    assert not QUICK.is_compiled
    assert compile_in_children([QUICK]) == []
    assert QUICK.is_compiled
    (program := tmp_path / "lanewise").touch()
    monkeypatch.setattr(sys, "executable", str(program))
    QUICK.marker.touch()
    os.utime(program, (0, 0))
    assert not QUICK.is_compiled


def test_a_group_that_fails_or_is_stopped_does_not_count_as_compiled():
    [reason] = compile_in_children([BROKEN])
    assert "stat" in reason
    compile_in_children([QUICK], cancelled=lambda: True)
    assert not BROKEN.is_compiled
    assert not QUICK.is_compiled


def test_shipped_kernels_need_no_child(monkeypatch):
    monkeypatch.setattr(shipped, "are_usable", lambda: True)
    assert compile_in_children([BROKEN]) == []
