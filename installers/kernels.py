"""Compile the solvers for a family of processors, into the folder that the command line names.

The build runs this module with the Python that is frozen, as machine code suits only that one's system.
"""

import os
import sys
import tempfile
from pathlib import Path

from lanewise.compiling import compile_all
from solvers import shipped


def main(folder: Path) -> None:
    folder.mkdir(parents=True)
    with tempfile.TemporaryDirectory() as empty_cache:
        os.environ.update(shipped.compiling_for_family(folder.resolve()), NUMBA_CACHE_DIR=empty_cache)
        if reasons := compile_all():
            sys.exit("\n".join(reasons))
    if not any(folder.iterdir()):
        sys.exit("No kernel was collected. See what solvers/compiled.py needs of this version of Numba.")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
