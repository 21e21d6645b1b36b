"""An order of loading in which each cartful of totes lies close together and is released close together.

A search that is short of time stays near its first plan, which therefore has to be sound by itself.
"""

from collections.abc import Iterator, Sequence
from itertools import groupby

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.picking.batching.cart_tours import Goods

_LONGEST_WAIT, _SHARE_OF_SLACK = 2 * 3600.0, 0.5
"""A tote waits for neighbours this long at most, and for this share of the time until it is due."""
_MOST_CANDIDATES = 300


def loading_order(goods: Goods, kinds: Sequence[object], release: Floats, due: Floats, cartful: int) -> Ints:
    """Reorder the totes within each run of one kind, which come sorted by their release."""
    runs = (np.array(list(run)) for _, run in groupby(range(len(kinds)), kinds.__getitem__))
    latest = release + np.minimum(_SHARE_OF_SLACK * (due - release), _LONGEST_WAIT).clip(min=0)
    return np.array([tote for run in runs for tote in _cart_by_cart(goods, run, release, latest, cartful)])


def reordered(goods: Goods, order: Ints) -> Goods:
    lines, first_line = _spans(goods.first_line, order)
    options, first_option = _spans(goods.first_option, lines)
    return goods._replace(
        first_line=first_line,
        tote=np.repeat(np.arange(len(order)), np.diff(first_line)),
        stage=goods.stage[lines],
        quantity=goods.quantity[lines],
        first_option=first_option,
        options=goods.options[options],
    )


def _cart_by_cart(
    goods: Goods, waiting: Ints, release: Floats, latest: Floats, cartful: int
) -> Iterator[int]:
    while len(waiting) > cartful:
        in_time = np.searchsorted(release[waiting], latest[waiting[0]], "right")
        chosen = _neighbours(goods, waiting[: max(min(int(in_time), _MOST_CANDIDATES), cartful)], cartful)
        yield from waiting[chosen]
        waiting = np.delete(waiting, chosen)
    yield from waiting


def _neighbours(goods: Goods, totes: Ints, count: int) -> list[int]:
    """Begin with the first tote, and keep adding the one whose lines lie nearest to those on the cart."""
    lines, first = _spans(goods.first_line, totes)
    points = goods.point[goods.options[goods.first_option[lines]]]
    away, chosen = goods.distance[0, points], [0]
    while len(chosen) < count:
        added = points[first[chosen[-1]] : first[chosen[-1] + 1]]
        away = np.minimum(away, goods.distance[added].min(axis=0)[points])
        detours = np.nan_to_num(np.add.reduceat(away, first[:-1]) / np.diff(first))
        detours[chosen] = np.inf
        chosen.append(int(detours.argmin()))
    return chosen


def _spans(first: Ints, which: Ints) -> tuple[Ints, Ints]:
    """The entries of these spans in a row, and where each span then starts."""
    sizes = first[which + 1] - first[which]
    starts = np.append(0, np.cumsum(sizes))
    return np.repeat(first[which] - starts[:-1], sizes) + np.arange(starts[-1]), starts
