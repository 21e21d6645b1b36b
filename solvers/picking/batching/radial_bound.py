"""A bound for any number of carts: what lies far away must be fetched by enough long tours."""

import numpy as np

from solvers.arrays import Floats

_SLACK = 1e-6
"""What a sum of many shares may be off by."""


def radial_bound(reach: Floats, shares: Floats) -> float:
    """No carts walk less, if each load takes these `shares` of one and needs a tour of `reach` at least.

    For any length, the loads that reach further fill some number of carts, and at least so many tours are
    longer than that. The total length is the integral of that number. Loads may be divided at will.
    """
    order = reach.argsort()[::-1]
    carts = np.ceil(shares[order].cumsum(axis=0).max(axis=1, initial=0) - _SLACK).clip(min=1)
    return float(np.diff(carts, prepend=0) @ reach[order])
