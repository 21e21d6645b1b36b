"""Saving, autosaving and exporting where the disk refuses. Root may write anywhere, so that is simulated."""

import errno
import os
import shutil
from pathlib import Path

import pytest
from PySide6.QtWidgets import QFileDialog

import lanewise
from gui.shell.recovery import leftovers
from gui.widgets.messages import Button
from lanewise.folders import user_folder
from tests.support.hands import answer, press
from tests.support.sites import corridor


def fill_disk(patch):
    def full(_descriptor):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    patch.setattr(os, "fsync", full)
    return "Make room on the disk"


def protect_folders(patch):
    def only_read(path, mode="r", *arguments, open_file=Path.open, **named):
        if "r" not in mode:
            raise OSError(errno.EACCES, os.strerror(errno.EACCES), str(path))
        return open_file(path, mode, *arguments, **named)

    patch.setattr(Path, "open", only_read)
    return "read-only"


troubles = pytest.mark.parametrize("trouble", [fill_disk, protect_folders])


@pytest.fixture
def path(window, tmp_path):
    """The file of the open project, which has been edited since."""
    lanewise.save(corridor(), path := tmp_path / "site.lanewise")
    window.files.open(str(path))
    window.document.edit("Clear", corridor(orders=[]))
    return path


def autosave(window, qtbot):
    with qtbot.waitSignal(window.files.autosave.trouble_changed, timeout=60_000):
        window.files.autosave.write()


@troubles
def test_a_failed_save_is_explained_and_the_old_file_is_whole(window, path, trouble, monkeypatch):
    advice, said = trouble(monkeypatch), answer(Button.Ok)
    press("Ctrl+S")
    assert said[0].startswith(f"{path} could not be saved")
    assert advice in said[0]
    assert (lanewise.load(path), list(path.parent.iterdir())) == (corridor(), [path])
    assert window.isWindowModified()


@troubles
def test_a_failed_export_is_explained_and_the_old_file_is_whole(window, path, trouble, monkeypatch):
    (workbook := path.with_suffix(".xlsx")).write_bytes(b"earlier")
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(workbook), ""))
    said = []
    monkeypatch.setattr("gui.exporting.exporter.complain", lambda _, *texts: said.extend(texts))
    advice = trouble(monkeypatch)
    window.menus.handouts.exporter.export_workbook()
    assert said[0] == f"{workbook} could not be written."
    assert advice in said[1]
    assert (workbook.read_bytes(), set(path.parent.iterdir())) == (b"earlier", {path, workbook})


@troubles
def test_a_failing_autosave_is_shown_until_it_works_again(window, path, trouble, monkeypatch, qtbot):
    with monkeypatch.context() as patch:
        advice = trouble(patch)
        autosave(window, qtbot)
        window.document.edit("Clear", corridor(orders=[], depots=[]))
        assert window.autosave_warning.isVisible()
        assert advice in window.autosave_warning.toolTip()
    autosave(window, qtbot)
    assert not window.autosave_warning.isVisible()


def test_a_failed_autosave_is_tried_again_without_an_edit(window, path, monkeypatch, qtbot):
    window.files.autosave._retry.setInterval(1)
    with monkeypatch.context() as patch:
        fill_disk(patch)
        autosave(window, qtbot)
        assert window.autosave_warning.isVisible()
    qtbot.waitUntil(lambda: not window.autosave_warning.isVisible(), timeout=60_000)
    [kept] = user_folder("data").rglob("*.lanewise")
    assert lanewise.load(kept) == corridor(orders=[])


def test_autosave_carries_on_when_another_program_removes_its_folder(window, path, qtbot):
    autosave(window, qtbot)
    shutil.rmtree(user_folder("data"), ignore_errors=True)
    autosave(window, qtbot)
    [kept] = user_folder("data").rglob("*.lanewise")
    assert lanewise.load(kept) == corridor(orders=[])
    assert leftovers() == []  # It belongs to a window that is still open.
