"""What the application remembers between runs. Anything in the file may be missing, or of the wrong type."""

from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QByteArray, QSettings, QTimer, Slot
from PySide6.QtWidgets import QSplitter

from lanewise.folders import user_folder

IMPORT_FOLDER = "import/folder"

_MOST_RECENT = 8
_SETTLED_MILLISECONDS = 500


class RecentFile(NamedTuple):
    """A file, and where the user left off in it."""

    path: str
    workspace: str = ""
    order: str = ""
    today: str = ""
    """This is not blank if today's trips were on show."""
    week: str = ""
    """The number of the scenario that was on show."""


def preferences() -> QSettings:
    return QSettings(str(user_folder("config") / "lanewise.ini"), QSettings.Format.IniFormat)


def recent_files() -> list[RecentFile]:
    settings, files = preferences(), []
    for place in range(min(settings.beginReadArray("recent"), _MOST_RECENT)):
        settings.setArrayIndex(place)
        files.append(RecentFile(*(str(settings.value(field, "")) for field in RecentFile._fields)))
    settings.endArray()
    return [file for file in files if file.path]


def likely_folder(open_file: Path | None) -> str:
    """Where a file dialog starts: beside the project, or else where the user's other files have been."""
    if open_file:
        return str(open_file.parent)
    recent = (Path(file.path).parent for file in recent_files())
    return str(preferences().value(IMPORT_FOLDER) or next(recent, Path.home()))


def last_visit(path: Path | None) -> RecentFile:
    return next((file for file in recent_files() if file.path == str(path)), RecentFile(str(path)))


def remember_file(latest: RecentFile) -> None:
    files = [latest, *(other for other in recent_files() if other.path != latest.path)]
    settings = preferences()
    settings.beginWriteArray("recent")
    for place, file in enumerate(files[:_MOST_RECENT]):
        settings.setArrayIndex(place)
        for field, value in file._asdict().items():
            settings.setValue(field, value)
    settings.endArray()


class SplitterMemory(QTimer):
    """This restores a splitter, and stores it once a drag has settled, as each change is flushed to disk."""

    def __init__(self, splitter: QSplitter, name: str) -> None:
        super().__init__(splitter, singleShot=True, interval=_SETTLED_MILLISECONDS)
        self._splitter, self._key = splitter, f"panels/{name}"
        if isinstance(state := preferences().value(self._key), QByteArray):
            splitter.restoreState(state)
        splitter.splitterMoved.connect(self._moved)
        self.timeout.connect(self._store)

    def flush(self) -> None:
        if self.isActive():
            self._store()

    @Slot()
    def _moved(self) -> None:
        self.start()

    @Slot()
    def _store(self) -> None:
        self.stop()
        preferences().setValue(self._key, self._splitter.saveState())
