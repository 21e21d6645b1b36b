"""A small hall with a history of orders, in which several levers of Find savings gain."""

import random
from datetime import datetime, timedelta

from lanewise.project.project import Project
from lanewise.project.tables.warehouse import Aisle, Depot, Junction, Location, OrderLine

LINES = "ABCD"


def hall(orders=(), **tables):
    """Four aisles of 40 m, 4 m apart, with a bin every 2 m: C-20 lies 20 m up the third.

    The depot stands 3 m in front of aisle A.
    """
    junctions = [Junction(f"{line}{y}", 4.0 * n, float(y)) for n, line in enumerate(LINES) for y in (0, 40)]
    aisles = [Aisle(line, f"{line}0", f"{line}40") for line in LINES]
    aisles += [Aisle(f"{a}{b}{y}", f"{a}{y}", f"{b}{y}") for a, b in ("AB", "BC", "CD") for y in (0, 40)]
    return Project().with_tables(
        junctions=[*junctions, Junction("Door", 0.0, -3.0)],
        aisles=[*aisles, Aisle("Way", "Door", "A0")],
        locations=[
            Location(f"{line}-{y}", line, float(y), "left") for line in LINES for y in range(2, 40, 2)
        ],
        depots=[Depot("Pack", "Door")],
        orders=orders,
        **tables,
    )


def days_of(*days, orders=6):
    """Each day has so many orders for the bins that it names, such as "C-20 D-22". The first is a Monday."""
    return [
        OrderLine(f"O{day}-{order}", code.lower(), code, release=datetime(2027, 3, 1) + timedelta(day))
        for day, codes in enumerate(days)
        for order in range(orders)
        for code in codes.split()
    ]


def random_days(days=6, orders=30):
    """Orders of two lines, of which most lie in the middle of the far aisles."""
    rng, codes = random.Random(0), [f"{line}-{y}" for line in "BCCDD" for y in range(14, 30, 2)]
    return [
        line._replace(location=(code := rng.choice(codes)), sku=code.lower())
        for line in days_of(*["one two"] * days, orders=orders)
    ]
