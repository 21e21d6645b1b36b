"""A project with a value in every column, setting and result of format 1.

The files tests/lanewise/files/format-1.* hold the same, and are never written again.
"""

import base64
from dataclasses import replace
from datetime import datetime
from pathlib import Path

from lanewise.project.fingerprint import fingerprint
from lanewise.project.project import Project, Results
from lanewise.project.results.routing import Comparison, Routing, Shortage, Stop, Tour
from lanewise.project.results.schedule import Cost, Flow, HubStock, Schedule, Trip, Uncertainty, Week
from lanewise.project.results.slotting import Advice, Move
from lanewise.project.results.solving import ChartPoint, Options
from lanewise.project.results.studies import Outcome, Run, Study, Variant
from lanewise.studies.snapshots import snapshot
from solvers.network.scenarios.problem import Approximation, Estimate, Interval, Trial
from solvers.picking.problem import Reduction

PIXEL = base64.b64encode(b"P1 1 1 0").decode()
SETTINGS = {
    "start_depot": "Pack",
    "end_depot": "Pack",
    "cart_orders": "2",
    "cart_weight": "200",
    "cart_volume": "1.5",
    "wave_hours": "4",
    "stock_rule": "fefo",
    "length_unit": "ft",
    "walking_speed": "3.25",
    "pick_seconds": "12",
    "pickers": "2",
    "day_start": "07:30",
    "intervals": "3",
    "truck_capacity": "30",
    "truck_fixed_cost": "100",
    "wrap_around": "yes",
    "spread_percent": "20",
    "drawn_scenarios": "2",
    "replications": "2",
    "gap_percent": "1",
}


def tables():
    return Project().with_tables(
        junctions=[("West", -20, 0), ("Middle", 0, 0), ("East", 50, 0), ("North", 0, 9.5)],
        aisles=[
            ("west", "Middle", "West"),
            ("east", "Middle", "East"),
            ("spur", "North", "Middle", 10, True, True),
        ],
        locations=[
            ("0017", "east", 10, "left", "1"),
            ("Bé", "east", 30, "right", "B"),
            ("Hold", "", None, "", "", False, -5, 1),
        ],
        depots=[("Pack", "Middle")],
        stock=[("X", "0017", 10, 8, datetime(2027, 9, 1), datetime(2027, 1, 2, 3, 4, 5)), ("=Y", "Bé")],
        orders=[("O1", "X", "", 5, datetime(2027, 3, 1, 14)), ("O2", "=Y", "Bé", 0.5)],
        skus=[("X", 'Bolt, 2"', 1.25, 0.001, 1), ("=Y",)],
        hubs=[("Köln", 50.94, 6.96, 40, 2, 0, 0), ("Lyon", 45.75, 4.85, None, None, -100, -500)],
        lanes=[("Köln", "Lyon", 50, 1, 15, 1), ("Lyon", "Köln", 50, 2)],
        shipments=[("S1", "Köln", "Lyon", 34, 2, 4, 6.5), ("S2", "Lyon", "Köln", 3, 1, 2)],
        scenarios=[("Busy", "S1", 38, 0.25), ("Calm", "S1", 30, 0.75)],
        trip_rules=[("Köln", "Lyon", 2, 1, "add"), ("Köln", "Lyon", 1, 0, "forbid")],
        current_trips=[("Köln", "Lyon", 2, 2), ("Lyon", "Köln", 3, 2)],
        settings=SETTINGS.items(),
        walls=[(-21, -2, 51, -2.5)],
        zones=[("Cold", 30, 4, 12, 3, 15)],
        notes=[("Mind the <b>step</b>", 2, 3)],
        picture=[(-25, -5, 80, 0.25, True)],
        picture_data=[(PIXEL[:8],), (PIXEL[8:],)],
    )


def routing(method="reduced-mtz"):
    tour = Tour(
        stops=(Stop("O1", "X", "0017", 2.0, 10.0, 1), Stop("O2", "=Y", "Bé", 0.5, 30.0, 2)),
        walk=(("east", 0.0, 30.0), ("east", 30.0, 0.0)),
        length=60.0,
        lower_bound=60.0,
        seconds=0.25,
        shares_stock=True,
        reduction=Reduction(3, ((0.0, 0.0), (10.0, 0.5), (30.0, -0.5)), ((0, 1), (1, 2), (0, 2))),
        batched=True,
    )
    return Routing(method, (tour,), (Shortage("O1", "X", 3.0, "8 of 10 are reserved"),))


