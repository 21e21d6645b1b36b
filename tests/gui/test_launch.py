import ctypes
import subprocess
import sys
from types import SimpleNamespace

import pytest

from gui import launch, missing_qt


@pytest.fixture
def alerts(monkeypatch):
    """Qt does not load. These are the messages that the system is asked to show."""

    def load():
        raise OSError("Failed to load a plugin") from OSError("libEGL: not found")

    alerts = []
    user32 = SimpleNamespace(MessageBoxW=lambda _owner, text, *_: alerts.append(text))
    monkeypatch.setattr(launch, "_load_qt", load)
    monkeypatch.setattr(ctypes, "windll", SimpleNamespace(user32=user32), raising=False)
    monkeypatch.setattr(subprocess, "run", lambda command, **_: alerts.append(command[-1]))
    return alerts


@pytest.mark.parametrize(
    ("system", "is_frozen", "remedy"),
    [
        ("linux", False, "apt-get install libegl1"),
        ("win32", True, "Visual C++"),
        ("darwin", True, "disk image"),
        ("darwin", False, "Delete the folder .venv"),
    ],
)
def test_a_library_that_does_not_load_is_shown_with_the_remedy_for_this_system(
    alerts, monkeypatch, capsys, system, is_frozen, remedy
):
    monkeypatch.setattr(missing_qt, "sys", SimpleNamespace(platform=system, frozen=is_frozen))
    with pytest.raises(SystemExit) as stop:
        launch.QtDesktop().open_window(None)
    message = capsys.readouterr().err.strip()
    assert stop.value.code == launch.NO_WINDOW
    assert "libEGL: not found" in message
    assert remedy in message
    assert ("Visual C++" in message) == (system == "win32")
    assert alerts == [message]


def test_no_alert_holds_up_a_self_test_or_repeats_what_a_terminal_shows(alerts, monkeypatch):
    with pytest.raises(SystemExit):
        launch.QtDesktop().self_test()
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    with pytest.raises(SystemExit):
        launch.QtDesktop().open_window(None)
    assert alerts == []
