"""Small warehouses with every stock rule at once, and their answers by brute force from the tables alone."""

import math
import random
from datetime import date, datetime, time, timedelta
from functools import cache
from itertools import pairwise, permutations, product

import networkx as nx

from lanewise.project.project import Project
from lanewise.project.tables.settings import Setting
from lanewise.project.tables.warehouse import Aisle, Depot, Junction, Location, OrderLine, Sku, Stock

_DAYS = [datetime(2027, 3, day) for day in (1, 5, 9)]
_DUE = [None, *_DAYS, _DAYS[0] + timedelta(hours=9)]


def tangled_warehouse(seed):
    """Mostly one-way aisles from the first junction to the last, with scarce and dated stock of three SKUs.

    An order asks for a SKU on one line at most, and has its date on any one line.
    """
    rng = random.Random(seed)
    size = rng.randint(2, 4)
    ends = [*pairwise(range(size)), *(sorted(rng.sample(range(size), 2)) for _ in range(rng.randint(1, 3)))]
    aisles = [
        Aisle(f"a{number}", f"J{tail}", f"J{head}", rng.choice([4.0, 4.0, 8.0, 12.0]), rng.random() < 0.9)
        for number, (tail, head) in enumerate(ends)
    ]
    locations = [
        Location(f"L{number}", aisle.aisle, aisle.length * rng.choice([0, 0.25, 0.25, 0.5, 0.5, 0.75]))
        for number, aisle in enumerate(rng.choices(aisles, k=5))
    ]
    expiries = rng.choice([[None], [None, *_DAYS]])
    stock = [
        Stock(sku, place.location, float(rng.randint(1, 3)), None, rng.choice(expiries), rng.choice(_DAYS))
        for sku in "XYZ"
        for place in rng.choices(locations, k=rng.randint(1, 3))
    ]
    lines = []
    for order in ("O1", "O2", "O3"):
        skus = rng.sample("XYZ", rng.randint(1, 3))
        dated = rng.choice(skus)
        for sku in skus:
            pin = rng.choice([row.location for row in stock if row.sku == sku]) if rng.random() < 0.15 else ""
            due = rng.choice(_DUE) if sku == dated else None
            lines.append(OrderLine(order, sku, pin, float(rng.randint(1, 2)), due))
    settings = {
        "start_depot": "In",
        "end_depot": "Out",
        "stock_rule": rng.choice(["shortest", "shortest", "fefo", "fifo"]),
        "cart_weight": rng.choice(["", "", "4"]),
        "day_start": rng.choice(["", "", "", "2027-03-05 08:00"]),
    }
    return Project().with_tables(
        junctions=[Junction(f"J{number}", 10.0 * number, 0.0) for number in range(size)],
        aisles=aisles,
        locations=locations,
        depots=[Depot("In", "J0"), Depot("Out", f"J{size - 1}")],
        skus=[
            Sku(sku, "", rng.choice([1.0, 1.0, 2.0, 5.0]), None, rng.choice([None, 1, 2])) for sku in "XYZ"
        ],
        stock=stock,
        orders=lines,
        settings=[Setting(*setting) for setting in settings.items()],
    )


class Oracle:
    """The oracle tries every way to serve the orders. A take gives the units from each stock row."""

    def __init__(self, project):
        self.project, self.skus = project, {sku.sku: sku for sku in project.skus}
        self.cart_weight = project.warehouse_settings.cart_weight or math.inf
        self._between = dict(nx.all_pairs_dijkstra_path_length(_walkways(project)))
        self.shortest = cache(self._shortest)

    def lines(self, order):
        return [line for line in self.project.orders if line.order == order]

    def due(self, order):
        return next((line.due for line in self.lines(order) if line.due), None)

    def queue(self):
        def urgency(order):
            due = self.due(order) or datetime.max
            return due.date(), time.max if due.time() == time() else due.time()

        return sorted(dict.fromkeys(line.order for line in self.project.orders), key=urgency)

    def may_take(self, line, row):
        start, due = self.project.day_settings.day_start, self.due(line.order)
        day = start.date() if isinstance(start, datetime) else due.date() if due else date.min
        is_good = row.expiry is None or row.expiry.date() >= day
        fits = self.skus[row.sku].weight <= self.cart_weight
        return is_good and fits and row.sku == line.sku and line.location in ("", row.location)

    def exceeds_a_cart(self, order):
        stock = self.project.stock
        lines = [line for line in self.lines(order) if any(self.may_take(line, row) for row in stock)]
        return sum(line.quantity * self.skus[line.sku].weight for line in lines) > self.cart_weight

    def takes(self, order):
        """Every take that the order's lines allow and its trips can fetch."""
        lines, stock = self.lines(order), self.project.stock
        most = [
            max((min(line.quantity, row.quantity) for line in lines if self.may_take(line, row)), default=0)
            for row in stock
        ]
        several_trips = self.exceeds_a_cart(order)
        for take in product(*(range(int(units) + 1) for units in most)):
            is_wanted = all(self.units(take, line.sku) <= line.quantity for line in lines)
            if is_wanted and (several_trips or self.length(take) < math.inf):
                yield take

    def units(self, take, sku, location=None):
        rows = zip(self.project.stock, take, strict=True)
        return sum(units for row, units in rows if row.sku == sku and location in (None, row.location))

    def length(self, take):
        rows = zip(self.project.stock, take, strict=True)
        return self.shortest(frozenset((row.sku, row.location) for row, units in rows if units))

    def _shortest(self, picks):
        """The length of the shortest tour through these pairs of a SKU and a location."""
        lengths = [math.inf if picks else 0.0]
        for order in permutations(picks) if picks else ():
            classes = [self.skus[sku].pick_class for sku, _ in order if self.skus[sku].pick_class]
            if classes == sorted(classes):
                legs = pairwise(["In", *(location for _, location in order), "Out"])
                lengths.append(sum(self._between[here].get(there, math.inf) for here, there in legs))
        return min(lengths)


def _walkways(project):
    floor = nx.MultiDiGraph()
    same_point = list(project.depots)
    for aisle in project.aisles:
        inside = [location for location in project.locations if location.aisle == aisle.aisle]
        offsets = sorted({0, aisle.length, *(location.offset for location in inside)})
        same_point += [(aisle.start, (aisle.aisle, 0)), (aisle.end, (aisle.aisle, aisle.length))]
        same_point += [(location.location, (aisle.aisle, location.offset)) for location in inside]
        for near, far in pairwise(offsets):
            floor.add_edge((aisle.aisle, near), (aisle.aisle, far), weight=far - near)
            if not aisle.one_way:
                floor.add_edge((aisle.aisle, far), (aisle.aisle, near), weight=far - near)
    floor.add_weighted_edges_from((*pair, 0) for names in same_point for pair in permutations(names))
    return floor
