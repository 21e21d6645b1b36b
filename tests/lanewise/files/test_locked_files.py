"""Windows refuses to replace or remove a file that another program has open. That is imitated here."""

import errno
import math
from collections import Counter
from pathlib import Path
from types import SimpleNamespace

import pytest

import lanewise
from lanewise.cli.main import run
from lanewise.files import atomic
from tests.support.sites import corridor


@pytest.fixture
def refusals(monkeypatch):
    """How often the file of each name will still be refused."""
    refusals, replace, unlink = Counter(), Path.replace, Path.unlink

    def free(path):
        if refusals[path.name] > 0:
            refusals[path.name] -= 1
            raise PermissionError(errno.EACCES, "Access is denied")
        return path

    monkeypatch.setattr(Path, "replace", lambda path, target: replace(path, free(target)))
    monkeypatch.setattr(Path, "unlink", lambda path, **named: unlink(free(path), **named))
    monkeypatch.setattr(atomic, "sys", SimpleNamespace(platform="win32"))
    monkeypatch.setattr(atomic, "time", SimpleNamespace(time=lambda: 0, sleep=lambda _: None))
    return refusals


def files(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.is_file()}


def test_a_write_waits_for_a_scanner_but_not_for_ever(tmp_path, refusals):
    refusals["a"] = 5
    atomic.write_atomically(tmp_path / "a", b"first")
    refusals["a"] = math.inf
    with pytest.raises(PermissionError):
        atomic.write_atomically(tmp_path / "a", b"second")
    assert files(tmp_path) == {"a": b"first"}


@pytest.mark.parametrize("locked", ["changed", "new", "gone", "last"])
def test_files_are_written_all_or_none(tmp_path, refusals, locked):
    old = {"changed": b"1", "gone": b"2", "last": b"3"}
    atomic.write_together({tmp_path / name: content for name, content in old.items()})
    new = {"changed": b"4", "new": b"5", "gone": None, "last": b"6"}
    contents = {tmp_path / name: content for name, content in new.items()}
    refusals[locked] = math.inf
    with pytest.raises(PermissionError, match=f"{locked}: Access is denied"):
        atomic.write_together(contents)
    assert files(tmp_path) == old
    refusals[locked] = 2
    atomic.write_together(contents)
    assert files(tmp_path) == {"changed": b"4", "new": b"5", "last": b"6"}


def test_a_file_that_cannot_be_put_back_is_named(tmp_path, refusals):
    refusals.update(second=math.inf)
    swap = Path.replace
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Path, "replace", lambda *paths: (swap(*paths), refusals.update(first=math.inf)))
        with pytest.raises(PermissionError, match="Only some files were written, and first could not"):
            atomic.write_together({tmp_path / "first": b"1", tmp_path / "second": b"2"})


def test_a_folder_with_one_table_open_in_excel_stays_as_it_was(tmp_path, refusals, capsys):
    lanewise.save(corridor(), folder := tmp_path / "site")
    lanewise.save(corridor(locations=corridor().locations[:3], orders=[]), newer := tmp_path / "new.lanewise")
    before, refusals["orders.csv"] = files(folder), math.inf
    assert run(["convert", str(newer), str(folder)], None) != 0
    assert "orders.csv: Access is denied" in " ".join(capsys.readouterr().err.split())
    assert files(folder) == before
