"""The keys that differ between systems. In a shortcut, Qt itself takes Ctrl for the Cmd key of a Mac."""

import sys

from PySide6.QtGui import QKeySequence

_IS_MAC = sys.platform == "darwin"

CONTROL = "Cmd" if _IS_MAC else "Ctrl"
"""What a hint calls the key."""
DELETE_ROWS = ("Ctrl+Backspace", "Ctrl+Delete") if _IS_MAC else ("Ctrl+Delete",)
"""The key that is marked Delete on a Mac is Backspace to Qt."""


def standard_and(key: QKeySequence.StandardKey, extra: str) -> list[QKeySequence]:
    """A shortcut that is given twice is ambiguous, and Qt then ignores it."""
    standard = QKeySequence.keyBindings(key)
    return standard if QKeySequence(extra) in standard else [*standard, QKeySequence(extra)]


def full_screen() -> list[QKeySequence]:
    """This is Ctrl+Cmd+F on a Mac and F11 elsewhere, besides any other key that the desktop has for it."""
    return standard_and(QKeySequence.StandardKey.FullScreen, "Ctrl+Meta+F" if _IS_MAC else "F11")
