"""What Lanewise.app tells macOS about itself."""

import os
import re
from collections.abc import Iterable
from importlib.metadata import Distribution
from pathlib import Path

from gui.frozen import WINDOWED
from lanewise.files.project_file import SUFFIX
from lanewise.version import VERSION

IDENTIFIER = "app.lanewise.Lanewise"
PROJECT_TYPE = "app.lanewise.project"
_OLDEST_MACOS = 12, 0
ENTITLEMENTS = Path(__file__).with_name("entitlements.plist")
"""Numba's kernels and cffi's callbacks are code made at run time, without the MAP_JIT flag.

The hardened runtime allows that with `allow-unsigned-executable-memory`, which includes `allow-jit`.
"""


def signing_identity() -> str | None:
    """Return the identity to sign with. Without one, PyInstaller signs ad hoc."""
    return os.environ.get("LANEWISE_SIGNING_IDENTITY") or None


def oldest_macos(libraries: Iterable[Distribution]) -> str:
    """The oldest system that can load all of these libraries, by the tags of their wheels."""
    versions = [_OLDEST_MACOS]
    for library in libraries:
        if tags := re.findall(r"macosx_(\d+)_(\d+)", library.read_text("WHEEL") or ""):
            versions.append(min((int(major), int(minor)) for major, minor in tags))
    return "{}.{}".format(*max(versions))


def information(icon: str, libraries: Iterable[Distribution]) -> dict[str, object]:
    """The entries for Info.plist."""
    return {
        # Of two programs, PyInstaller would take the command for the application.
        "CFBundleExecutable": WINDOWED,
        "LSBackgroundOnly": False,
        "LSMinimumSystemVersion": oldest_macos(libraries),
        "CFBundleVersion": VERSION,
        "LSApplicationCategoryType": "public.app-category.business",
        "NSHighResolutionCapable": True,
        "NSPrincipalClass": "NSApplication",
        "CFBundleDocumentTypes": [
            {
                "CFBundleTypeName": "Lanewise project",
                "CFBundleTypeIconFile": icon,
                "CFBundleTypeRole": "Editor",
                "LSHandlerRank": "Owner",
                "LSItemContentTypes": [PROJECT_TYPE],
            }
        ],
        "UTExportedTypeDeclarations": [
            {
                "UTTypeIdentifier": PROJECT_TYPE,
                "UTTypeDescription": "Lanewise project",
                "UTTypeIconFile": icon,
                "UTTypeConformsTo": ["public.data", "public.content"],
                "UTTypeTagSpecification": {"public.filename-extension": [SUFFIX.removeprefix(".")]},
            }
        ],
    }
