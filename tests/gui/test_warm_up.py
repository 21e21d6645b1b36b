import os
import sys

import pytest

from gui import warm_up


@pytest.fixture
def compiles_in_child(monkeypatch, tmp_path):
    """Start once more, and say whether the compiling was given to a child."""
    children = []
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path))
    monkeypatch.setattr(warm_up, "_prepare", lambda *_: None)
    monkeypatch.setattr(warm_up.WarmUp, "_compile_in_child", lambda self: not children.append(self))

    def start():
        each = warm_up.WarmUp("picking", "solvers.picking.methods:prepare_plain")
        each._run()
        return each in children

    return start


def test_the_first_start_after_an_upgrade_compiles_in_a_child_again(compiles_in_child, monkeypatch, tmp_path):
    (program := tmp_path / "lanewise").touch()
    monkeypatch.setattr(sys, "executable", str(program))
    assert [compiles_in_child(), compiles_in_child()] == [True, False]
    os.utime(program, (0, 0))
    assert [compiles_in_child(), compiles_in_child()] == [True, False]
