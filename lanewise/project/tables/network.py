"""The tables of a freight network."""

from dataclasses import replace
from typing import Annotated, Any, Literal, NamedTuple, get_args

from lanewise.project.tables import aliases
from lanewise.project.tables.cells import DEPARTURES, FLAG, INTERVAL, NUMBER, TEXT, WHOLE, Kind, choice
from lanewise.project.tables.moments import Moment
from lanewise.project.tables.schema import Column, Table

LONGEST_TIME = 3000
"""The most intervals in a period or on a lane, which is enough for four weeks by the quarter of an hour."""
LATEST_TIME = 10_000
"""The last interval in which a shipment can be due, where time wraps around."""

Rule = Literal["fix", "add", "forbid"]
ANY_HUB = "any", "all", "*"
HIRED, OWNED = ("hire", "hires", "hired"), ("own", "owned")
"""In a list of trips, these words stand for every hub, and for the hired or the owned types of truck."""


def _moment(meaning: str, headers: tuple[str, ...] = ()) -> Column:
    return Column(
        f"{meaning}: Mon, Mon 18:30, a date, or an interval's number.",
        INTERVAL,
        required=True,
        at_least=1,
        at_most=LATEST_TIME,
        aliases=headers,
    )


def _advanced_number(meaning: str, headers: tuple[str, ...] = (), label: str = "", unit: str = "") -> Column:
    return Column(meaning, NUMBER, at_least=0, advanced=True, aliases=headers, label=label, unit=unit)


def _hours(mode: str) -> Column:
    meaning = f"From departure to arrival, instead of the {mode} time; rounded up to whole intervals."
    return Column(meaning, NUMBER, above=0, advanced=True, instead_of=f"{mode}_time")


def _hub(meaning: str, headers: tuple[str, ...], name: str = "") -> Column:
    return Column(meaning, required=True, code="hub", if_unknown="error", aliases=headers, name=name)


def _end_of_trip(meaning: str, headers: tuple[str, ...], name: str) -> Column:
    return replace(_hub(f"{meaning}, or any.", headers, name), keywords=ANY_HUB)


def _departures() -> Column:
    meaning = (
        "When it leaves: Mon 18:30 or an interval's number; or many, as in Mon-Fri 22:00 or every Sunday."
    )
    return replace(_moment(meaning), help=meaning, kind=DEPARTURES)


def _type_of_trip(if_blank: str) -> Column:
    meaning = f"A truck type, hire or own; blank for {if_blank}."
    return Column(meaning, code="truck type", if_unknown="error", keywords=(*HIRED, *OWNED), advanced=True)


class Hub(NamedTuple):
    hub: Annotated[
        str,
        Column(
            "A site where freight starts, ends or changes truck.",
            required=True,
            code="hub",
            aliases=aliases.HUB,
        ),
    ] = ""
    latitude: Annotated[
        float | None,
        Column("Degrees north.", NUMBER, at_least=-90, at_most=90, only_drawn=True, aliases=aliases.LATITUDE),
    ] = None
    longitude: Annotated[
        float | None,
        Column(
            "Degrees east.", NUMBER, at_least=-180, at_most=180, only_drawn=True, aliases=aliases.LONGITUDE
        ),
    ] = None
    storage_capacity: Annotated[
        float | None, Column("The volume that may wait here; blank for no limit.", NUMBER, at_least=0)
    ] = None
    holding_cost: Annotated[
        float | None,
        Column(
            "What it costs to keep a unit of volume here for one interval.",
            NUMBER,
            at_least=0,
            unit="{money}/unit",
        ),
    ] = None
    x: Annotated[
        float | None,
        Column("With y, instead of latitude and longitude.", NUMBER, only_drawn=True, advanced=True),
    ] = None
    y: Annotated[
        float | None, Column("With x, on a plain plane.", NUMBER, only_drawn=True, advanced=True)
    ] = None
    handling_cost: Annotated[
        float | None,
        _advanced_number("For each unit of volume that arrives on its way elsewhere.", unit="{money}/unit"),
    ] = None
    transfer_hours: Annotated[
        float | None,
        Column(
            "Freight that arrives on its way elsewhere stays at least this long.",
            NUMBER,
            at_least=0,
            at_most=1000,
            advanced=True,
        ),
    ] = None
    transfers: Annotated[
        bool,
        Column("With no, freight only starts or ends here.", FLAG, advanced=True, label="Allows transfers"),
    ] = True


