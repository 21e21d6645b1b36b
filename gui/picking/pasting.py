"""Tell the columns of a pasted pick list that has no header row."""

import re
from collections.abc import Sequence

from lanewise.project.project import Project
from lanewise.project.tables.schema import Column
from lanewise.project.tables.warehouse import ORDERS, STOCK
from lanewise.warehouse.floor_plan.geometry import floor_of

_NUMBER = re.compile(r"[\d.,]+")


def pick_list_columns(project: Project, block: Sequence[Sequence[str]]) -> list[Column]:
    """Recognise bin codes, perhaps with a SKU and a quantity, in any order.

    Anything else gives no columns.
    """
    bins, skus = floor_of(project).location_index, set(project.values(STOCK, STOCK.column("sku")))
    names = []
    for place in range(max(map(len, block))):
        cells = [cell for row in block if len(row) > place and (cell := row[place].strip())]
        if all(map(_NUMBER.fullmatch, cells)) and skus.isdisjoint(cells):
            names.append("quantity" if place else "sku")
        elif 2 * sum(cell in bins and cell not in skus for cell in cells) > len(cells):
            names.append("location")
        else:
            names.append("sku")
    is_clear = "location" in names and len(set(names)) == len(names)
    return [ORDERS.column(name) for name in names] if is_clear else []
