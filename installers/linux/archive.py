"""The Linux bundle: an archive that runs wherever it is unpacked."""

import platform
import shutil
import stat
import subprocess
import tarfile
import tempfile
from pathlib import Path

from installers import icons, notices
from installers.trial import compiled_kernels, expect, expect_nothing_compiled, own_screen, snapshot
from lanewise.version import VERSION

HERE = Path(__file__).parent
DESKTOP_FILES = (HERE / "add-to-menu.sh", HERE / "lanewise.desktop", HERE / "lanewise.xml", icons.SOURCE)


def pack(folder: Path, destination: Path) -> Path:
    for path in (*DESKTOP_FILES, folder / "_internal" / notices.NAME):
        shutil.copy(path, folder)
    destination.mkdir(exist_ok=True)
    archive = destination / f"Lanewise-{VERSION}-linux-{platform.machine()}.tar.xz"
    with tarfile.open(archive, "w:xz", preset=2) as tar:
        tar.add(folder, f"Lanewise-{VERSION}", filter=_without_owner)
    return archive


def try_out(archive: Path) -> None:
    """Unpack it elsewhere, make it read-only, and run it with an empty environment."""
    with tempfile.TemporaryDirectory(prefix="lanewise trial ") as elsewhere:
        subprocess.run(["tar", "-xf", archive, "-C", elsewhere], check=True)
        folder = Path(elsewhere, f"Lanewise-{VERSION}")
        for path in (folder, *folder.rglob("*")):
            path.chmod(path.stat().st_mode & ~(stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH))
        unpacked = snapshot(folder)
        _solve(folder / "lanewise")
        with own_screen() as screen:
            screen.time_starts([folder / "lanewise"], {})
        expect(snapshot(folder) == unpacked, "nothing is written into the installation")


def _solve(program: Path) -> None:
    cache = Path(f"~{program.owner()}").expanduser() / ".cache" / "Lanewise"
    before = compiled_kernels(cache)
    subprocess.run([program, "self-test"], env={}, cwd="/", check=True)
    expect_nothing_compiled(compiled_kernels(cache) - before)


def _without_owner(member: tarfile.TarInfo) -> tarfile.TarInfo:
    member.uid = member.gid = 0
    member.uname = member.gname = ""
    return member
