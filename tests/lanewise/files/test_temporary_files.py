import os

import pytest

from lanewise.files.atomic import write_atomically


@pytest.fixture
def cut_short(monkeypatch):
    """Leave the temporary file of a write, as a kill does."""

    def cut_short(path):
        before = set(path.parent.iterdir())
        with monkeypatch.context() as patch:
            patch.setattr(type(path), "replace", lambda *_: None)
            patch.setattr(type(path), "unlink", lambda *_, **__: None)
            write_atomically(path, b"half")
        [temporary] = set(path.parent.iterdir()) - before
        return temporary

    return cut_short


def test_a_write_removes_its_own_leftovers_and_old_ones_but_none_that_may_be_under_way(tmp_path, cut_short):
    _own, old, under_way = (cut_short(tmp_path / name) for name in ("a.csv", "b.csv", "c.csv"))
    os.utime(old, (0, 0))
    write_atomically(tmp_path / "a.csv", b"whole")
    assert set(tmp_path.iterdir()) == {tmp_path / "a.csv", under_way}
