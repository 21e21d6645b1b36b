"""The settings of a freight network, and the rates from which its lanes are filled in."""

from typing import Annotated, Any, NamedTuple

from lanewise.project.tables.cells import FLAG, NUMBER, WHOLE
from lanewise.project.tables.moments import WEEK
from lanewise.project.tables.network import LONGEST_TIME
from lanewise.project.tables.schema import Column


class NetworkSettings(NamedTuple):
    intervals: Annotated[
        int,
        Column(
            "The schedule repeats after so many intervals: 7 for a week by the day, 168 by the hour.",
            WHOLE,
            at_least=1,
            at_most=LONGEST_TIME,
            label="Length of the period",
            unit="{intervals}",
        ),
    ] = 7
    truck_capacity: Annotated[
        float | None,
        Column(
            "What one truck carries, in the unit of the shipments' volumes, such as 33 pallets.",
            NUMBER,
            above=0,
            unit="as in Shipments",
        ),
    ] = None
    truck_fixed_cost: Annotated[
        float | None,
        Column(
            "What it costs to have one truck for one period, before it drives.",
            NUMBER,
            at_least=0,
            unit="{money}/{period}",
        ),
    ] = None
    wrap_around: Annotated[
        bool,
        Column(
            "With yes, trips and shipments may cross the end of the period, as from Sunday into Monday.",
            FLAG,
            label="Run into the next period",
        ),
    ] = False
    spread_percent: Annotated[
        float | None,
        Column(
            "The standard deviation of every volume, in % of it; blank for each shipment's own.",
            NUMBER,
            at_least=0,
            at_most=200,
            hundred_percent=100,
            label="Volumes vary by",
            unit="%",
        ),
    ] = None
    drawn_scenarios: Annotated[
        int | None,
        Column(
            "How many possible periods are drawn. One set of trucks is planned for them all.",
            WHOLE,
            at_least=1,
            at_most=1000,
            label="Scenarios to draw",
        ),
    ] = None
    replications: Annotated[
        int | None,
        Column(
            "Plan for so many draws, of growing size, to bound the cost in the long run; blank for one.",
            WHOLE,
            at_least=2,
            at_most=100,
            label="Number of draws",
        ),
    ] = None
    gap_percent: Annotated[
        float,
        Column(
            "The draws stop growing once the bounds on the long run are this many percent apart.",
            NUMBER,
            at_least=0,
            at_most=100,
            hundred_percent=100,
            label="Stop drawing within",
            unit="%",
        ),
    ] = 2.0
    interval_minutes: Annotated[
        int | None,
        Column(
            "Trucks leave at steps of so many minutes, so 60 plans by the hour; blank for a day.",
            WHOLE,
            at_least=1,
            at_most=WEEK,
            label="Length of an interval",
            unit="min",
        ),
    ] = None
    split: Annotated[bool, Column("A shipment may be split over several itineraries.", FLAG)] = True
    early_delivery: Annotated[
        bool, Column("Freight is handed over on arrival, and not stored until it is due.", FLAG)
    ] = False
    come_home: Annotated[bool, Column("Each owned truck ends the period where it began.", FLAG)] = False
    driving_hours: Annotated[
        float | None,
        Column(
            "The most hours at the wheel between two rests, unless it is one trip; blank for no limit.",
            NUMBER,
            above=0,
            at_most=1000,
            label="Driving between rests",
            unit="h",
        ),
    ] = None
    rest_hours: Annotated[
        float | None,
        Column(
            "A stop of at least so many hours counts as a rest.",
            NUMBER,
            above=0,
            at_most=1000,
            label="Shortest rest",
            unit="h",
        ),
    ] = None


def _rate(meaning: str, **details: Any) -> Column:
    return Column(f"For Fill in lanes: {meaning}.", NUMBER, **details)


class RateSettings(NamedTuple):
    """The rates from which lanes were last filled in. No result depends on them."""

    fill_detour: Annotated[
        float | None,
        _rate("road distance over straight distance, such as 1.25", at_least=1, label="Detour factor"),
    ] = None
    fill_speed: Annotated[
        float | None,
        _rate("the km or miles driven in an hour", at_least=0.01, label="Average speed", unit="{distance}/h"),
    ] = None
    fill_truck_hours: Annotated[
        float | None,
        _rate(
            "the hours that a truck drives before its daily rest",
            at_least=0.1,
            label="A truck drives",
            unit="h/day",
        ),
    ] = None
    fill_express_hours: Annotated[
        float | None,
        _rate(
            "the hours that express freight travels in a day",
            at_least=0.1,
            label="Express drives",
            unit="h/day",
        ),
    ] = None
    fill_truck_cost: Annotated[
        float | None,
        _rate(
            "a truck's cost for a km or mile, full or empty",
            at_least=0,
            label="Truck cost",
            unit="{money}/{distance}",
        ),
    ] = None
    fill_express_cost: Annotated[
        float | None,
        _rate(
            "the cost of a unit of volume by express for a km or mile; 0 for no express",
            at_least=0,
            label="Express cost of a unit",
            unit="{money}/{distance}",
        ),
    ] = None
    fill_longest: Annotated[
        float | None,
        _rate(
            "hubs that are further apart get no lane; 0 for no limit",
            at_least=0,
            label="Longest new lane",
            unit="{distance}",
        ),
    ] = None
