"""Take the manual's screenshots again: `python scripts/screenshots.py`. Needs a display."""

import os
import tempfile
from pathlib import Path

from PySide6.QtCore import QEventLoop, QTimer

import lanewise
from gui import warm_up
from gui.application import make_application
from gui.shell.window import MainWindow
from gui.widgets.playback import Playback
from lanewise.folders import compile_cache
from lanewise.samples.catalogue import PREFIX, SAMPLES

FOLDER = Path(__file__).resolve().parents[1] / "docs" / "images"
SOLVE_SECONDS = 12
SCENES = {
    "Picking": ("distribution-centre", "light"),
    "Layout": ("fishbone", "light"),
    "Network": ("europe", "dark"),
}


def wait(seconds: float) -> None:
    loop = QEventLoop()
    QTimer.singleShot(round(1000 * seconds), loop.quit)
    loop.exec()


def photograph(window: MainWindow, title: str, sample: str) -> None:
    """Solved, if the workspace solves, and stopped a third of the way through its playback."""
    window.document.open(lanewise.load(PREFIX + sample), SAMPLES[sample].title)
    workspace = window.show_workspace(title)
    if workspace.run_title:
        workspace.options.time_limit.setValue(SOLVE_SECONDS)
        workspace.run()
    while workspace.job.busy:
        wait(0.1)
    for playback in workspace.findChildren(Playback):
        playback.pause()
        playback.seek(0.36 * playback.duration)
    wait(1)
    window.grab().save(str(FOLDER / f"{title.lower()}.png"))


def main() -> None:
    compile_cache()
    FOLDER.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as home:
        os.environ["LANEWISE_HOME"] = home  # Neither use nor change anyone's preferences.
        application, window = make_application(), MainWindow()
        window.resize(1366, 768)
        window.show()
        for title, (sample, theme) in SCENES.items():
            window.choose_theme(theme)
            photograph(window, title, sample)
        window.document.open(lanewise.Project(), "")
        window.close()
        for each in warm_up.ALL:
            each.shut_down()
        application.quit()


if __name__ == "__main__":
    main()
