"""The one way in which hot loops are compiled, and how they are cached between runs."""

import hashlib
import os
import pickle
import pkgutil
import re
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from types import SimpleNamespace
from typing import Any, TypeVar, cast

import numba

from solvers import shipped

Function = TypeVar("Function", bound=Callable[..., Any])

_IMPORT = re.compile(r"^from ([\w.]+) import (\([^)]*|.*)", re.MULTILINE)


def _numba_internal(name: str) -> Any:
    """Look up a name that Numba does not promise to keep, and return None if it is gone."""
    try:
        return pkgutil.resolve_name(name)
    except (ImportError, AttributeError):
        return None


_FUNCTION_CACHE = _numba_internal("numba.core.caching:FunctionCache")
_PICKLE = _numba_internal("numba.core.serialize:dumps")
_CAN_SKIP_REFERENCE_COUNTS = _numba_internal("numba.core.cpu:CPUTargetOptions._nrt") is not None
_COMPILER = _numba_internal("numba.core.compiler:Compiler")
_LIBRARY = _numba_internal("numba.core.codegen:JITCodeLibrary")
_CAN_SKIP_MACHINE_CODE = _COMPILER is not None and all(
    hasattr(_LIBRARY, name) for name in ("_optimize_final_module", "_finalize_final_module", "codegen")
)


def kernel(function: Function) -> Function:
    """Compile with Numba, cache on disk, and release the GIL so that the window stays alive.

    Numba compiles callees and constants into a kernel, but notices a change only in the kernel's own
    file. It files a kernel under its name, so the name gains a fingerprint of all that its file imports.
    """
    file = Path(function.__globals__["__file__"])
    if getattr(sys, "frozen", False):  # Freezing has cut short the path by which Numba files a kernel.
        function.__code__ = function.__code__.replace(co_filename=str(file))
    function.__qualname__ += "_" + _fingerprint(file, root=file.parents[function.__module__.count(".")])
    compiled = numba.njit(nogil=True)(function)
    with suppress(RuntimeError):  # There is no folder to write to, so every start compiles.
        if _FUNCTION_CACHE and hasattr(compiled, "_cache"):
            compiled._cache = _KernelCache(function)
        else:
            compiled = numba.njit(nogil=True, cache=True)(function)
    return cast(Function, compiled)


def subroutine(function: Function) -> Function:
    """Compile into the kernels that call it. It may not create an array or return one.

    In exchange it counts no references to its arrays, which in a short function costs more than the
    work, and it compiles faster than a kernel.
    """
    options: dict[str, object] = {"inline": "never"}
    if _CAN_SKIP_REFERENCE_COUNTS:
        options["_nrt"] = False
    if _CAN_SKIP_MACHINE_CODE:
        options["pipeline_class"] = _SubroutineCompiler
    return cast(Function, numba.extending.register_jitable(**options)(function))


class _SubroutineLibrary(_LIBRARY or object):  # type: ignore[misc]
    """Code that is only ever linked into a kernel, and is optimised and made into machine code there.

    Numba would do both for each subroutine with all that it calls, and so again at every level of calls.
    """

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True

    @property
    def codegen(self) -> object:
        """Numba asks for this only to tell the machine code its Python environment, and there is none."""
        return SimpleNamespace(set_env=lambda _name, _environment: None)


class _SubroutineCompiler(_COMPILER or object):  # type: ignore[misc]
    def compile_extra(self, function: Callable[..., Any]) -> Any:
        self.state.library = _SubroutineLibrary(self.state.targetctx.codegen(), function.__qualname__)
        return super().compile_extra(function)


class _KernelCache(_FUNCTION_CACHE or object):  # type: ignore[misc]
    """The cache of `cache=True`, with the shipped kernels behind it.

    A damaged file or a full disk costs only a compilation.
    """

    def load_overload(self, arguments: tuple[object, ...], context: object) -> object:
        try:
            if (compiled := super().load_overload(arguments, context)) is not None:
                return compiled
        except Exception:  # Unpickling can raise anything.
            with suppress(OSError):
                self.flush()
        if shipped.are_usable():
            with suppress(Exception):
                stored = (shipped.FOLDER / self._shipped_name(arguments)).read_bytes()
                return self._impl.rebuild(context, pickle.loads(stored))
        return None

    def save_overload(self, arguments: tuple[object, ...], compiled: object) -> None:
        if folder := shipped.collecting_folder():
            draft = folder / f"{os.getpid()}.draft"  # Two processes may compile the same kernel.
            draft.write_bytes(_PICKLE(self._impl.reduce(compiled)))
            draft.replace(folder / self._shipped_name(arguments))
        with suppress(Exception):
            super().save_overload(arguments, compiled)

    def _shipped_name(self, arguments: tuple[object, ...]) -> str:
        """Unlike Numba's own names, this one holds no path and no processor."""
        function = self._py_func
        versions = numba.__version__, sys.version_info[:2], sys.platform
        identity = function.__module__, function.__qualname__, *map(str, arguments), *versions
        return hashlib.sha256(ascii(identity).encode()).hexdigest()[:24] + ".kernel"


@cache
def _fingerprint(file: Path, root: Path) -> str:
    """Hash a source file and every one under `root` that it imports, directly or not."""
    files = [file]
    for each in files:
        files += [other for other in _read(each, root)[1] if other not in files]
    return hashlib.sha256("".join(_read(each, root)[0] for each in files).encode()).hexdigest()[:8]


@cache
def _read(file: Path, root: Path) -> tuple[str, list[Path]]:
    """A file's text, and the files that its `from` lines name. Parsing it would slow every start."""
    text, names = file.read_text(encoding="utf-8"), []
    for module, imported in _IMPORT.findall(text):
        names += [module, *(f"{module}.{name}" for name in re.findall(r"\w+", imported))]
    files = (root / f"{name.replace('.', '/')}.py" for name in dict.fromkeys(names))
    return text, [each for each in files if each.is_file()]
