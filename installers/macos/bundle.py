"""What Lanewise.app tells macOS about itself."""

import os
from pathlib import Path

from gui.frozen import WINDOWED
from lanewise.files.project_file import SUFFIX
from lanewise.version import VERSION

IDENTIFIER = "app.lanewise.Lanewise"
PROJECT_TYPE = "app.lanewise.project"
ENTITLEMENTS = Path(__file__).with_name("entitlements.plist")
"""Numba's kernels and cffi's callbacks are code made at run time, without the MAP_JIT flag.

The hardened runtime allows that with `allow-unsigned-executable-memory`, which includes `allow-jit`.
"""


def signing_identity() -> str | None:
    """Return the identity to sign with. Without one, PyInstaller signs ad hoc."""
    return os.environ.get("LANEWISE_SIGNING_IDENTITY") or None


def information(icon: str) -> dict[str, object]:
    """The entries for Info.plist."""
    return {
        # Of two programs, PyInstaller would take the command for the application.
        "CFBundleExecutable": WINDOWED,
        "LSBackgroundOnly": False,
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
