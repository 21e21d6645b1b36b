"""How soon the window is up, and how long a solve can keep it from answering.

Needs a display; `xvfb-run` will do. Run the application once before, so that the solvers are compiled.
"""

import statistics
import subprocess
import sys
import time
from itertools import pairwise
from pathlib import Path

from PySide6.QtCore import QEventLoop, Qt, QTimer

import lanewise
from benchmarks.markdown import print_head, print_row
from benchmarks.reference import case_folder, command_line
from gui import warm_up
from gui.application import make_application
from gui.shell.window import MainWindow
from gui.workspace import Workspace
from lanewise.folders import compile_cache

STARTS, PRESSES = 5, 3
SOLVE_SECONDS = 8
CASES = {
    "real/footwear-waves": "Picking",
    "routing/grid-60x6-240": "Picking",
    "routing/grid-60x11-240": "Picking",
    "network/turkey-16": "Network",
    "network/r10.1": "Network",
}

# The real entry point, made to leave after its first paint.
FIRST_PAINT = """
import os
from PySide6.QtCore import QTimer
from gui.shell.window import MainWindow
MainWindow.paintEvent = lambda *_: QTimer.singleShot(0, lambda: os._exit(0))
from gui.launch import main
main()
"""


def start_seconds() -> float:
    began = time.perf_counter()
    subprocess.run([sys.executable, "-c", FIRST_PAINT], check=True)
    return time.perf_counter() - began


def wait(seconds: float) -> None:
    loop = QEventLoop()
    QTimer.singleShot(round(1000 * seconds), loop.quit)
    loop.exec()


def opened(window: MainWindow, case: Path, title: str) -> Workspace:
    window.document.open(lanewise.load(case), case.name)
    return window.show_workspace(title)


def stalls(workspace: Workspace, seconds: float) -> tuple[float, float]:
    """The longest wait of a 5 ms timer from pressing the button until the result plays, and Stop's delay."""
    wait(0.5)
    ticks = [time.perf_counter()]
    timer = QTimer(interval=5, timerType=Qt.TimerType.PreciseTimer)
    timer.timeout.connect(lambda: ticks.append(time.perf_counter()))
    timer.start()
    workspace.run()
    while workspace.job.busy and time.perf_counter() < ticks[0] + seconds:
        wait(0.02)
    stopped = time.perf_counter()
    workspace.job.stop()
    while workspace.job.busy:
        wait(0.005)
    delay = time.perf_counter() - stopped
    wait(0.5)
    timer.stop()
    return max(later - earlier for earlier, later in pairwise(ticks)), delay


def main() -> None:
    shared = case_folder(command_line(__doc__).parse_args().folder, "real", "routing", "network")
    start = statistics.median(start_seconds() for _ in range(STARTS))
    print(f"The window is painted after {start:.2f} s (median of {STARTS} starts).")

    compile_cache()
    application = make_application()
    window = MainWindow()
    window.show()
    print_head("Case", "Button", f"Longest stall in each of {PRESSES} solves, ms", "Stop answered within")
    for case, title in CASES.items():
        longest, delays = zip(
            *(stalls(opened(window, shared / "cases" / case, title), SOLVE_SECONDS) for _ in range(PRESSES)),
            strict=True,
        )
        delay, figures = max(delays), ", ".join(f"{1000 * stall:.0f}" for stall in longest)
        answered = f"{1000 * delay:.0f} ms" if delay > 0.001 else "finished before"
        print_row(case, window.show_workspace(title).run_title, figures, answered)
    window.document.open(lanewise.Project(), "")
    window.close()
    warm_up.shut_down()
    application.quit()


if __name__ == "__main__":
    main()
