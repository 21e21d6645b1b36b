"""Random numbers inside kernels.

Numba keeps one generator for each thread, apart from NumPy's. A kernel that draws therefore takes a seed
and calls `np.random.seed` first, so that its result does not depend on the thread or on what ran there.
"""

import numpy as np

from solvers.compiled import subroutine


@subroutine
def below(limit: int) -> int:
    """A random whole number from 0 up to `limit`. Unlike `randint`, it takes a `limit` of 0."""
    return int(np.random.random() * limit)
