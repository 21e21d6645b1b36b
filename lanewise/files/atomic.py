"""Write a file so that it is either whole or untouched."""

import errno
import os
import shutil
import time
import uuid
import zlib
from contextlib import suppress
from pathlib import Path

_TEMPORARY = ".lanewise-{target}-{attempt}.tmp"
_ABANDONED_SECONDS = 24 * 3600


def write_atomically(path: Path, content: bytes) -> None:
    """Write beside the target, flush to the disk, then swap. Raises `OSError`."""
    path = path.resolve()  # Replace what a link points to, not the link.
    if path.exists() and not os.access(path, os.W_OK):  # The swap itself would not mind.
        raise PermissionError(errno.EACCES, "The file is read-only", str(path))
    remove_temporary_files(path)
    temporary = path.with_name(_temporary_name(path, uuid.uuid4().hex))
    try:
        with temporary.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        if path.exists():
            shutil.copymode(path, temporary)
        temporary.replace(path)
    finally:
        temporary.unlink(missing_ok=True)


def remove_temporary_files(path: Path) -> None:
    """Remove what a killed write has left of this file, and what is old of others in its folder."""
    with suppress(OSError):
        for temporary in path.parent.glob(_TEMPORARY.format(target="*", attempt="*")):
            if (
                temporary.match(_temporary_name(path, "*"))
                or temporary.stat().st_mtime < time.time() - _ABANDONED_SECONDS
            ):
                temporary.unlink()


def _temporary_name(path: Path, attempt: str) -> str:
    """A checksum stands for the target's name, which may already be as long as a name can be."""
    return _TEMPORARY.format(target=zlib.crc32(os.fsencode(path.name)), attempt=attempt)
