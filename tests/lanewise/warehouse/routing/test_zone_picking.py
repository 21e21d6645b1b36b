import itertools
import random
from collections import Counter

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lanewise
from lanewise.project.tables.drawing import Zone
from lanewise.project.tables.warehouse import OrderLine, Sku, Stock
from lanewise.reports.picking import picking_report
from lanewise.studies.snapshots import restored, snapshot
from lanewise.warehouse.day.roster import roster_of
from tests.support.sites import corridor, due_at, fork, picks

PLACES = {"A": 10, "B": 30, "C": 40, "W": -5}


def zoned(zones, **tables):
    locations = [row._replace(zone=zones.get(row.location, "")) for row in corridor().locations]
    chosen = {"zone_picking": "yes"} | tables.pop("settings", {})
    return corridor(locations=locations, settings=chosen.items(), **tables)


def shortest(zones, locations):
    """In a corridor, each zone's tour goes to its farthest pick on either side."""
    spots = [
        [0, *(PLACES[each] for each in locations if zones[each] == zone)] for zone in set(zones.values())
    ]
    return sum(2 * (max(own) - min(own)) for own in spots)


def test_an_order_goes_to_the_zone_that_it_must_visit_anyway():
    stock = [Stock("tea", "A"), Stock("tea", "B"), Stock("jam", "C")]
    project = zoned(
        {"B": "Cold", "C": "Cold"}, stock=stock, orders=[OrderLine("O1", "tea"), OrderLine("O1", "jam")]
    )
    routing = lanewise.route(project)
    assert (routing.length, len(routing.tours)) == (80, 1)


def test_an_order_is_done_when_its_last_part_is_and_a_sheet_brings_them_together():
    project = zoned({"A": "Dry", "B": "Cold"}, settings={"day_start": "2027-03-01 08:00"})
    routing = lanewise.route(project)
    assert (routing.length, routing.status) == (90, "optimal")
    assert [tour.duration(project.warehouse_settings) for tour in routing.tours] == [20, 70, 30]
    assert [late.order for late in roster_of(due_at(project, O1="08:01:50"), routing).late] == ["O1"]
    report = picking_report(project, routing)
    assert [row[:2] for row in report.listings[-1].rows] == [("O1", ""), ("O1", "Cold"), ("O1", "Dry")]
    assert [sheet.title for sheet in report.chapters] == ["O1"] * 3 + ["Bring the orders together"]


@pytest.mark.parametrize(("setting", "outdated"), [("yes", True), ("no", False)])
def test_drawing_a_zone_outdates_tours_only_under_zone_picking(setting, outdated):
    project = corridor(settings=[("zone_picking", setting)])
    assert project.with_tables(zones=[Zone("Cold", 30, 0, 5, 50)]).differs(project, "warehouse") == outdated


@settings(max_examples=25)
@given(st.integers(0, 10**6))
def test_tours_keep_to_a_zone_with_scattered_stock_carts_and_classes(seed):
    rng = random.Random(seed)
    zones = {place: rng.choice(["Dry", "Cold", ""]) for place in PLACES} | {"A": "Dry"}
    stock = [
        Stock(sku, place, rng.randint(1, 4))
        for sku in "xyz"
        for place in rng.sample(list(PLACES), rng.randint(1, 3))
    ]
    lines = [
        OrderLine(f"O{n}", sku, quantity=rng.randint(1, 4)) for n in range(3) for sku in rng.sample("xyz", 2)
    ]
    classes = {sku: rng.randint(1, 2) for sku in "xyz"}
    lines.sort(key=lambda line: (line.order, classes[line.sku]))
    chosen = {"cart_orders": rng.choice("123"), "cart_weight": rng.choice(["3", "99"])}
    skus = [Sku(sku, weight=1, pick_class=classes[sku]) for sku in classes]
    project = zoned(zones, stock=stock, orders=lines, skus=skus, settings=chosen)
    routing = lanewise.route(project, method=rng.choice(["auto", "as-listed"]), time_limit=0.05)
    taken, got = Counter(), Counter()
    for tour in routing.tours:
        assert len({zones[stop.location] for stop in tour.stops}) == 1
        assert len(tour.orders) <= int(chosen["cart_orders"])
        assert sum(stop.quantity for stop in tour.stops) <= int(chosen["cart_weight"])
        assert [classes[s.sku] for s in tour.stops] == sorted(classes[s.sku] for s in tour.stops)
        for stop in tour.stops:
            taken[stop.sku, stop.location] += stop.quantity
            got[stop.order, stop.sku] += stop.quantity
    assert taken <= Counter({(row.sku, row.location): row.quantity for row in stock})
    left = {sku: sum(row.quantity for row in stock if row.sku == sku) for sku in classes}
    for line in lines:
        assert got[line.order, line.sku] == min(line.quantity, left[line.sku])
        left[line.sku] -= got[line.order, line.sku]


@settings(max_examples=25)
@given(st.integers(0, 10**6))
def test_no_proof_is_false(seed):
    rng = random.Random(seed)
    zones = {place: rng.choice(["Dry", "Cold"]) for place in PLACES}
    homes = {sku: rng.sample(list(PLACES), rng.randint(1, 2)) for sku in "xyz"}
    stock = [Stock(sku, place) for sku in homes for place in homes[sku]]
    routing = lanewise.route(zoned(zones, stock=stock, orders=[OrderLine("O1", sku) for sku in homes]))
    best = min(shortest(zones, choice) for choice in itertools.product(*homes.values()))
    assert (routing.lower_bound or 0) - 1e-6 <= best <= routing.length + 1e-6
    if all(len({zones[place] for place in places}) == 1 for places in homes.values()):
        assert (routing.length, routing.status) == (best, "optimal")


def test_one_way_aisles_make_nothing_short_that_another_zone_can_fetch():
    locations = [row._replace(zone="Cold" if row.location == "L1" else "Dry") for row in fork().locations]
    lines = [OrderLine("O1", sku, place) for sku, place in zip("abcd", ("U1", "U2", "L1", "L2"), strict=True)]
    routing = lanewise.route(fork(locations=locations, orders=lines, settings=[("zone_picking", "yes")]))
    assert picks(routing) == ["O1 a 1 U1", "O1 b 1 U2", "O1 c 1 L1"]
    assert [shortage.sku for shortage in routing.shortages] == ["d"]


def test_a_study_keeps_the_drawn_zones_that_its_tours_depend_on():
    project = corridor(settings=[("zone_picking", "yes")], zones=[Zone("Cold", 30, 0, 5, 50)])
    assert not project.differs(restored(snapshot(project, "warehouse")), "warehouse")
