"""The keys that differ between systems. In a shortcut, Qt itself takes Ctrl for the Cmd key of a Mac."""

import sys

_IS_MAC = sys.platform == "darwin"

CONTROL = "Cmd" if _IS_MAC else "Ctrl"
"""What a hint calls the key."""
DELETE_ROWS = ("Ctrl+Backspace", "Ctrl+Delete") if _IS_MAC else ("Ctrl+Delete",)
"""The key that is marked Delete on a Mac is Backspace to Qt."""
