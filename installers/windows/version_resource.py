"""The name and version that Explorer and the Task Manager show for a program."""

import re

from PyInstaller.utils.win32 import versioninfo

from lanewise.version import VERSION

_US_ENGLISH, _UNICODE = 0x0409, 0x04B0


def version_resource(program: str) -> versioninfo.VSVersionInfo:
    numbers = (*map(int, re.findall(r"\d+", VERSION)[:3]), 0)
    texts = {
        "FileDescription": "Lanewise",
        "FileVersion": VERSION,
        "OriginalFilename": f"{program}.exe",
        "ProductName": "Lanewise",
        "ProductVersion": VERSION,
    }
    table = versioninfo.StringTable(
        f"{_US_ENGLISH:04X}{_UNICODE:04X}", [versioninfo.StringStruct(*text) for text in texts.items()]
    )
    return versioninfo.VSVersionInfo(
        ffi=versioninfo.FixedFileInfo(filevers=numbers, prodvers=numbers),
        kids=[
            versioninfo.StringFileInfo([table]),
            versioninfo.VarFileInfo([versioninfo.VarStruct("Translation", [_US_ENGLISH, _UNICODE])]),
        ],
    )
