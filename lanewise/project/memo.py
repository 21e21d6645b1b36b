"""Remember what was derived from a table until that table is replaced."""

import functools
import operator
from collections import deque
from collections.abc import Callable
from typing import Any, TypeVar, cast

Function = TypeVar("Function", bound=Callable[..., Any])


def memoised(size: int = 2) -> Callable[[Function], Function]:
    """Keep the last `size` results, keyed by the *identity* of the positional arguments.

    Tables are immutable and an edit shares the tables it leaves alone, so identity is a sound key,
    and unlike a hash it costs nothing for 50,000 rows. Callers must not change what they get.
    """

    def decorate(function: Function) -> Function:
        recent: deque[tuple[tuple[object, ...], object]] = deque(maxlen=size)

        @functools.wraps(function)
        def lookup(*arguments: object) -> object:
            for known, result in recent.copy():  # Another thread may append meanwhile.
                if all(map(operator.is_, known, arguments)):
                    return result
            result = function(*arguments)
            recent.append((arguments, result))
            return result

        return cast(Function, lookup)

    return decorate
