"""A project with a value in all that format 2 adds. `python -m tests.support.format_2` writes its files.

They are tests/lanewise/files/format-2.*. Once the format is released, they are never written again.
"""

from dataclasses import replace
from datetime import datetime, time
from pathlib import Path

import lanewise
from lanewise.project.results.measures import Measures
from lanewise.project.results.savings import Change, Gain, History, Lever, Rates, Savings, Stretch, Work
from lanewise.project.results.schedule import DriversHours, Leg, PlainPlan, Rotation, TruckType
from lanewise.project.results.slotting import CurvePoint, Holdout
from tests.support.everything import everything

FILES = [
    Path(__file__).parents[1] / "lanewise" / "files" / f"format-2.{kind}" for kind in ("lanewise", "xlsx")
]
SETTINGS = {"interval_minutes": "480", "split": "no", "early_delivery": "yes"}
SETTINGS |= {"come_home": "yes", "driving_hours": "9", "rest_hours": "8"}
SETTINGS |= {"currency": "€", "distance_unit": "mi", "co2_factor": "1.4"}
SETTINGS |= {f"fill_{name}": "2" for name in ("detour", "speed", "truck_hours", "express_hours")}
SETTINGS |= {f"fill_{name}": "3" for name in ("truck_cost", "express_cost", "longest")}
SETTINGS |= {"own_reservations": "yes", "zone_picking": "yes", "tour_seconds": "90"}
SETTINGS |= {"today_order": "sequence", "today_cart_orders": "2", "hourly_cost": "28.5"}
SETTINGS |= {"orders_per_day": "240", "working_days": "250"}


def everything_in_format_2():
    project = everything()
    plan = next(iter(project.results.warehouse.routings.values()))
    advice = replace(_with_holdout(project.results.slotting), plan=plan)
    results = replace(
        project.results,
        warehouse=_with_named_units(project.results.warehouse),
        studies=tuple(map(_with_today_apart, project.results.studies)),
        slotting=advice,
        savings=_savings(advice),
        network=_with_dispatch_fields(project.results.network),
        today=_with_dispatch_fields(project.results.today),
    )
    return replace(_with_dispatch_tables(_with_operations_tables(project)), results=results)


def _with_operations_tables(project):
    def first_with(rows, **values):
        return [rows[0]._replace(**values), *rows[1:]]

    terms = {"min_shelf_days": 30, "priority": "urgent", "totes": 2, "release": datetime(2027, 3, 1, 6, 30)}
    return project.with_tables(
        junctions=[junction._replace(floor="Ground") for junction in project.junctions],
        locations=first_with(
            project.locations,
            priority=1.0,
            floor="Ground",
            zone="Chilled",
            capacity=2.5,
            locked=True,
            sequence=10.0,
        ),
        stock=first_with(project.stock, lot="007", unit="Box"),
        orders=first_with(project.orders, lot="007", unit="Box", **terms),
        packs=[(sku, "Box", 24) for sku in dict.fromkeys([project.stock[0].sku, project.orders[0].sku])],
        floors=[("Ground",), ("Mezzanine",)],
        walls=first_with(project.walls, floor="Ground"),
        zones=first_with(project.zones, floor="Ground"),
        notes=first_with(project.notes, floor="Mezzanine"),
        kits=[("Gift set", project.stock[0].sku, 2)],
        shifts=[(time(6), time(14), 3), (time(22), time(0), 1)],
    )


def _with_named_units(comparison):
    def named(tour):
        stops = (replace(stop, lot="007", unit="Box", pack_size=24.0, kit="Gift set") for stop in tour.stops)
        return replace(tour, stops=tuple(stops), picker=2, start=90.5)

    routings = {
        method: replace(routing, tours=tuple(map(named, routing.tours)), plan_bound=12.5, promised=True)
        for method, routing in comparison.routings.items()
    }
    return replace(comparison, routings=routings, todays_way="code 2")


def _with_today_apart(study):
    *others, last = study.runs
    return (
        study
        if study.today
        else replace(study, runs=(*others, replace(last, value=None, is_today=True, is_added=True)))
    )


def _with_holdout(advice):
    moves = tuple(replace(move, follows=True, via="A") for move in advice.moves)
    holdout = Holdout(120, 60, "2027-03-01", 30.0, (CurvePoint(2, 24.5),))
    return replace(advice, moves=moves, holdout=holdout, picks={"0017": 3}, notes=("A note.",))


def _savings(advice):
    line = Stretch(0.0, 4.5, 12.0, 4.5, 1)
    change = Change(8, ("B", "A"), True, advice, line, ("B",), advice.moves, line)
    gain = Gain(change, advice.plan, Work(20.0, 50.0), Work(22.5, 52.5), applied=True)
    levers = Lever("walking-order", "New numbers", gain, "A remark."), Lever("shortest-tours", "No gain")
    history, rates = History(180, 90, 6, 313, "2027-03-01", "2027-03-06"), Rates(240.0, 250, 28.5, "€")
    return Savings(Work(30.0, 60.0), "picking by bin code", levers, history, rates, "f", ("A note.",))


def _with_dispatch_tables(project):
    (cologne, lyon), (out, back), (first, second) = project.hubs, project.lanes, project.shipments
    return project.with_tables(
        hubs=[cologne._replace(handling_cost=4.0, transfer_hours=1.5), lyon._replace(transfers=False)],
        lanes=[
            out._replace(unit_cost=0.5, truck_capacity=28.0, distance=450.0),
            back._replace(truck_time=None, truck_hours=10.5, express_hours=7.25),
        ],
        shipments=[
            first._replace(release="Mon 07:30", due="Tue", weight=12_500.0, split=True),
            second._replace(release="2027-03-01", due="2027-03-01 16:00"),
        ],
        trip_rules=[project.trip_rules[0]._replace(depart="Mon 08:00", type="Semi"), *project.trip_rules[1:]],
        current_trips=[*project.current_trips, ("any", "Köln", "every day 08:00", 1, "hire")],
        truck_types=[("Semi", 30, 24_000, 100, 1, 2, False, 1.5), ("Carrier", 18, None, 0, 1.6, None, True)],
        past_shipments=[("H1", "Bonn", "Lyon", 4, "2027-02-01", "2027-02-02", 1, 900, False, "Köln", "Lyon")],
        closures=[("Lyon", "01:00", "02:00"), ("", 1, "Mon 04:00")],
        settings=(dict(project.settings) | SETTINGS).items(),
    )


def _with_dispatch_fields(schedule):
    legs = tuple(Leg(trip.origin, trip.destination, trip.depart, trip.arrive) for trip in schedule.trips)
    return replace(
        schedule,
        cost=replace(schedule.cost, handling=12.0),
        trips=tuple(replace(trip, type="Semi", capacity=28.0, empty=1) for trip in schedule.trips),
        flows=tuple(replace(flow, weight=350 * flow.volume, unit_cost=0.5) for flow in schedule.flows),
        interval_minutes=480,
        truck_types=(TruckType("Semi", 2, max_weight=24_000.0), TruckType("Carrier", 0, is_hired=True)),
        cut_short=True,
        plain_plan=PlainPlan(480.0, "Köln", changes_elsewhere=True),
        measures=Measures("€", "mi", {"Köln": {"Lyon": 450.0}}, {"Semi": 1.5, "Carrier": 1.4}),
        come_home=True,
        drivers_hours=DriversHours(1, 1),
        rotations=(Rotation("Semi", legs),) * schedule.trips[0].trucks,
    )


if __name__ == "__main__":
    for path in FILES:
        lanewise.save(everything_in_format_2(), path)
