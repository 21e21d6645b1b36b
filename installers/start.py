"""The main script of both frozen programs."""

import ctypes
import sys

from gui.frozen import adapt_process
from gui.launch import main
from solvers.child import CHILD_FLAG

adapt_process()
if (
    sys.platform == "win32"
    and CHILD_FLAG not in sys.argv
    and hasattr(ctypes.windll.ntdll, "wine_get_version")
):
    from PySide6.QtGui import QGuiApplication

    QGuiApplication.setDesktopSettingsAware(False)  # Qt aborts when Wine 8 cannot tell it the accent colour.
main()
