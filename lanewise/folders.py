"""Where Lanewise keeps its own files. `LANEWISE_HOME` gathers them all in one folder."""

import os
from pathlib import Path
from typing import Literal

from platformdirs import PlatformDirs

from lanewise.version import VERSION


def user_folder(purpose: Literal["cache", "config", "data", "log"]) -> Path:
    """The user's folder for this purpose. It may not exist yet."""
    if home := os.environ.get("LANEWISE_HOME"):
        return Path(home) / purpose
    return Path(getattr(PlatformDirs("Lanewise", appauthor=False), f"user_{purpose}_dir"))


def compile_cache() -> Path:
    """Direct compiled solvers to the user's cache, since the installation may be read-only."""
    return Path(os.environ.setdefault("NUMBA_CACHE_DIR", str(user_folder("cache") / f"solvers-{VERSION}")))
