"""Find the top-level folders beside this package, whose common names a script's own modules may share."""

import sys
from importlib.util import find_spec
from pathlib import Path

_ROOT = Path(__file__).parents[1]

RESOURCES = _ROOT / "resources"
"""This goes by its path, since `import resources` could find a script's own module."""


def require_own_solvers() -> None:
    """Raise `ImportError` if `import solvers` would find anything but the package beside this one."""
    if getattr(sys, "frozen", False):
        return
    spec = find_spec("solvers")
    if spec is None or spec.origin is None:
        return
    found = Path(spec.origin).parent if spec.submodule_search_locations else Path(spec.origin)
    if found.resolve() != (_ROOT / "solvers").resolve():
        raise ImportError(f'{found} hides the package "solvers" that Lanewise needs. Give it another name.')
