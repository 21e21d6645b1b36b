"""Why a file could not be written, and what to do about it."""

import errno

from lanewise.project.problems import InputError

_FULL = "Make room on the disk, or choose another."
_PROTECTED = "If it is open in another program, close it there. If it is read-only, choose another place."
_ADVICE = {
    errno.ENOSPC: _FULL,
    errno.EDQUOT: _FULL,
    errno.EACCES: _PROTECTED,
    errno.EPERM: _PROTECTED,
    errno.EROFS: "Choose a disk that can be written to.",
    errno.ENOENT: "The folder was moved or deleted, or its drive is not connected.",
}


def explain(error: OSError | InputError) -> str:
    if not isinstance(error, OSError):
        return str(error)
    return f"{error.strerror or error}. {_ADVICE.get(error.errno or 0, '')}".strip()
