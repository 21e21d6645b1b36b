"""Of the three builds of CBC in the wheel, take the generic one. cbcbox picks it when it finds no other.

Only the library that python-mip opens is named. PyInstaller follows it to those that it needs, which leaves
out the programs, the headers, and the second and third copy of each library.
"""

import sys
from pathlib import Path

from PyInstaller.utils.hooks import get_package_paths

_LIBRARIES = {"win32": "bin/libCbc-0.dll", "darwin": "lib/libCbc.dylib", "linux": "lib/libCbc.so"}

_library = Path("cbcbox", "cbc_dist", _LIBRARIES[sys.platform])
binaries = [(str(get_package_paths("cbcbox")[0] / _library), str(_library.parent))]
