"""The Windows installer, made by NSIS."""

import os
import subprocess
import sys
from pathlib import Path

from installers.freezing import tool
from installers.windows.trial import Windows
from lanewise.version import VERSION

SCRIPT = Path(__file__).with_name("lanewise.nsi")


def pack(folder: Path, destination: Path) -> Path:
    makensis = tool("makensis", "NSIS 3", Path(os.environ.get("PROGRAMFILES(X86)", ""), "NSIS"))
    destination.mkdir(exist_ok=True)
    installer = destination / f"Lanewise-{VERSION}-windows-setup.exe"
    values = {"VERSION": VERSION, "SOURCE": folder, "INSTALLER": installer}
    options = ["-V2", "-WX", *(f"-D{name}={value}" for name, value in values.items())]
    if sys.platform != "win32":
        options.append("-XTarget amd64-unicode")  # For Wine without 32 bits. NSIS for Windows lacks it.
    subprocess.run([makensis, *options, SCRIPT], check=True)
    return installer


def try_out(installer: Path) -> None:
    Windows(Path(os.environ["LOCALAPPDATA"]).parent).try_out(installer)
