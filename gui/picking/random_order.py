"""Add an order of random lines, for the die button in Picking and in Layout."""

import random

from gui.document import Document
from lanewise.project import edits
from lanewise.project.tables.warehouse import ORDERS
from lanewise.warehouse.routing.pick_lists import random_lines


def add_random_order(document: Document, size: int) -> None:
    """Add a random order, and make it the order on show."""
    project = document.project
    order = edits.unused_code("Random ", {line.order for line in project.orders})
    if lines := random_lines(project, order, size, random.Random()):
        document.current_order = order
        document.edit("Add a random order", edits.append_rows(project, ORDERS, lines))
    else:
        document.noticed.emit("A random order needs a depot, and locations that can be reached from it.")
