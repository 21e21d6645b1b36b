"""The one way in which hot loops are compiled."""

import sys
from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

Function = TypeVar("Function", bound=Callable[..., Any])


def kernel(function: Function) -> Function:
    """Compile with Numba, cache on disk, and release the GIL so that the window stays alive.

    Numba notices a change only in a kernel's own file. After changing a kernel that another file's
    kernel calls, clear the cache.
    """
    if getattr(sys, "frozen", False):  # Freezing has cut short the path by which Numba files a kernel.
        function.__code__ = function.__code__.replace(co_filename=function.__globals__["__file__"])
    try:
        return cast(Function, numba.njit(cache=True, nogil=True)(function))
    except RuntimeError:  # There is no folder to write to, so every start compiles.
        return cast(Function, numba.njit(nogil=True)(function))


def subroutine(function: Function) -> Function:
    """Compile into the kernels that call it. It may not create an array or return one.

    In exchange it counts no references to its arrays, which in a short function costs more than the
    work, and it compiles faster than a kernel.
    """
    return cast(Function, numba.extending.register_jitable(_nrt=False)(function))
