"""The tables of a freight network."""

from typing import Annotated, Literal, NamedTuple, get_args

from lanewise.project.tables import aliases
from lanewise.project.tables.cells import INTERVAL, NUMBER, WHOLE, choice
from lanewise.project.tables.schema import Column, Table

WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
LONGEST_TIME = 1000
"""In intervals. The model has a copy of the network for each one."""

Rule = Literal["fix", "add", "forbid"]


def _interval(meaning: str, headers: tuple[str, ...] = ()) -> Column:
    return Column(
        f"{meaning}; 1 is Monday.",
        INTERVAL,
        required=True,
        at_least=1,
        at_most=2 * LONGEST_TIME,
        aliases=headers,
    )


def _hub(meaning: str, headers: tuple[str, ...], name: str = "") -> Column:
    return Column(meaning, required=True, code="hub", if_unknown="error", aliases=headers, name=name)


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
    storage_capacity: Annotated[float | None, Column("Blank means no limit.", NUMBER, at_least=0)] = None
    holding_cost: Annotated[float | None, Column("Per unit of volume and interval.", NUMBER, at_least=0)] = (
        None
    )
    x: Annotated[
        float | None, Column("With y, instead of latitude and longitude.", NUMBER, only_drawn=True)
    ] = None
    y: Annotated[float | None, Column("With x, on a plain plane.", NUMBER, only_drawn=True)] = None


class Lane(NamedTuple):
    origin: Annotated[str, _hub("The hub that it leaves.", aliases.ORIGIN, "from")] = ""
    destination: Annotated[str, _hub("The hub that it reaches.", aliases.DESTINATION, "to")] = ""
    truck_cost: Annotated[float, Column("For one trip of one truck.", NUMBER, required=True, at_least=0)] = (
        0.0
    )
    truck_time: Annotated[
        int, Column("In whole intervals.", WHOLE, required=True, at_least=1, at_most=LONGEST_TIME)
    ] = 1
    express_cost: Annotated[
        float | None, Column("Per unit of volume; blank for none.", NUMBER, at_least=0)
    ] = None
    express_time: Annotated[
        int | None, Column("Blank for the truck time.", WHOLE, at_least=1, at_most=LONGEST_TIME)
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
            "In the unit of the truck capacity.", NUMBER, required=True, at_least=0, aliases=aliases.VOLUME
        ),
    ] = 0.0
    release: Annotated[int, _interval("The interval in which it appears", aliases.RELEASE)] = 1
    due: Annotated[int, _interval("The interval in which it is handed over", aliases.HANDOVER)] = 1
    volume_sd: Annotated[float | None, Column("Standard deviation of the volume.", NUMBER, at_least=0)] = None


class ScenarioVolume(NamedTuple):
    scenario: Annotated[str, Column("One possible week.", required=True, code="scenario")] = ""
    shipment: Annotated[str, Column("The shipment.", required=True, code="shipment", if_unknown="error")] = ""
    volume: Annotated[float, Column("Its volume in that week.", NUMBER, required=True, at_least=0)] = 0.0
    probability: Annotated[
        float | None, Column("Blank for equally likely.", NUMBER, at_least=0, at_most=1)
    ] = None


class TripRule(NamedTuple):
    origin: Annotated[str, _hub("The hub that the trip leaves.", aliases.ORIGIN, "from")] = ""
    destination: Annotated[str, _hub("The hub that it reaches.", aliases.DESTINATION, "to")] = ""
    depart: Annotated[int, _interval("The interval in which it leaves")] = 1
    trucks: Annotated[int, Column("How many; blank for one.", WHOLE, at_least=0, at_most=10_000)] = 1
    rule: Annotated[
        Rule,
        Column(
            "fix: exactly these trucks. add: at least these. forbid: none.",
            choice({rule: rule for rule in get_args(Rule)}),
        ),
    ] = "fix"

    @property
    def trip(self) -> tuple[str, str, int]:
        return self.origin, self.destination, self.depart


class CurrentTrip(NamedTuple):
    origin: Annotated[str, _hub("The hub that the trip leaves.", aliases.ORIGIN, "from")] = ""
    destination: Annotated[str, _hub("The hub that it reaches.", aliases.DESTINATION, "to")] = ""
    depart: Annotated[int, _interval("The interval in which it leaves")] = 1
    trucks: Annotated[int, Column("How many; blank for one.", WHOLE, at_least=0, at_most=10_000)] = 1

    @property
    def trip(self) -> tuple[str, str, int]:
        return self.origin, self.destination, self.depart


HUBS = Table("hubs", Hub, "network", required=True, defines="hub")
LANES = Table("lanes", Lane, "network", required=True)
SHIPMENTS = Table("shipments", Shipment, "network", required=True, defines="shipment")
SCENARIOS = Table("scenarios", ScenarioVolume, "network")
TRIP_RULES = Table("trip_rules", TripRule, "network")
CURRENT_TRIPS = Table("current_trips", CurrentTrip, "network")

NETWORK_TABLES = (HUBS, LANES, SHIPMENTS, SCENARIOS, TRIP_RULES, CURRENT_TRIPS)
