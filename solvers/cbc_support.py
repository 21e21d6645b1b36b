"""Whether this installation has CBC, which is not built for every system. Importing this loads no solver."""

from importlib.util import find_spec

from solvers.control import UnsuitableMethodError

NO_CBC = "needs the solver CBC, which is not installed (there is none for macOS before 15 or Windows on ARM)"


def has_cbc() -> bool:
    """Installing python-mip brings CBC with it, so pyproject.toml leaves out both or neither."""
    return find_spec("mip") is not None


def require_cbc(method: str, instead: str) -> None:
    """Without CBC, refuse the method of this title and name the one to choose instead."""
    if not has_cbc():
        raise UnsuitableMethodError(f'The method "{method}" {NO_CBC}. Choose {instead}.')
