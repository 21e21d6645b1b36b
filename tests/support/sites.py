"""Tiny named projects for the tests."""

import csv
from datetime import datetime, time

from lanewise.project.project import Project
from lanewise.project.tables.catalogue import TABLES
from lanewise.project.tables.settings import Setting
from lanewise.project.tables.warehouse import Aisle, Depot, Junction, Location, OrderLine


def corridor(**tables):
    """One straight walkway with the depot in it: 20 m to the west, 50 m to the east.

    A, B and C lie 10, 30 and 40 m to the east, and W lies 5 m to the west.
    """
    return Project(
        junctions=(Junction("West", -20.0, 0.0), Junction("Middle", 0.0, 0.0), Junction("East", 50.0, 0.0)),
        aisles=(Aisle("west", "Middle", "West"), Aisle("east", "Middle", "East")),
        locations=(
            Location("A", "east", 10.0, "left"),
            Location("B", "east", 30.0, "left"),
            Location("C", "east", 40.0, "right"),
            Location("W", "west", 5.0, "left"),
        ),
        depots=(Depot("Pack", "Middle"),),
        orders=(OrderLine("O1", "X", "B"), OrderLine("O1", "Y", "W"), OrderLine("O1", "Z", "A", 2.0)),
    ).with_tables(**tables)


def fork(**tables):
    """Two one-way aisles from the depot In to the depot Out, with no way back. A tour takes one of them.

    U1, U2 and U3 lie in this order in the upper, which is 10 m long, and L1 and L2 in the lower, of 12 m.
    """
    settings = [Setting("end_depot", "Out"), *tables.pop("settings", ())]
    return Project(
        junctions=(Junction("In", 0.0, 0.0), Junction("Out", 10.0, 0.0)),
        aisles=(Aisle("upper", "In", "Out", 10.0, True), Aisle("lower", "In", "Out", 12.0, True)),
        locations=(
            *(Location(f"U{bay}", "upper", 2.0 * bay) for bay in (1, 2, 3)),
            *(Location(f"L{bay}", "lower", 2.0 * bay) for bay in (1, 2)),
        ),
        depots=(Depot("In", "In"), Depot("Out", "Out")),
    ).with_tables(settings=settings, **tables)


def picks(routing):
    """Every stop as "order sku quantity location", sorted."""
    stops = (stop for tour in routing.tours for stop in tour.stops)
    return sorted(f"{stop.order} {stop.sku} {stop.quantity:g} {stop.location}" for stop in stops)


def write_csv_folder(project, folder):
    folder.mkdir(exist_ok=True)
    for name, table in TABLES.items():
        if rows := project.rows(table):
            with (folder / f"{name}.csv").open("w", encoding="utf-8", newline="") as file:
                writer = csv.writer(file)
                writer.writerow(column.name for column in table.columns)
                writer.writerows(
                    [column.format(row[column.position]) for column in table.columns] for row in rows
                )
    return folder


def day_in_corridor(orders, **settings):
    """`orders` gives each order's locations, such as {"O1": "AB"}. Location A holds SKU a."""
    lines = [OrderLine(order, place.lower(), place) for order, places in orders.items() for place in places]
    return corridor(orders=lines, settings=[Setting(name, str(value)) for name, value in settings.items()])


def due_at(project, **times):
    """Make orders due on 1 March 2027: `due_at(project, O1="08:05")`."""
    due = {order: datetime.fromisoformat(f"2027-03-01 {clock}") for order, clock in times.items()}
    return project.with_tables(orders=[line._replace(due=due.get(line.order)) for line in project.orders])


def with_faces(project, **priorities):
    """The project with these priorities on its locations."""
    return project.with_tables(
        locations=[(*each[:8], priorities.get(each.location), *each[9:]) for each in project.locations]
    )


def timed(project, shifts=(), **terms):
    """Give orders a release, a due time and a priority on 1 March 2027: `O1=("08:00", "09:30", "urgent")`.

    Shifts are given as `("08:00", "12:00", 2)`. A time on another day of March is given as "2 08:00".
    """

    def moment(text):
        day, _, clock = text.rpartition(" ")
        return datetime.fromisoformat(f"2027-03-{int(day or 1):02} {clock}") if text else None

    def with_terms(line):
        release, due, priority = (*terms.get(line.order, ()), "", "", "")[:3]
        return line._replace(release=moment(release), due=moment(due), priority=priority)

    rows = [(time.fromisoformat(start), time.fromisoformat(end), pickers) for start, end, pickers in shifts]
    return project.with_tables(orders=map(with_terms, project.orders), shifts=rows)
