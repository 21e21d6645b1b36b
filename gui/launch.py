"""The entry point of the `lanewise` command. Qt is imported only once something is to be drawn."""

import os
import sys
from pathlib import Path

from gui import missing_qt
from lanewise.cli.main import run
from lanewise.folders import compile_cache
from lanewise.reports.report import Report
from solvers.child import serve_if_child

NO_WINDOW = 3


class QtDesktop:
    def open_window(self, source: str | None) -> int:
        _require_qt(may_alert=True)
        from gui.application import open_window

        return open_window(source)

    def self_test(self) -> int:
        if not _has_display():
            os.environ["QT_QPA_PLATFORM"] = "offscreen"
        _require_qt()
        from gui.self_test import self_test

        return self_test()

    def write_pdf(self, report: Report, path: Path) -> list[Path]:
        if sys.platform == "linux":
            os.environ["QT_QPA_PLATFORM"] = "offscreen"  # Elsewhere that platform finds no fonts.
        _require_qt()
        from PySide6.QtGui import QGuiApplication

        from gui.exporting.pdf import write_pdf

        _fonts_need_it = QGuiApplication.instance() or QGuiApplication(sys.argv[:1])
        return write_pdf(report, path)


def _has_display() -> bool:
    return sys.platform != "linux" or any(
        map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"))
    )


def _require_qt(may_alert: bool = False) -> None:
    """Say what is missing and exit, where Qt would abort with a message about plugins."""
    if not _has_display():
        _give_up(
            "There is no display to open the window on. Start Lanewise from a desktop, connect with\n"
            "`ssh -X`, or put `xvfb-run` before the command. `lanewise route SOURCE` needs no display."
        )
    try:
        _load_qt()
    except (ImportError, OSError) as error:
        _give_up(missing_qt.advice(error), may_alert)


def _load_qt() -> None:
    import ctypes

    from PySide6 import QtCore, QtWidgets  # noqa: F401  Loading it is the test.

    platform = os.environ.get("QT_QPA_PLATFORM") or (
        "wayland" if os.environ.get("WAYLAND_DISPLAY") else "xcb"
    )
    if sys.platform == "linux" and platform == "xcb":
        plugins = QtCore.QLibraryInfo.path(QtCore.QLibraryInfo.LibraryPath.PluginsPath)
        ctypes.CDLL(str(Path(plugins, "platforms", "libqxcb.so")))
        xcb = ctypes.CDLL("libxcb.so.1")
        xcb.xcb_connect.restype = ctypes.c_void_p
        connection = ctypes.c_void_p(xcb.xcb_connect(None, None))
        refused = xcb.xcb_connection_has_error(connection)
        xcb.xcb_disconnect(connection)
        if refused:
            _give_up("DISPLAY does not answer. Start Lanewise from a desktop, or with `xvfb-run`.")


def _give_up(message: str, may_alert: bool = False) -> None:
    sys.stderr.write(message + "\n")
    if may_alert and not sys.stderr.isatty():
        missing_qt.alert(message)
    raise SystemExit(NO_WINDOW)


def main() -> None:
    serve_if_child()
    compile_cache()
    sys.exit(run(sys.argv[1:], QtDesktop()))


if __name__ == "__main__":
    main()
