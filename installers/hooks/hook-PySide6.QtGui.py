"""This replaces PyInstaller's hook, to drop plugins before they pull in Qt Quick, Qt Network and GTK."""

import re
from pathlib import Path

from PyInstaller.utils.hooks.qt import add_qt6_dependencies

_UNUSED = re.compile(
    "egldeviceintegrations|generic|direct2d|eglfs|gtk3|linuxfb|minimal|qpdf|virtualkeyboard|vkkhrdisplay|vnc"
)

hiddenimports, _found, datas = add_qt6_dependencies(__file__)
binaries = [(source, folder) for source, folder in _found if not _UNUSED.search(folder + Path(source).name)]
