"""The one way in which hot loops are compiled."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

Function = TypeVar("Function", bound=Callable[..., Any])


def kernel(function: Function) -> Function:
    """Compile with Numba, cache on disk, and release the GIL so that the window stays alive.

    Numba notices a change only in a kernel's own file. After changing a kernel that another file's
    kernel calls, clear the cache.
    """
    return cast(Function, numba.njit(cache=True, nogil=True)(function))


def subroutine(function: Function) -> Function:
    """Compile into the kernels that call it. It may not create an array or return one.

    In exchange it counts no references to its arrays, which in a short function costs more than the
    work, and it compiles faster than a kernel.
    """
    return cast(Function, numba.extending.register_jitable(_nrt=False)(function))
