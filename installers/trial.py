"""What the trials of the installers share: checks, a screen of their own, and timing the window."""

import os
import statistics
import subprocess
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from subprocess import DEVNULL, PIPE

from PIL import ImageGrab

from installers.freezing import BuildError, tool

Command = Sequence[str | Path]

_STARTS = 3
_PATIENCE_SECONDS = 120
_PAINT_SECONDS = 4


def expect(holds: object, claim: str) -> None:
    if not holds:
        raise BuildError(f"FAILED  {claim}")
    print(f"ok      {claim}", flush=True)


def snapshot(folder: Path, pattern: str = "*") -> set[tuple[Path, int]]:
    """Each file with the time when it was last written."""
    return {(path, path.stat().st_mtime_ns) for path in folder.rglob(pattern) if path.is_file()}


def compiled_kernels(cache: Path) -> set[tuple[Path, int]]:
    return snapshot(cache, "*.nbc")


def expect_nothing_compiled(kernels: set[tuple[Path, int]]) -> None:
    """A kernel that is named here is missing from its group's warm-up, or is called with other types."""
    names = sorted(path.name.partition("-")[0] for path, _ in kernels)
    expect(not names, " ".join(["every kernel was shipped", *names]))


class Screen:
    """An X display with nothing else on it."""

    def __init__(self, name: str) -> None:
        self.name = name
        self._xdotool = tool("xdotool", "the package xdotool")

    @contextmanager
    def showing(self, command: Command, title: str, environment: Mapping[str, str]) -> Iterator[float]:
        """Run a program for the length of the block. Yields the seconds until its window was up."""
        began = time.perf_counter()
        environment = {**environment, "DISPLAY": self.name}
        with subprocess.Popen(command, env=environment, stdout=DEVNULL, stderr=DEVNULL) as process:
            try:
                while not self._has_window(title):
                    if process.poll() or time.perf_counter() > began + _PATIENCE_SECONDS:
                        raise BuildError(f'FAILED  a window "{title}" appears')
                    time.sleep(0.05)
                yield time.perf_counter() - began
            finally:
                process.terminate()

    def time_starts(self, command: Command, environment: Mapping[str, str]) -> None:
        seconds = []
        for _ in range(1 + _STARTS):
            with self.showing(command, "^Lanewise$", environment) as waited:
                seconds.append(waited)
            while self._has_window("^Lanewise$"):
                time.sleep(0.05)
        first, later = seconds[0], statistics.median(seconds[1:])
        print(f"Time to the window: {first:.1f} s at first, then {later:.1f} s (median of {_STARTS})")

    def photograph(self, path: Path) -> None:
        time.sleep(_PAINT_SECONDS)
        ImageGrab.grab(xdisplay=self.name).save(path)
        print(f"Screenshot: {path}", flush=True)

    def _has_window(self, title: str) -> bool:
        search = [self._xdotool, "search", "--onlyvisible", "--name", title]
        return bool(
            subprocess.run(search, env={"DISPLAY": self.name}, capture_output=True, check=False).stdout
        )


@contextmanager
def own_screen() -> Iterator[Screen]:
    server = [tool("Xvfb", "the package xvfb"), "-displayfd", "1", "-noreset", "-screen", "0", "1366x768x24"]
    with subprocess.Popen(server, stdout=PIPE, stderr=DEVNULL) as process:
        try:
            assert process.stdout is not None
            yield Screen(f":{os.fsdecode(process.stdout.readline()).strip()}")
        finally:
            process.terminate()
