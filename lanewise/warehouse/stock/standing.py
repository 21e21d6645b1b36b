"""Route some orders again without touching the units that the standing tours of the others take."""

import math
from collections import defaultdict
from collections.abc import Collection, Mapping
from typing import NamedTuple

from lanewise.project.results.routing import Routing, Stop
from lanewise.warehouse.stock.allocation import Allocation
from lanewise.warehouse.stock.ledger import StockLedger
from lanewise.warehouse.stock.needs import PickList


class OpeningStock(NamedTuple):
    ledger: StockLedger
    lists: Mapping[str, PickList]
    """These are the lists to be routed, with the units that are held for them in the ledger."""
    standing: Collection[str]
    """The earlier tours of these orders have been taken from the ledger."""


def opening_stock(
    allocation: Allocation, lists: Mapping[str, PickList], earlier: Routing | None
) -> OpeningStock:
    """The stock as it is before these lists are routed, given an up-to-date routing by the same method.

    Standing tours may have taken units that a list held, once its own earlier tour had chosen others. So a
    list that holds units holds those of that tour instead.
    """
    ledger = StockLedger(allocation)
    if earlier is None or len(lists) == len(allocation.lists):
        return OpeningStock(ledger, lists, ())
    stops: dict[str, list[Stop]] = defaultdict(list)
    for tour in earlier.tours:
        for stop in tour.stops:
            stops[stop.order].append(stop)
    toured = [allocation.lists[order] for order in allocation.queue if order in stops]
    standing = [pick_list for pick_list in toured if pick_list.order not in lists or pick_list.held]
    for pick_list in standing:
        ledger.put_back(pick_list.held)
    updated = dict(lists)
    for pick_list in standing:
        taken = ledger.take_as_routed(pick_list, stops[pick_list.order])
        if pick_list.order in lists:
            if not math.isclose(sum(taken.values()), sum(need.quantity for need in pick_list.needs)):
                return opening_stock(allocation, lists, None)  # The tours were made under other rules.
            updated[pick_list.order] = pick_list.holding(taken)
    return OpeningStock(ledger, updated, {pick_list.order for pick_list in standing})
