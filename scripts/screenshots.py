"""Take the manual's screenshots again: `python run.py screenshots`. Needs a display."""

import os
import tempfile
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QEventLoop, QTimer

import lanewise
from gui import warm_up
from gui.application import make_application
from gui.shell.window import MainWindow
from gui.theme import Mode
from gui.widgets.playback import Playback
from lanewise.folders import compile_cache
from lanewise.project.results.solving import Options
from lanewise.samples.catalogue import PREFIX, SAMPLES

FOLDER = Path(__file__).resolve().parents[1] / "docs" / "images"
SOLVE_SECONDS = 12


class Scene(NamedTuple):
    workspace: str
    sample: str
    theme: Mode = "light"
    played: float = 0.36
    """The playback is stopped at this share of its length."""


SCENES = {
    "picking": Scene("Picking", "distribution-centre"),
    "layout": Scene("Layout", "fishbone"),
    "stock": Scene("Stock", "web-shop"),
    "day": Scene("Picking", "busy-day", "dark", played=0.2),
    "network": Scene("Network", "overnight", "dark", played=0.282),
    "studies": Scene("Studies", "parts-store"),
}


def wait(seconds: float) -> None:
    loop = QEventLoop()
    QTimer.singleShot(round(1000 * seconds), loop.quit)
    loop.exec()


def photograph(window: MainWindow, scene: Scene, path: Path) -> None:
    """Solved, if the workspace solves, and stopped part of the way through its playback."""
    window.choose_theme(scene.theme)
    project = lanewise.load(PREFIX + scene.sample).with_options("network", Options(SOLVE_SECONDS))
    window.document.open(project, SAMPLES[scene.sample].title)
    workspace = window.show_workspace(scene.workspace)
    wait(0.5)
    workspace.run()
    while workspace.job.busy:
        wait(0.1)
    for playback in workspace.findChildren(Playback):
        playback.pause()
        playback.seek(scene.played * playback.duration)
    wait(1)
    window.grab().save(str(path))


def main() -> None:
    compile_cache()
    FOLDER.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as home:
        os.environ["LANEWISE_HOME"] = home  # Neither use nor change anyone's preferences.
        application, window = make_application(), MainWindow()
        window.resize(1366, 768)
        window.show()
        for name, scene in SCENES.items():
            photograph(window, scene, FOLDER / f"{name}.png")
        window.document.open(lanewise.Project(), "")
        window.close()
        warm_up.shut_down()
        application.quit()


if __name__ == "__main__":
    main()
