"""Write a file, or several together, so that all is either whole or untouched."""

import errno
import os
import shutil
import sys
import time
import uuid
import zlib
from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

_TEMPORARY = ".lanewise-{target}-{attempt}.tmp"
_ABANDONED_SECONDS = 24 * 3600
_PAUSES_SECONDS = (0.01, 0.03, 0.06, 0.1, 0.2, 0.4, 0.7)


def write_atomically(path: Path, content: bytes) -> None:
    """Write beside the target, flush to the disk, then swap. Raises `OSError`."""
    path = path.resolve()  # Replace what a link points to, not the link.
    with _staged(path, content) as staged:
        _put(staged, path)


def write_together(contents: Mapping[Path, bytes | None]) -> None:
    """Write all files or none. A file whose content is None is removed.

    Raises an `OSError` whose `strerror` names the file at fault. The swaps come last and in quick succession,
    so only a kill between two of them leaves old files beside new ones.
    """
    with ExitStack() as cleanup:
        swaps = []
        for name, content in contents.items():
            with _naming(name):
                path = name if content is None else name.resolve()
                new = None if content is None else cleanup.enter_context(_staged(path, content))
                old = cleanup.enter_context(_copy_of(path)) if path.exists() else None
            swaps.append((path, new, old))
        with ExitStack() as undo:
            for path, new, old in swaps:
                with _naming(path):
                    _put(new, path)
                undo.callback(_put_back, old, path)
            undo.pop_all()


def remove_file(path: Path) -> None:
    """Remove a file if it is there. Raises `OSError`."""
    _patiently(lambda: path.unlink(missing_ok=True))


def remove_temporary_files(path: Path) -> None:
    """Remove what a killed write has left of this file, and what is old of others in its folder."""
    with suppress(OSError):
        for temporary in path.parent.glob(_TEMPORARY.format(target="*", attempt="*")):
            if (
                temporary.match(_temporary_name(path, "*"))
                or temporary.stat().st_mtime < time.time() - _ABANDONED_SECONDS
            ):
                temporary.unlink()


@contextmanager
def _staged(path: Path, content: bytes) -> Iterator[Path]:
    """Yield a temporary file that is ready to take the place of `path`."""
    if path.exists() and not os.access(path, os.W_OK):  # The swap itself would not mind.
        raise PermissionError(errno.EACCES, "The file is read-only", str(path))
    remove_temporary_files(path)
    with _temporary(path) as temporary:
        with temporary.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        if path.exists():
            shutil.copymode(path, temporary)
        yield temporary


@contextmanager
def _copy_of(path: Path) -> Iterator[Path]:
    with _temporary(path) as copy:
        _patiently(lambda: shutil.copy(path, copy))
        yield copy


@contextmanager
def _temporary(path: Path) -> Iterator[Path]:
    temporary = path.with_name(_temporary_name(path, uuid.uuid4().hex))
    try:
        yield temporary
    finally:
        with suppress(OSError):  # A later write removes it.
            remove_file(temporary)


def _put(temporary: Path | None, path: Path) -> None:
    if temporary:
        _patiently(lambda: temporary.replace(path))
    else:
        remove_file(path)


def _put_back(old: Path | None, path: Path) -> None:
    try:
        _put(old, path)
    except OSError as error:
        cause = f"Only some files were written, and {path.name} could not be put back: {error.strerror}"
        raise OSError(error.errno, cause, str(path)) from error


def _patiently(change: Callable[[], object]) -> None:
    """Windows refuses to replace or remove an open file, and virus scanners and the indexer open each one."""
    for seconds in _PAUSES_SECONDS if sys.platform == "win32" else ():
        with suppress(PermissionError):
            change()
            return
        time.sleep(seconds)
    change()


@contextmanager
def _naming(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise OSError(error.errno, f"{path.name}: {error.strerror or error}", str(path)) from error


def _temporary_name(path: Path, attempt: str) -> str:
    """A checksum stands for the target's name, which may already be as long as a name can be."""
    return _TEMPORARY.format(target=zlib.crc32(os.fsencode(path.name)), attempt=attempt)
