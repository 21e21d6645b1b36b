"""Recompute what `lanewise plan --json` prints from the tables alone, with no code of the solvers."""

from collections import Counter, defaultdict

from pytest import approx

SLACK = 1e-4


def check_schedule(project, result, scenarios=None):
    """`scenarios` gives, by name, each one's probability and its volume of each shipment."""
    scenarios = scenarios or {None: (1.0, {row.shipment: row.volume for row in project.shipments})}
    assert {flow.get("scenario") for flow in result["flows"]} <= scenarios.keys()
    trucks, fleet, driving = _check_trucks(project, result)
    listed = {each["scenario"]: each for each in result.get("uncertainty", {}).get("scenarios", [])}
    express = holding = 0.0
    mean_stock = Counter()
    for name, (chance, volumes) in scenarios.items():
        flows = [flow for flow in result["flows"] if flow.get("scenario") == name]
        stock = _stock(project, flows, volumes)
        sent = _check_loads(project, flows, trucks)
        held = sum(
            (hub.holding_cost or 0) * stock[hub.hub, t] for hub in project.hubs for t in _period(project)
        )
        assert listed.get(name, {}).get("overflow", {}) == approx(_overflow(project, stock), abs=SLACK)
        if name is not None:
            assert listed[name]["probability"] == approx(chance)
            assert listed[name]["cost"] == approx(fleet + driving + sent + held)
        express, holding = express + chance * sent, holding + chance * held
        mean_stock.update({place: chance * volume for place, volume in stock.items()})
    cost = {"fleet": fleet, "driving": driving, "express": express, "holding": holding, "handling": 0}
    assert result["cost"] == approx(cost | {"total": sum(cost.values())}, rel=1e-6, abs=SLACK)
    assert (result["lower_bound"] or 0) <= sum(cost.values()) + SLACK
    for hub, levels in result["stock"].items():
        assert levels == approx([mean_stock[hub, t] for t in _period(project)], abs=SLACK)


def _period(project):
    return range(1, project.network_settings.intervals + 1)


def _in_period(project, time):
    settings = project.network_settings
    assert settings.wrap_around or 1 <= time <= settings.intervals
    return (time - 1) % settings.intervals + 1


def _lane(project, move):
    return next(lane for lane in project.lanes if lane[:2] == (move["from"], move["to"]))


def _check_trucks(project, result):
    """No hub runs out of trucks, each ends as it began, and the rules hold."""
    settings, trucks, change = project.network_settings, Counter(), Counter()
    driving = on_the_road = 0
    for trip in result["trips"]:
        lane, count = _lane(project, trip), trip["trucks"]
        assert count == int(count) > 0
        arrive = trip["depart"] + lane.truck_time
        trucks[lane.origin, lane.destination, trip["depart"]] += count
        change[lane.origin, trip["depart"]] -= count
        change[lane.destination, _in_period(project, arrive)] += count
        on_the_road += count * ((arrive - 1) // settings.intervals)
        driving += count * lane.truck_cost
    for hub in project.hubs:
        parked = at_first = result["fleet"].get(hub.hub, 0)
        for time in _period(project):
            parked += change[hub.hub, time]
            assert parked >= 0
        assert parked == at_first
    for rule in project.trip_rules:
        run = trucks[rule[:3]]
        assert {"fix": run == rule.trucks, "add": run >= rule.trucks, "forbid": run == 0}[rule.rule]
    assert result["on_the_road"] == on_the_road
    return trucks, (sum(result["fleet"].values()) + on_the_road) * settings.truck_fixed_cost, driving


def _check_loads(project, flows, trucks):
    """No truck is overloaded. Returns the cost of express."""
    loads, express = Counter(), 0.0
    for flow in flows:
        assert flow["volume"] > 0
        if flow["mode"] == "truck":
            loads[flow["from"], flow["to"], _in_period(project, flow["depart"])] += flow["volume"]
        else:
            express += flow["volume"] * _lane(project, flow).express_cost
    for trip, load in loads.items():
        assert load <= trucks[trip] * project.network_settings.truck_capacity + SLACK
    return express


def _stock(project, flows, volumes):
    """By hub and interval. Each shipment must get from its origin to its destination within its window."""
    stock = Counter()
    for shipment in project.shipments:
        change = defaultdict(float)
        change[shipment.origin, shipment.release] += volumes[shipment.shipment]
        change[shipment.destination, shipment.due] -= volumes[shipment.shipment]
        for flow in (flow for flow in flows if flow["shipment"] == shipment.shipment):
            lane = _lane(project, flow)
            time = lane.truck_time if flow["mode"] == "truck" else lane.express_time or lane.truck_time
            assert shipment.release <= flow["depart"] <= shipment.due - time
            change[lane.origin, flow["depart"]] -= flow["volume"]
            change[lane.destination, flow["depart"] + time] += flow["volume"]
        for hub in project.hubs:
            held = 0.0
            for time in range(shipment.release, shipment.due + 1):
                held += change[hub.hub, time]
                assert held >= -SLACK
                stock[hub.hub, _in_period(project, time)] += held
            assert held == approx(0, abs=SLACK)
    return stock


def _overflow(project, stock):
    excess = {
        hub.hub: max(stock[hub.hub, time] for time in _period(project)) - hub.storage_capacity
        for hub in project.hubs
        if hub.storage_capacity is not None
    }
    return {hub: volume for hub, volume in excess.items() if volume > 10 * SLACK}
