"""Recompute what `lanewise plan --json` prints from the tables alone, with no code of the solvers.

Only the rounding of moments and hours is the product's own; `test_timing.py` holds that to worked examples.
"""

import math
from collections import Counter, defaultdict

from pytest import approx

from lanewise.network.timing import timing_of
from lanewise.network.trip_rules import rulings_of
from lanewise.network.trucks import truck_types_of

SLACK = 1e-4


def check_schedule(project, result, scenarios=None):
    """`scenarios` gives, by name, each one's probability and its volume of each shipment."""
    scenarios = scenarios or {None: (1.0, {row.shipment: row.volume for row in project.shipments})}
    assert {flow.get("scenario") for flow in result["flows"]} <= scenarios.keys()
    _check_departures(project, result["trips"])
    of_trucks = _check_trucks(project, result)
    listed = {each["scenario"]: each for each in result.get("uncertainty", {}).get("scenarios", [])}
    cost, mean_stock = Counter(of_trucks), Counter()
    for name, (chance, volumes) in scenarios.items():
        flows = [flow for flow in result["flows"] if flow.get("scenario") == name]
        stock = _stock(project, flows, volumes)
        _check_loads(project, flows, result["trips"])
        of_freight = _freight_cost(project, flows, stock)
        assert listed.get(name, {}).get("overflow", {}) == approx(_overflow(project, stock), abs=SLACK)
        if name is not None:
            assert listed[name]["probability"] == approx(chance)
            assert listed[name]["cost"] == approx(sum(of_trucks.values()) + sum(of_freight.values()))
        cost.update({part: chance * amount for part, amount in of_freight.items()})
        mean_stock.update({place: chance * volume for place, volume in stock.items()})
    assert result["cost"] == approx({**cost, "total": cost.total()}, rel=1e-6, abs=SLACK)
    assert (result["lower_bound"] or 0) <= cost.total() + SLACK
    for hub, levels in result["stock"].items():
        assert levels == approx([mean_stock[hub, t] for t in _period(project)], abs=SLACK)


def _period(project):
    return range(1, project.network_settings.intervals + 1)


def _in_period(project, time):
    settings = project.network_settings
    assert settings.wrap_around or 1 <= time <= settings.intervals
    return (time - 1) % settings.intervals + 1


def _named(rows, name):
    return next(row for row in rows if row[0] == name)


def _lane(project, move):
    return next(lane for lane in project.lanes if lane[:2] == (move["from"], move["to"]))


def _arrival(project, move):
    timing, lane = timing_of(project), _lane(project, move)
    time = timing.express_time(lane) if move.get("mode") == "express" else timing.truck_time(lane)
    assert move["arrive"] == move["depart"] + time
    return move["arrive"]


def _check_departures(project, trips):
    """No trip runs in a closure, and the rules hold."""
    timing, trucks = timing_of(project), Counter()
    for trip in trips:
        assert trip["trucks"] == int(trip["trucks"]) > 0
        for kind in {"", trip["type"]}:
            trucks[(trip["from"], trip["to"], trip["depart"]), kind] += trip["trucks"]
        ends = {trip["from"]: [trip["depart"]], trip["to"]: [_arrival(project, trip)]}
        for hub, start, end in project.closures:
            closed = {(time - 1) % project.clock.intervals + 1 for time in range(*timing.closure(start, end))}
            times = ends.get(hub, []) if hub else range(trip["depart"], trip["arrive"])
            assert closed.isdisjoint(_in_period(project, time) for time in times)
    for trip, bounds in rulings_of(project).bounds.items():
        assert all(each.at_least <= trucks[trip, each.type] <= each.at_most for each in bounds)


def _check_trucks(project, result):
    """The owned trucks of each type circulate, within their number. Returns what all trucks cost."""
    fleet = driving = on_the_road = 0
    parked = Counter()
    for kind in truck_types_of(project):
        trips = [trip for trip in result["trips"] if trip["type"] == kind.type]
        assert all(trip["hired"] == kind.one_way for trip in trips)
        driving += sum(trip["trucks"] * kind.cost_factor * _lane(project, trip).truck_cost for trip in trips)
        if not kind.one_way:
            at_hubs, under_way = _smallest_fleet(project, trips)
            owned = at_hubs.total() + under_way
            assert kind.available is None or owned <= kind.available
            assert result["owned"].get(kind.type, owned) == owned
            parked += at_hubs
            fleet, on_the_road = fleet + owned * kind.fixed_cost, on_the_road + under_way
    assert (result["fleet"], result["on_the_road"]) == (parked, on_the_road)
    return {"fleet": fleet, "driving": driving}


