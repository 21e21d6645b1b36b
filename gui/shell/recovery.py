"""Autosave unsaved work, and offer it back after a crash.

Each window has a folder of its own and holds a lock on it. A folder whose lock can be taken was left by a
window that did not close.
"""

import json
import shutil
import uuid
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QTimer, Signal, Slot

from gui.document import Document
from gui.file_errors import explain
from gui.jobs import JobRunner
from lanewise.files.atomic import remove_file, remove_temporary_files, write_atomically
from lanewise.files.sources import load, save
from lanewise.folders import user_folder
from lanewise.project.problems import InputError
from lanewise.project.project import Project

_DELAY_MILLISECONDS, _RETRY_MILLISECONDS = 2000, 10_000
_PROJECT, _ABOUT = "unsaved.lanewise", "about.json"


@dataclass(frozen=True)
class Leftover:
    folder: Path
    name: str
    origin: str
    """The file that the work belongs to, if it has one."""
    saved_at: datetime

    @property
    def offer(self) -> str:
        return f'Unsaved work on "{self.name}" was kept from {self.saved_at:%d %b, %H:%M}.'

    def load(self) -> Project:
        return load(self.folder / _PROJECT)

    def discard(self) -> None:
        """Remove this work, and whatever a save that was cut short has left beside its file."""
        _remove(self.folder)
        if self.origin:
            remove_temporary_files(Path(self.origin))


def leftovers() -> list[Leftover]:
    """List unsaved work, the newest first. A folder with no whole autosave in it is removed."""
    found = []
    for folder in _recovery_folder().glob("*/"):
        with suppress(OSError):
            if not _is_abandoned(folder):
                continue
            if (folder / _PROJECT).exists():
                saved_at = datetime.fromtimestamp((folder / _PROJECT).stat().st_mtime)
                found.append(Leftover(folder, *_name_and_origin(folder), saved_at))
            else:
                shutil.rmtree(folder)
    return sorted(found, key=lambda leftover: leftover.saved_at, reverse=True)


def _name_and_origin(folder: Path) -> tuple[str, str]:
    try:
        name, origin = map(str, json.loads((folder / _ABOUT).read_bytes()))
    except (OSError, ValueError, TypeError):
        return "Untitled", ""
    return name, origin


def _recovery_folder() -> Path:
    return user_folder("data") / "recovery"


def _remove(folder: Path) -> None:
    """The project goes first, and with patience, since it would be offered back if it stayed."""
    with suppress(OSError):
        remove_file(folder / _PROJECT)
    shutil.rmtree(folder, ignore_errors=True)


def _lock(folder: Path) -> QLockFile:
    lock = QLockFile(str(folder / "lock"))
    lock.setStaleLockTime(0)  # Only the death of its process frees it, not its age.
    return lock


def _is_abandoned(folder: Path) -> bool:
    """On a full disk the lock cannot be taken either, but then it is not for being held."""
    lock = _lock(folder)
    is_free = lock.tryLock(0) or lock.error() != QLockFile.LockError.LockFailedError
    lock.unlock()
    return is_free


class Autosave(QObject):
    trouble_changed = Signal(str)
    """Why unsaved work is not being kept, or blank once it is."""

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self._document = document
        self._folder = _recovery_folder() / uuid.uuid4().hex
        self._lock = _lock(self._folder)
        self._replaces: Leftover | None = None
        self._job = JobRunner(self)
        self._job.finished.connect(self._written)
        self._timer = QTimer(self, singleShot=True, interval=_DELAY_MILLISECONDS)
        self._timer.timeout.connect(self.write)
        self._retry = QTimer(self, singleShot=True, interval=_RETRY_MILLISECONDS)
        self._retry.timeout.connect(self.write)
        document.status_changed.connect(self._keep_up)

    def take_over(self, leftover: Leftover) -> None:
        """The document now holds this work. The old copy goes once there is a new one."""
        self._replaces = leftover
        self.write()

    @Slot()
    def write(self) -> None:
        if self._job.busy:
            self._timer.start()
            return
        self._timer.stop()
        self._claim_folder()
        project, folder = self._document.project, self._folder
        about = json.dumps([self._document.name, str(self._document.path or "")])
        self._job.start("Autosaving", lambda _control: _store(project, about, folder))

    @Slot()
    def _keep_up(self) -> None:
        if not self._document.is_modified:
            self._clear()
        elif not self._timer.isActive():
            self._timer.start()

    def _clear(self) -> None:
        """The work was saved, or given up on purpose."""
        self._timer.stop()
        self._job.shut_down()
        self._lock.unlock()
        _remove(self._folder)
        self._written("")

    def _claim_folder(self) -> None:
        if not Path(self._lock.fileName()).exists():  # Not yet, or another program has tidied it away.
            self._lock.unlock()
            with suppress(OSError):  # Writing will then fail too, and say why.
                self._folder.mkdir(parents=True, exist_ok=True)
            self._lock.tryLock(0)

    @Slot(object)
    def _written(self, trouble: str) -> None:
        self.trouble_changed.emit(trouble)
        if trouble:
            self._retry.start()
        else:
            self._retry.stop()
        if self._replaces and not trouble:
            self._replaces.discard()
            self._replaces = None


def _store(project: Project, about: str, folder: Path) -> str:
    """Write the autosave, and return what went wrong, if anything."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        write_atomically(folder / _ABOUT, about.encode())
        save(project, folder / _PROJECT)
    except (OSError, InputError) as error:
        return explain(error)
    return ""
