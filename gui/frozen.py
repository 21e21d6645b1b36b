"""What a frozen Lanewise does before anything else.

Windows and macOS get two programs with the same code: one for the command line, and one without a console
for the window.
"""

import os
import sys
from contextlib import suppress
from pathlib import Path

from lanewise.folders import user_folder

COMMAND, WINDOWED = "lanewise", "lanewise-window"
_LARGEST_LOG_BYTES = 1 << 20


def adapt_process() -> None:
    program = Path(sys.executable)
    if program.stem.lower() == WINDOWED:
        # Children need standard streams, and Numba keeps a cache only while this file stays the same.
        sys.executable = str(program.with_stem(COMMAND))
        _print_to_log()
    if sys.platform == "linux":
        _restore_library_path()


def _print_to_log() -> None:
    """Without a console there is no standard output or error."""
    log = user_folder("log") / "output.log"
    with suppress(OSError):
        log.parent.mkdir(parents=True, exist_ok=True)
        if log.stat().st_size > _LARGEST_LOG_BYTES:
            log.unlink()
    for path in (log, Path(os.devnull)):
        with suppress(OSError):
            sys.stdout = sys.stderr = path.open("a", buffering=1, encoding="utf-8", errors="backslashreplace")
            return


def _restore_library_path() -> None:
    """A browser or PDF viewer that we start must not load our libraries."""
    os.environ.pop("LD_LIBRARY_PATH", None)
    if original := os.environ.pop("LD_LIBRARY_PATH_ORIG", None):
        os.environ["LD_LIBRARY_PATH"] = original
    os.environ["PYINSTALLER_RESET_ENVIRONMENT"] = "1"  # Our own children then set the path up anew.