def _smallest_fleet(project, trips):
    """The trucks that each hub needs at the start, and those under way then."""
    change, at_hubs, under_way = Counter(), Counter(), 0
    for trip in trips:
        change[trip["from"], trip["depart"]] -= trip["trucks"]
        change[trip["to"], _in_period(project, trip["arrive"])] += trip["trucks"]
        under_way += trip["trucks"] * ((trip["arrive"] - 1) // project.clock.intervals)
    for hub in project.hubs:
        level = 0
        for time in _period(project):
            level += change[hub.hub, time]
            at_hubs[hub.hub] = max(at_hubs[hub.hub], -level)
        assert level == 0
    return at_hubs, under_way


def _check_loads(project, flows, trips):
    """The trucks that leave together have the room and the payload for their freight."""
    room, payload = Counter(), Counter()
    for trip in trips:
        kind, departure = (
            _named(truck_types_of(project), trip["type"]),
            (trip["from"], trip["to"], trip["depart"]),
        )
        room[departure] += trip["trucks"] * min(
            kind.capacity, _lane(project, trip).truck_capacity or math.inf
        )
        payload[departure] += trip["trucks"] * (kind.max_weight or math.inf)
    for flow in flows:
        assert flow["volume"] > 0
        if flow["mode"] == "truck":
            shipment = _named(project.shipments, flow["shipment"])
            departure = flow["from"], flow["to"], _in_period(project, flow["depart"])
            room[departure] -= flow["volume"]
            if shipment.weight:
                payload[departure] -= shipment.weight * flow["volume"] / shipment.volume
    assert min(room.values(), default=0) >= -SLACK
    assert min(payload.values(), default=0) >= -1000 * SLACK


def _freight_cost(project, flows, stock):
    cost = dict.fromkeys(("driving", "express", "handling"), 0.0)
    for flow in flows:
        lane, hub = _lane(project, flow), _named(project.hubs, flow["to"])
        if flow["mode"] == "truck":
            cost["driving"] += flow["volume"] * (lane.unit_cost or 0)
        else:
            cost["express"] += flow["volume"] * lane.express_cost
        if hub.hub != _named(project.shipments, flow["shipment"]).destination:
            assert hub.transfers
            cost["handling"] += flow["volume"] * (hub.handling_cost or 0)
    held = ((hub.holding_cost or 0) * stock[hub.hub, t] for hub in project.hubs for t in _period(project))
    return cost | {"holding": sum(held)}


def _stock(project, flows, volumes):
    """By hub and interval. Each shipment must get from its origin to its destination within its window."""
    stock = Counter()
    for shipment in project.shipments:
        window = timing_of(project).window(shipment.release, shipment.due)
        own = [flow for flow in flows if flow["shipment"] == shipment.shipment]
        present, ready = _changes(project, shipment, window, own, volumes[shipment.shipment])
        for hub in project.hubs:
            held = free = 0.0
            is_stored = not (project.network_settings.early_delivery and hub.hub == shipment.destination)
            for time in range(window.start, window.end + 1):
                held, free = held + present[hub.hub, time], free + ready[hub.hub, time]
                assert free >= -SLACK
                stock[hub.hub, _in_period(project, time)] += held if is_stored else 0
            assert held == approx(0, abs=SLACK)
    return stock


def _changes(project, shipment, window, flows, volume):
    """How much of a shipment comes to each hub in each interval, and how much becomes free to leave it."""
    settings, present = project.network_settings, defaultdict(float)
    present[shipment.origin, window.start] += volume
    present[shipment.destination, window.end] -= volume
    ready = present.copy()
    may_split = settings.split if shipment.split is None else shipment.split
    for flow in flows:
        arrival, hub = _arrival(project, flow), _named(project.hubs, flow["to"])
        assert window.start <= flow["depart"] and arrival <= window.end
        assert may_split or flow["volume"] == approx(volume)
        if settings.early_delivery:
            assert flow["from"] != shipment.destination and flow["to"] != shipment.origin
        stay = 0 if hub.hub == shipment.destination else timing_of(project).intervals_in(hub.transfer_hours)
        for changes, delay in ((present, 0), (ready, stay)):
            changes[flow["from"], flow["depart"]] -= flow["volume"]
            changes[flow["to"], arrival + delay] += flow["volume"]
    return present, ready


def _overflow(project, stock):
    excess = {
        hub.hub: max(stock[hub.hub, time] for time in _period(project)) - hub.storage_capacity
        for hub in project.hubs
        if hub.storage_capacity is not None
    }
    return {hub: volume for hub, volume in excess.items() if volume > 10 * SLACK}
