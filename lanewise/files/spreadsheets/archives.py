"""Zip archives, which project files and most workbooks are."""

import io
import zipfile
import zlib

from lanewise.project import limits

SIGNATURE = b"PK\x03\x04"
DAMAGE = (zipfile.BadZipFile, zlib.error, LookupError, EOFError, OSError, RuntimeError, ValueError)
"""`zipfile` raises these for a damaged archive. `TooLargeError` is among them, as it is a `ValueError`."""


def open_archive(content: bytes, name: str) -> zipfile.ZipFile:
    """Raises `TooLargeError` if the archive is too large when unpacked, or else any of `DAMAGE`."""
    archive = zipfile.ZipFile(io.BytesIO(content))
    members = archive.infolist()
    if sum(member.file_size for member in members) > limits.LARGEST_UNPACKED:
        raise limits.too_large(name, f"{limits.LARGEST_UNPACKED // 10**9} GB when unpacked")
    # The other methods unpack without a limit, whatever size the member declares.
    if any(member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for member in members):
        raise zipfile.BadZipFile
    return archive