def comparison():
    [tour] = routing().tours
    alone = tuple(
        Tour((replace(stop, tote=1),), (("east", 0.0, at), ("east", at, 0.0)), 2 * at, None, 0.0)
        for stop, at in zip(tour.stops, (10.0, 30.0), strict=True)
    )
    return Comparison(
        routings={"reduced-mtz": routing()},
        refusals={"s-shape": "The aisles are not parallel."},
        unbatched={"as-listed": Routing("as-listed", alone, routing().shortages)},
    )


def week(name, probability, by_express):
    flows = (
        Flow("S1", "Köln", "Lyon", 2, 3, "truck", 30.0),
        Flow("S1", "Köln", "Lyon", 3, 4, "express", by_express),
    )
    stock = {"Köln": HubStock((0.0, by_express, 0.0), 40.0), "Lyon": HubStock((0.0, 0.0, 30.0), None)}
    return Week(name, probability, Cost(100.0, 100.0, 15 * by_express, 2 * by_express), flows, stock)


def schedule():
    mean = week("", 1.0, 4.0)
    return Schedule(
        method="branch-and-price",
        intervals=3,
        truck_capacity=30.0,
        cost=mean.cost,
        lower_bound=250.0,
        seconds=1.5,
        fleet={"Köln": 1},
        on_the_road=1,
        trips=(Trip("Köln", "Lyon", 2, 3, 1, 50.0), Trip("Lyon", "Köln", 3, 5, 1, 50.0)),
        flows=mean.flows,
        stock=mean.stock,
        express_only_cost=510.0,
        today_cost=400.0,
        left_out=("S2",),
        statistics={"columns": 2, "nodes": 1},
        failure="A solver's process was lost.",
        uncertainty=Uncertainty(
            weeks=(week("Week 1", 0.5, 2.0), week("Week 2", 0.5, 6.0)),
            is_drawn=True,
            vss=Interval(5.0, 23.0),
            evpi=Interval(1.0, 8.0),
            mean_schedule_cost=273.0,
            mean_schedule_fails=True,
            wait_and_see_cost=260.0,
            trial=Trial(200, Estimate(270.0, 4.0), 0.01, 2.5, 0.02),
            approximation=Approximation(2, 5, Estimate(255.0, 6.0), Estimate(271.0, 3.0)),
        ),
    )


def snapshot_of_format_1(project, part):
    """Leave out the columns that later formats have added."""
    known = (Path(__file__).parents[1] / "lanewise/promised/format-1.txt").read_text(encoding="utf-8")
    return {
        table: {column: values for column, values in columns.items() if f"tables.{table}.{column}:" in known}
        for table, columns in snapshot(project, part).items()
    }


def studies():
    project = tables()
    carts = {"settings": {"setting": ["cart_orders"], "value": ["4"]}}
    routed = Outcome({"length": 60.0, "tours": 1.0}, Comparison({"auto": routing("auto")}), "Not proven")
    planned = Outcome({"total_cost": 268.0, "utilisation": 0.5}, schedule(), "At most 7.2 % above")
    return (
        Study(
            "cart-size",
            "Cart size",
            "Orders on a cart",
            "warehouse",
            snapshot_of_format_1(project, "warehouse"),
            (Run("4", 4.0, carts, routed), Run("8", 8.0)),
            length_unit="ft",
        ),
        Study(
            "network-variants",
            "Variants compared",
            "Variant",
            "network",
            snapshot_of_format_1(project, "network"),
            (
                Run("As it is now", 0.0, {}, planned, is_today=True),
                Run("Bare", 1.0, {}, Outcome(failure="No plan exists.")),
            ),
        ),
    )


def everything():
    project = tables()
    move = Move("Bé", "0017", ("=Y",), ("X",), 20.0, 1, applied=True)
    results = Results(
        warehouse=comparison(),
        network=schedule(),
        today=replace(schedule(), method="today", uncertainty=None),
        outdated=("network",),
        studies=studies(),
        slotting=Advice((move,), 20.0, 60.0, fingerprint(project, "warehouse")),
        charts={
            "warehouse": (ChartPoint(0.25, 60.0, 60.0, "O1"),),
            "network": (ChartPoint(0.5, 510.0), ChartPoint(1.5, 268.0, 250.0)),
        },
        options={"picking": Options(5, "reduced-mtz", 7), "network": Options(120)},
    )
    return replace(project, variants=(Variant("Bare", {"hubs": {"hub": ["Köln"]}}),), results=results)
