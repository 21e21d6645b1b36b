"""Install, self-test, upgrade and uninstall, on Windows or under Wine."""

import shutil
import subprocess
import time
from collections.abc import Callable
from pathlib import Path

from gui.frozen import COMMAND, WINDOWED
from installers.freezing import BuildError, run
from installers.trial import compiled_kernels, expect, expect_nothing_compiled, snapshot

_FILE_TYPE = r"HKCU\Software\Classes\.lanewise"
_OPEN_COMMAND = r"HKCU\Software\Classes\Lanewise.Project\shell\open\command"
_LISTING = r"HKCU\Software\Microsoft\Windows\CurrentVersion\Uninstall\Lanewise"
_UNINSTALL_SECONDS = 120


class Windows:
    """One user's account. `runner` goes before each command."""

    def __init__(self, app_data: Path, *runner: str) -> None:
        self.runner = runner
        self.folder = app_data / "Local" / "Programs" / "Lanewise"
        self.windowed = self.folder / f"{WINDOWED}.exe"
        self.project = self.folder / "Lager Köln.lanewise"
        """The trial's project lies in the worst place that a user could choose."""
        self._command = self.folder / f"{COMMAND}.exe"
        self._own_files = app_data / "Local" / "Lanewise"
        self._shortcut = app_data / "Roaming/Microsoft/Windows/Start Menu/Programs/Lanewise.lnk"

    def try_out(self, installer: Path, while_installed: Callable[[], None] = lambda: None) -> None:
        if self.folder.exists():
            raise BuildError(f"The trial would replace {self.folder}. Uninstall Lanewise first.")
        path = self._registry(r"HKCU\Environment", "Path")
        self._install(installer)
        self._solve()
        self._run(self._command, "convert", "sample:parts-store", self.project.name, cwd=self.folder)
        while_installed()
        self._upgrade(installer)
        self._uninstall()
        expect(
            self._registry(r"HKCU\Environment", "Path").rstrip(";") == path.rstrip(";"), "PATH is as before"
        )
        shutil.rmtree(self.folder)

    def _install(self, installer: Path) -> None:
        self._run(installer, "/S")
        expect(self._shortcut.exists(), "there is a Start menu entry")
        expect(self._registry(_LISTING, "DisplayVersion"), "it is listed among the installed apps")
        expect(self._registry(_OPEN_COMMAND).endswith(f'{self.windowed.name}" "%1"'), "it has a file type")

    def _solve(self) -> None:
        installed = snapshot(self.folder)
        self._run(self._command, "self-test")
        self._run(self.windowed, "self-test", cwd=self.folder)
        log = (self._own_files / "Logs" / "output.log").read_text(encoding="utf-8")
        expect("ok      " in log, "the program without a console passes too, and says so in its log")
        expect_nothing_compiled(compiled_kernels(self._own_files))
        expect(snapshot(self.folder) == installed, "nothing is written into the installation")

    def _upgrade(self, installer: Path) -> None:
        stale = self.folder / "_internal" / "of an older version.dll"
        stale.touch()
        self._run(installer, "/S")
        expect(
            not stale.exists() and not compiled_kernels(self._own_files), "an upgrade leaves nothing stale"
        )
        expect(self._registry(r"HKCU\Environment", "Path").count(r"\Lanewise") == 1, "it is on PATH, once")
        self._run(self._command, "convert", self.project.name, self.project.name, cwd=self.folder)

    def _uninstall(self) -> None:
        self._run(self.folder / "uninstall.exe", "/S")
        deadline = time.monotonic() + _UNINSTALL_SECONDS
        while self._registry(_LISTING, "DisplayVersion") and time.monotonic() < deadline:
            time.sleep(1)  # The uninstaller returns at once, and a copy of it does the work.
        expect(list(self.folder.iterdir()) == [self.project], "uninstalling leaves only the user's project")
        traces = self._shortcut.exists(), self._registry(_FILE_TYPE), self._registry(_OPEN_COMMAND)
        expect(not any(traces), "the Start menu entry and the file type are gone")

    def _run(self, *command: str | Path, cwd: Path | None = None) -> None:
        run(*self.runner, *command, cwd=cwd)

    def _registry(self, key: str, value: str = "") -> str:
        """A text value, or nothing if it is not there."""
        query = [*self.runner, "reg", "query", key, *(["/v", value] if value else ["/ve"])]
        answer = subprocess.run(query, capture_output=True, text=True, errors="replace", check=False)
        return answer.stdout.partition("_SZ")[2].strip()
