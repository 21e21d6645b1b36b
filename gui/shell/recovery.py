"""Autosave unsaved work, and offer it back after a crash.

Each window has a folder of its own and holds a lock on it. A folder whose lock can be taken was left by a
window that did not close.
"""

import shutil
import uuid
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QTimer, Slot

from gui.document import Document
from gui.jobs import JobRunner
from lanewise.files.atomic import write_atomically
from lanewise.files.sources import load, save
from lanewise.folders import user_folder
from lanewise.project import Project

_DELAY_MILLISECONDS = 2000
_PROJECT, _NAME = "unsaved.lanewise", "name.txt"


@dataclass(frozen=True)
class Leftover:
    folder: Path
    name: str
    saved_at: datetime

    def load(self) -> Project:
        return load(self.folder / _PROJECT)

    def discard(self) -> None:
        shutil.rmtree(self.folder, ignore_errors=True)


def leftovers() -> list[Leftover]:
    found = []
    for path in sorted((user_folder("data") / "recovery").glob(f"*/{_PROJECT}")):
        lock = _lock(path.parent)
        with suppress(OSError):
            if lock.tryLock(0):
                lock.unlock()
                name = (path.parent / _NAME).read_text(encoding="utf-8", errors="replace")
                found.append(Leftover(path.parent, name, datetime.fromtimestamp(path.stat().st_mtime)))
    return found


def _lock(folder: Path) -> QLockFile:
    lock = QLockFile(str(folder / "lock"))
    lock.setStaleLockTime(0)  # Only the death of its process frees it, not its age.
    return lock


class Autosave(QObject):
    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self._document = document
        self._folder = user_folder("data") / "recovery" / uuid.uuid4().hex
        self._lock = _lock(self._folder)
        self._replaces: Leftover | None = None
        self._has_warned = False
        self._job = JobRunner(self)
        self._job.finished.connect(self._written)
        self._timer = QTimer(self, singleShot=True, interval=_DELAY_MILLISECONDS)
        self._timer.timeout.connect(self._write)
        document.status_changed.connect(self._keep_up)

    def take_over(self, leftover: Leftover) -> None:
        """The document now holds this work. The old copy goes once there is a new one."""
        self._replaces = leftover

    @Slot()
    def clear(self) -> None:
        """The work was saved, or given up on purpose."""
        self._timer.stop()
        self._job.shut_down()
        self._lock.unlock()
        shutil.rmtree(self._folder, ignore_errors=True)
        self._drop_replaced()

    @Slot()
    def _keep_up(self) -> None:
        if not self._document.is_modified:
            self.clear()
        elif not self._timer.isActive():
            self._timer.start()

    @Slot()
    def _write(self) -> None:
        if self._job.busy:
            self._timer.start()
            return
        project, name, folder = self._document.project, self._document.name, self._folder
        with suppress(OSError):  # Writing will then fail too, and say why.
            folder.mkdir(parents=True, exist_ok=True)
        if not self._lock.isLocked():
            self._lock.tryLock(0)
        self._job.start("Autosaving", lambda _control: _store(project, name, folder))

    @Slot(object)
    def _written(self, error: OSError | None) -> None:
        if error is None:
            self._drop_replaced()
        elif not self._has_warned:
            self._has_warned = True
            self._document.noticed.emit(f"Autosave is not working ({error.strerror}). Save your work soon.")

    def _drop_replaced(self) -> None:
        if self._replaces:
            self._replaces.discard()
            self._replaces = None


def _store(project: Project, name: str, folder: Path) -> OSError | None:
    try:
        write_atomically(folder / _NAME, name.encode(errors="replace"))
        save(project, folder / _PROJECT)
    except OSError as error:
        return error
    return None
