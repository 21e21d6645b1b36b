"""A user's way through the import dialog."""

from unittest.mock import patch

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QFileDialog

from tests.support.hands import activate, click, press, type_text, when_asked


def import_file(window, qtbot, path, *steps):
    """From the menu. Each step gets one dialog, once that has checked the rows."""
    faults, waiting = [], list(steps)

    def respond(dialog):
        try:
            settled(qtbot, dialog)
            waiting.pop(0)(dialog)
        except BaseException as fault:
            faults.append(fault)
            dialog.reject()
        else:
            if waiting:
                QTimer.singleShot(0, lambda: when_asked(respond))

    when_asked(respond)
    activate(window)
    with patch.object(QFileDialog, "getOpenFileNames", return_value=([str(path)], "")):
        press("Ctrl+I")
    assert (faults, waiting) == ([], [])
    activate(window)


def settled(qtbot, dialog):
    qtbot.waitUntil(lambda: dialog.progress.isHidden(), timeout=60_000)


def confirm(dialog):
    assert dialog.import_button.isEnabled(), dialog.summary.text()
    click(dialog.import_button)


def choose(box, text):
    box.window().activateWindow()
    QApplication.processEvents()
    box.setFocus()
    type_text(text)
