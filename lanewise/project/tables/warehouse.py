"""The tables of a warehouse."""

from datetime import datetime
from typing import Annotated, Literal, NamedTuple

from lanewise.project.tables import aliases
from lanewise.project.tables.cells import FLAG, MOMENT, NUMBER, WHOLE, choice
from lanewise.project.tables.schema import Column, Table

Side = Literal["left", "right", ""]
_SIDE = choice({"left": "left", "right": "right", "l": "left", "r": "right"})


def _junction(meaning: str, name: str = "") -> Column:
    return Column(meaning, required=True, code="junction", if_unknown="error", name=name)


class Junction(NamedTuple):
    junction: Annotated[str, Column("A point where aisles meet or end.", required=True, code="junction")] = ""
    x: Annotated[float, Column("Position to the right.", NUMBER, required=True, is_length=True)] = 0.0
    y: Annotated[float, Column("Position up the plan.", NUMBER, required=True, is_length=True)] = 0.0


class Aisle(NamedTuple):
    aisle: Annotated[
        str, Column("One straight stretch between two junctions.", required=True, code="aisle")
    ] = ""
    start: Annotated[str, _junction("The junction that offsets count from.", "from")] = ""
    end: Annotated[str, _junction("The junction at its other end.", "to")] = ""
    length: Annotated[
        float | None, Column("Blank for the straight line.", NUMBER, above=0, is_length=True)
    ] = None
    one_way: Annotated[bool, Column("Walked from → to only, with no turning back.", FLAG)] = False
    closed: Annotated[bool, Column("Nobody may enter.", FLAG)] = False


class Location(NamedTuple):
    location: Annotated[
        str, Column("The code on the bin.", required=True, code="location", aliases=aliases.BIN)
    ] = ""
    aisle: Annotated[str, Column("The aisle that it is picked from.", code="aisle", if_unknown="error")] = ""
    offset: Annotated[float | None, Column("Distance from the aisle's from end.", NUMBER, is_length=True)] = (
        None
    )
    side: Annotated[Side, Column("As seen when walking from → to.", _SIDE)] = ""
    level: Annotated[str, Column("The shelf, such as 1 or B.", aliases=aliases.LEVEL)] = ""
    pickable: Annotated[bool, Column("No for reject, quarantine and reserve bins.", FLAG)] = True
    x: Annotated[float | None, Column("With y, instead of aisle and offset.", NUMBER, is_length=True)] = None
    y: Annotated[
        float | None,
        Column("With x; snaps to the nearest aisle, or of two to the first by code.", NUMBER, is_length=True),
    ] = None


class Depot(NamedTuple):
    depot: Annotated[str, Column("A place where tours start or end.", required=True, code="depot")] = ""
    junction: Annotated[str, _junction("Where it stands.")] = ""


class Stock(NamedTuple):
    sku: Annotated[str, Column("The article.", required=True, code="sku", aliases=aliases.SKU)] = ""
    location: Annotated[
        str,
        Column("Where it lies.", required=True, code="location", if_unknown="warning", aliases=aliases.BIN),
    ] = ""
    quantity: Annotated[
        float | None, Column("Blank means enough.", NUMBER, at_least=0, aliases=aliases.ON_HAND)
    ] = None
    reserved: Annotated[
        float | None, Column("Units that may not be picked.", NUMBER, at_least=0, aliases=aliases.RESERVED)
    ] = None
    expiry: Annotated[
        datetime | None,
        Column("Not picked after this day. Earliest goes first under fefo.", MOMENT, aliases=aliases.EXPIRY),
    ] = None
    received: Annotated[
        datetime | None, Column("Earliest goes first under fifo.", MOMENT, aliases=aliases.RECEIVED)
    ] = None


class OrderLine(NamedTuple):
    order: Annotated[
        str,
        Column("The order that this line belongs to.", required=True, code="order", aliases=aliases.ORDER),
    ] = ""
    sku: Annotated[
        str, Column("The article; blank if a location is given.", code="sku", aliases=aliases.SKU)
    ] = ""
    location: Annotated[
        str,
        Column(
            "Pins the pick; blank to look in the stock.",
            code="location",
            if_unknown="warning",
            aliases=aliases.BIN,
        ),
    ] = ""
    quantity: Annotated[
        float, Column("Units to pick; blank means 1.", NUMBER, at_least=0, aliases=aliases.ORDERED)
    ] = 1.0
    due: Annotated[
        datetime | None,
        Column("Scarce stock goes to the earlier date. Blank for the order's.", MOMENT, aliases=aliases.DUE),
    ] = None


class Sku(NamedTuple):
    sku: Annotated[str, Column("The article.", required=True, code="sku", aliases=aliases.SKU)] = ""
    description: Annotated[str, Column("Shown beside the code.", aliases=aliases.DESCRIPTION)] = ""
    weight: Annotated[float | None, Column("Of one unit.", NUMBER, at_least=0, aliases=aliases.WEIGHT)] = None
    volume: Annotated[
        float | None, Column("Of one unit.", NUMBER, at_least=0, aliases=aliases.UNIT_VOLUME)
    ] = None
    pick_class: Annotated[int | None, Column("A lower class is picked before a higher one.", WHOLE)] = None


JUNCTIONS = Table(
    "junctions", Junction, "warehouse", required=True, defines="junction", other_mend="draw aisles in Layout"
)
AISLES = Table(
    "aisles", Aisle, "warehouse", required=True, defines="aisle", other_mend="draw aisles in Layout"
)
LOCATIONS = Table(
    "locations", Location, "warehouse", required=True, defines="location", other_mend="place racks in Layout"
)
DEPOTS = Table(
    "depots", Depot, "warehouse", required=True, defines="depot", other_mend="place a depot in Layout"
)
STOCK = Table("stock", Stock, "warehouse")
ORDERS = Table("orders", OrderLine, "warehouse", required=True, other_mend="paste a pick list in Picking")
SKUS = Table("skus", Sku, "warehouse", defines="sku")

WAREHOUSE_TABLES = (JUNCTIONS, AISLES, LOCATIONS, DEPOTS, STOCK, ORDERS, SKUS)