class Lane(NamedTuple):
    origin: Annotated[str, _hub("The hub that it leaves.", aliases.ORIGIN, "from")] = ""
    destination: Annotated[str, _hub("The hub that it reaches.", aliases.DESTINATION, "to")] = ""
    truck_cost: Annotated[
        float,
        Column(
            "For one trip of one truck.",
            NUMBER,
            required=True,
            at_least=0,
            aliases=aliases.TRUCK_COST,
            unit="{money}",
        ),
    ] = 0.0
    truck_time: Annotated[
        int | None,
        Column(
            "From departure to arrival, in whole intervals. Give this or the truck hours.",
            WHOLE,
            at_least=1,
            at_most=LONGEST_TIME,
            former_default=1,
            aliases=aliases.TRUCK_TIME,
            unit="{intervals}",
        ),
    ] = None
    express_cost: Annotated[
        float | None,
        Column(
            "What a carrier asks for a unit of volume; blank for no express on this lane.",
            NUMBER,
            at_least=0,
            unit="{money}/unit",
        ),
    ] = None
    express_time: Annotated[
        int | None,
        Column(
            "In whole intervals; blank for the truck time.",
            WHOLE,
            at_least=1,
            at_most=LONGEST_TIME,
            unit="{intervals}",
        ),
    ] = None
    truck_hours: Annotated[float | None, _hours("truck")] = None
    express_hours: Annotated[float | None, _hours("express")] = None
    unit_cost: Annotated[
        float | None,
        _advanced_number(
            "For each unit of volume that a truck carries, on top of the trip's cost.",
            label="Truck cost per unit",
            unit="{money}",
        ),
    ] = None
    truck_capacity: Annotated[
        float | None, Column("No truck carries more on this lane.", NUMBER, above=0, advanced=True)
    ] = None
    distance: Annotated[
        float | None,
        Column(
            "By road, in the project's km or miles; for reports of distance, empty running and CO2.",
            NUMBER,
            at_least=0,
            only_drawn=True,
            advanced=True,
            aliases=("Road Distance", "Entfernung", "Distanz", "Distancia", "Afstand"),
            unit="{distance}",
        ),
    ] = None


class Shipment(NamedTuple):
    shipment: Annotated[
        str,
        Column("A load to move in each period.", required=True, code="shipment", aliases=aliases.SHIPMENT),
    ] = ""
    origin: Annotated[str, _hub("Where it appears.", aliases.ORIGIN)] = ""
    destination: Annotated[str, _hub("Where it is due.", aliases.DESTINATION)] = ""
    volume: Annotated[
        float,
        Column(
            "In the unit of the truck capacity, such as pallets.",
            NUMBER,
            required=True,
            at_least=0,
            aliases=aliases.VOLUME,
        ),
    ] = 0.0
    release: Annotated[Moment, _moment("When it is ready", aliases.RELEASE)] = 1
    due: Annotated[Moment, _moment("When it is due", aliases.HANDOVER)] = 1
    volume_sd: Annotated[
        float | None,
        _advanced_number(
            "The standard deviation: in two periods out of three, the volume is off by no more.",
            label="Volume varies by",
        ),
    ] = None
    weight: Annotated[
        float | None,
        _advanced_number(
            "Of the whole shipment, in the unit of the trucks' max weight.",
            ("Total Weight", *aliases.GROSS_WEIGHT),
        ),
    ] = None
    split: Annotated[
        bool | None,
        Column(
            "With no, all of it takes one itinerary; blank for the rule of the whole network.",
            FLAG,
            advanced=True,
            label="May be split",
        ),
    ] = None


def _past(meaning: str, kind: Kind = TEXT, **details: Any) -> Column:
    return Column(meaning, kind, only_drawn=True, **details)


class PastShipment(NamedTuple):
    """A row of the history that the shipments and scenarios were made from. No solver reads it."""

    shipment: Annotated[str, _past("A row of the history, kept so that its weeks can be chosen again.")] = ""
    origin: Annotated[str, _past("The place where it appeared.")] = ""
    destination: Annotated[str, _past("The place where it was due.")] = ""
    volume: Annotated[float, _past("In the unit of the truck capacity.", NUMBER)] = 0.0
    release: Annotated[Moment, _past("The date on which it was ready.", INTERVAL)] = 1
    due: Annotated[Moment, _past("The date on which it was due.", INTERVAL)] = 1
    volume_sd: Annotated[
        float | None,
        _past("Used only for a row with no date.", NUMBER, advanced=True, label="Volume varies by"),
    ] = None
    weight: Annotated[float | None, _past("As in shipments.", NUMBER, advanced=True)] = None
    split: Annotated[bool | None, _past("As in shipments.", FLAG, advanced=True, label="May be split")] = None
    from_hub: Annotated[
        str, _past("The hub that serves its origin; blank for none.", code="hub", follows_from="origin")
    ] = ""
    to_hub: Annotated[
        str,
        _past("The hub that serves its destination; blank for none.", code="hub", follows_from="destination"),
    ] = ""


