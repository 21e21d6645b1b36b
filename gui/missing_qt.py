"""Tell the user what to do when Qt does not load, and so cannot show that itself."""

import ctypes
import subprocess
import sys
from contextlib import suppress

_LINUX = (
    "To install it:\n"
    "  Debian, Ubuntu: sudo apt-get install libegl1 libgl1 libglib2.0-0 libdbus-1-3 libfontconfig1"
    " libxkbcommon-x11-0 libxcb-cursor0 libxcb-icccm4 libxcb-keysyms1 libxcb-shape0 libxcb-xkb1\n"
    "  Fedora: sudo dnf install mesa-libEGL mesa-libGL glib2 dbus-libs fontconfig libxkbcommon-x11"
    " xcb-util-cursor xcb-util-wm xcb-util-keysyms"
)
_WINDOWS = "Lanewise needs Windows 10 or 11 and the Microsoft Visual C++ Redistributable."
_MAC_APPLICATION = (
    "This copy of Lanewise is damaged, or was made for a newer macOS. Drag it from its disk image to "
    "Applications again, or update macOS."
)
_MAC_SOURCE = (
    "The libraries are damaged, or were installed for another Mac. Delete the folder .venv and run "
    "`python run.py` again. Lanewise needs macOS 12 or newer."
)
_TITLE = "Lanewise cannot open its window"
_ERROR_ICON = 0x10
_APPLESCRIPT = "on run texts\ndisplay alert (item 1 of texts) message (item 2 of texts) as critical\nend run"


def advice(error: Exception) -> str:
    cause = error.__cause__ or error  # PyInstaller wraps the error that names the library.
    on_mac = _MAC_APPLICATION if getattr(sys, "frozen", False) else _MAC_SOURCE
    remedy = {"win32": _WINDOWS, "darwin": on_mac}.get(sys.platform, _LINUX)
    return f"The window needs a library that does not load ({cause}). {remedy}"


def alert(message: str) -> None:
    """Show a message by the system's own means, for a user who has no terminal to read it in."""
    with suppress(OSError):
        if sys.platform == "win32":
            ctypes.windll.user32.MessageBoxW(None, message, _TITLE, _ERROR_ICON)
        elif sys.platform == "darwin":
            subprocess.run(["osascript", "-e", _APPLESCRIPT, _TITLE, message], check=False)
        else:
            subprocess.run(["notify-send", "--urgency=critical", _TITLE, message], check=False)
