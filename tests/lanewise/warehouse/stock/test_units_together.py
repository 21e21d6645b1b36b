"""Lots, shelf life, packs, kits, faces, priorities and totes on tangled floors, against brute force."""

import math
import random
from collections import Counter
from datetime import date, datetime, timedelta
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lanewise.project.edits import set_setting
from lanewise.warehouse.routing.router import Router
from solvers.control import Control
from solvers.picking.methods import prepare
from tests.support.stock_oracle import Oracle, tangled_warehouse

SEEDS = st.integers(0, 10**6)


@pytest.fixture(autouse=True, scope="module")
def _kernels():
    prepare()


def with_units(seed):
    """Each stock row is a stop of its own, and an order may ask for a SKU twice on different terms."""
    project, rng = set_setting(tangled_warehouse(seed), "cart_weight", ""), random.Random(seed)
    rows = (row._replace(lot=rng.choice("pq")) for row in project.stock)
    stock = {(row.sku, row.location, row.lot): row for row in rows}.values()
    terms = {order: (rng.choice(["", "urgent", "low"]), rng.randint(1, 2)) for order in ("O1", "O2", "O3")}
    lines = [
        line._replace(
            lot=rng.choice(["", "", "", "p", "q"]),
            min_shelf_days=rng.choice([None, None, 4]),
            priority=terms[line.order][0],
            totes=terms[line.order][1],
        )
        for line in (*project.orders, rng.choice(project.orders))
    ]
    faces = rng.choice([[None], [None, 1.0, 2.0]])
    locations = [each._replace(priority=rng.choice(faces)) for each in project.locations]
    return project.with_tables(stock=stock, orders=lines, locations=locations)


class UnitsOracle(Oracle):
    def queue(self):
        return sorted(
            super().queue(), key=lambda order: ["urgent", "", "low"].index(self.lines(order)[0].priority)
        )

    def may_take(self, line, row):
        start, due = self.project.day_settings.day_start, self.due(line.order)
        day = start.date() if isinstance(start, datetime) else due.date() if due else None
        last_day = day + timedelta(line.min_shelf_days or 0) if day else date.min
        is_fresh = row.expiry is None or row.expiry.date() >= last_day
        return is_fresh and line.lot in ("", row.lot) and super().may_take(line, row)

    def ways(self, order):
        """Every pair of what each line gets and what each row gives, which one tour can fetch."""
        stock = self.project.stock
        ways = {((), (0,) * len(stock))}
        for line in self.lines(order):
            sizes = [line.quantity if self.may_take(line, row) else 0 for row in stock]
            own = [
                take for take in product(*(range(int(n) + 1) for n in sizes)) if sum(take) <= line.quantity
            ]
            ways = {
                ((*got, sum(more)), total)
                for got, take in ways
                for more in own
                if self.is_in_stock(total := added(take, more))
            }
        return [(got, take) for got, take in ways if self.length(take) < math.inf]

    def is_in_stock(self, take):
        return all(units <= row.quantity for units, row in zip(take, self.project.stock, strict=True))


def added(one, other):
    return tuple(map(sum, zip(one, other, strict=True)))


def routed(project):
    return Router(project).route(
        "auto", Control().within(0.02 if project.warehouse_settings.cart_orders > 1 else 1)
    )


def take_of(project, routing, order):
    units = Counter()
    for stop in (stop for tour in routing.tours for stop in tour.stops if stop.order == order):
        units[stop.sku, stop.location, stop.lot] += stop.quantity
    take = tuple(units.pop((row.sku, row.location, row.lot), 0) for row in project.stock)
    assert not units
    return take


@given(SEEDS, st.sampled_from(["1", "1", "3"]))
def test_no_unit_is_used_twice_none_is_short_that_could_be_picked_and_no_proof_is_false(seed, places):
    project = set_setting(with_units(seed), "cart_orders", places)
    oracle, routing = UnitsOracle(project), routed(project)
    takes = {order: take_of(project, routing, order) for order in oracle.queue()}
    used = tuple(map(sum, zip(*takes.values(), strict=True)))
    assert oracle.is_in_stock(used)
    assert sum(used) + sum(s.quantity for s in routing.shortages) == sum(o.quantity for o in project.orders)
    least_walks = {(0,) * len(project.stock): 0.0}
    for order, take in takes.items():
        ways = oracle.ways(order)
        served = [got for got, each in ways if each == take]
        assert served
        others = added(used, [-units for units in take])
        assert sum(take) == max(sum(each) for _, each in ways if oracle.is_in_stock(added(others, each)))
        before, least_walks = least_walks, {}
        for (earlier, walked), (got, each) in product(before.items(), ways):
            if got == max(served) and oracle.is_in_stock(total := added(earlier, each)):
                least_walks[total] = min(walked + oracle.length(each), least_walks.get(total, math.inf))
    is_free = project.warehouse_settings.stock_rule == "shortest" and not any(
        each.priority for each in project.locations
    )
    if is_free and places == "1" and not routing.shortages:
        assert (routing.lower_bound or 0) <= min(least_walks.values()) + 1e-6
    for tour in routing.tours:
        assert (
            oracle.shortest(frozenset((stop.sku, stop.location) for stop in tour.stops)) <= tour.length + 1e-6
        )
        assert len(tour.orders) == 1 or sum(oracle.lines(order)[0].totes for order in tour.orders) <= int(
            places
        )


@given(SEEDS, st.sampled_from(["shortest", "fefo"]))
def test_no_stock_is_left_that_should_have_gone_before_what_was_taken(seed, rule):
    project = set_setting(with_units(seed), "stock_rule", rule)
    project = project.with_tables(
        aisles=[aisle._replace(one_way=False) for aisle in project.aisles],
        orders={(line.order, line.sku): line for line in project.orders}.values(),
    )
    oracle, routing = UnitsOracle(project), routed(project)
    takes = {order: take_of(project, routing, order) for order in oracle.queue()}
    used = map(sum, zip(*takes.values(), strict=True))
    left = [row for row, units in zip(project.stock, used, strict=True) if units < row.quantity]
    priority = {each.location: each.priority or math.inf for each in project.locations}

    def turn(row):
        return (rule == "fefo" and row.expiry) or datetime.max, priority[row.location]

    for line in project.orders:
        taken = [
            row for row, n in zip(project.stock, takes[line.order], strict=True) if n and row.sku == line.sku
        ]
        assert all(turn(row) >= turn(each) for row in left if oracle.may_take(line, row) for each in taken)


@given(SEEDS)
def test_packs_kits_and_own_reservations_are_picked_like_the_pieces_that_they_stand_for(seed):
    project = with_units(seed)
    wrapped = set_setting(project, "own_reservations", "yes").with_tables(
        packs=[(sku, "Pair", 2) for sku in "XYZ"],
        kits=[
            row for sku in "XYZ" for row in ((f"outer {sku}", f"inner {sku}", 2), (f"inner {sku}", sku, 2))
        ],
        stock=[row._replace(quantity=row.quantity / 2, reserved=0.5, unit="Pair") for row in project.stock],
        orders=[
            line._replace(quantity=line.quantity / 2, unit="Pair")
            if line.lot or line.location
            else line._replace(sku=f"outer {line.sku}", quantity=line.quantity / 4)
            for line in project.orders
        ],
    )
    plain, other = routed(project), routed(wrapped)
    assert all(take_of(project, plain, order) == take_of(project, other, order) for order in plain.orders)
