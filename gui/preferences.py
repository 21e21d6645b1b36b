"""What the application remembers between runs."""

from PySide6.QtCore import QSettings

from lanewise.folders import user_folder

_MOST_RECENT = 8


def preferences() -> QSettings:
    return QSettings(str(user_folder("config") / "lanewise.ini"), QSettings.Format.IniFormat)


def recent_files() -> list[str]:
    stored = preferences().value("recent") or []
    return [str(path) for path in stored] if isinstance(stored, list) else [str(stored)]


def remember_file(path: str) -> None:
    others = [other for other in recent_files() if other != path]
    preferences().setValue("recent", [path, *others][:_MOST_RECENT])