class ScenarioVolume(NamedTuple):
    scenario: Annotated[str, Column("One possible week.", required=True, code="scenario")] = ""
    shipment: Annotated[str, Column("The shipment.", required=True, code="shipment", if_unknown="error")] = ""
    volume: Annotated[float, Column("Its volume in that week.", NUMBER, required=True, at_least=0)] = 0.0
    probability: Annotated[
        float | None,
        Column(
            "How likely the scenario is, such as 0.25 or 25 %; blank for equally likely.",
            NUMBER,
            at_least=0,
            at_most=1,
            hundred_percent=1,
        ),
    ] = None


class TripRule(NamedTuple):
    origin: Annotated[str, _end_of_trip("The hub that the trip leaves", aliases.ORIGIN, "from")] = ""
    destination: Annotated[str, _end_of_trip("The hub that it reaches", aliases.DESTINATION, "to")] = ""
    depart: Annotated[Moment, _departures()] = 1
    trucks: Annotated[
        int, Column("How many trucks make the trip; blank for one.", WHOLE, at_least=0, at_most=10_000)
    ] = 1
    rule: Annotated[
        Rule,
        Column(
            "fix: exactly these trucks. add: at least these. forbid: none.",
            choice({rule: rule for rule in get_args(Rule)}),
        ),
    ] = "fix"
    type: Annotated[str, _type_of_trip("all types together")] = ""


class CurrentTrip(NamedTuple):
    origin: Annotated[str, _end_of_trip("The hub that the trip leaves", aliases.ORIGIN, "from")] = ""
    destination: Annotated[str, _end_of_trip("The hub that it reaches", aliases.DESTINATION, "to")] = ""
    depart: Annotated[Moment, _departures()] = 1
    trucks: Annotated[
        int, Column("How many trucks make the trip; blank for one.", WHOLE, at_least=0, at_most=10_000)
    ] = 1
    type: Annotated[str, _type_of_trip("the cheapest")] = ""


class TruckType(NamedTuple):
    type: Annotated[str, Column("A kind of truck, owned or hired.", required=True, code="truck type")] = ""
    capacity: Annotated[float, Column("The volume that one carries.", NUMBER, required=True, above=0)] = 0.0
    max_weight: Annotated[
        float | None, Column("Its payload; blank for no limit.", NUMBER, above=0, advanced=True)
    ] = None
    fixed_cost: Annotated[
        float,
        Column(
            "What it costs to own one for one period, before it drives.",
            NUMBER,
            at_least=0,
            unit="{money}/{period}",
        ),
    ] = 0.0
    cost_factor: Annotated[
        float,
        Column(
            "Each lane's truck cost is multiplied by this: 1.2 is a fifth dearer.",
            NUMBER,
            at_least=0,
            hundred_percent=1,
        ),
    ] = 1.0
    available: Annotated[
        int | None, Column("The most that may be owned; blank for no limit.", WHOLE, at_least=0)
    ] = None
    one_way: Annotated[
        bool,
        Column(
            "With yes, it is hired trip by trip, so it needs no way back and is not in the fleet.",
            FLAG,
            label="Hired",
        ),
    ] = False
    co2_factor: Annotated[
        float | None,
        Column(
            "Kilograms of CO2 for each km or mile; blank for the project's factor.",
            NUMBER,
            at_least=0,
            only_drawn=True,
            advanced=True,
            unit="kg/{distance}",
        ),
    ] = None


class Closure(NamedTuple):
    hub: Annotated[
        str,
        Column(
            "No truck leaves or reaches it; blank for a driving ban everywhere.",
            code="hub",
            if_unknown="error",
        ),
    ] = ""
    start: Annotated[Moment, _moment("When it closes")] = 1
    end: Annotated[Moment, _moment("When it is open again")] = 1


HUBS = Table("hubs", Hub, "network", required=True, defines="hub")
LANES = Table("lanes", Lane, "network", required=True)
SHIPMENTS = Table("shipments", Shipment, "network", required=True, defines="shipment")
SCENARIOS = Table("scenarios", ScenarioVolume, "network", advanced=True)
TRIP_RULES = Table("trip_rules", TripRule, "network")
CURRENT_TRIPS = Table("current_trips", CurrentTrip, "network")
TRUCK_TYPES = Table("truck_types", TruckType, "network", defines="truck type", advanced=True)
CLOSURES = Table("closures", Closure, "network", advanced=True)
PAST_SHIPMENTS = Table("past_shipments", PastShipment, "network", advanced=True)

NETWORK_TABLES = (
    HUBS,
    LANES,
    SHIPMENTS,
    SCENARIOS,
    TRIP_RULES,
    CURRENT_TRIPS,
    TRUCK_TYPES,
    CLOSURES,
    PAST_SHIPMENTS,
)
