"""The tables of a warehouse."""

from datetime import datetime, time
from typing import Annotated, Literal, NamedTuple

from lanewise.project.tables import aliases
from lanewise.project.tables.cells import CLOCK_TIME, FLAG, MOMENT, NUMBER, WHOLE, choice
from lanewise.project.tables.priorities import PRIORITY, Priority
from lanewise.project.tables.schema import Column, Table

Side = Literal["left", "right", ""]
_SIDE = choice({"left": "left", "right": "right", "l": "left", "r": "right"})


def _junction(meaning: str, name: str = "") -> Column:
    return Column(meaning, required=True, code="junction", if_unknown="error", name=name)


def _floor(meaning: str) -> Column:
    return Column(meaning, code="floor", aliases=aliases.FLOOR, advanced=True)


_UNIT = Column(
    "What the quantity counts, such as Box; blank for pieces.", aliases=aliases.UNIT, advanced=True
)


class Junction(NamedTuple):
    junction: Annotated[str, Column("A point where aisles meet or end.", required=True, code="junction")] = ""
    x: Annotated[float, Column("Position to the right.", NUMBER, required=True, is_length=True)] = 0.0
    y: Annotated[float, Column("Position up the plan.", NUMBER, required=True, is_length=True)] = 0.0
    floor: Annotated[str, _floor("An aisle between two floors is a stair or lift.")] = ""


class Aisle(NamedTuple):
    aisle: Annotated[
        str, Column("One straight stretch between two junctions.", required=True, code="aisle")
    ] = ""
    start: Annotated[str, _junction("The junction that offsets count from.", "from")] = ""
    end: Annotated[str, _junction("The junction at its other end.", "to")] = ""
    length: Annotated[
        float | None,
        Column("The walk from end to end; blank for the straight line.", NUMBER, above=0, is_length=True),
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
    priority: Annotated[
        float | None,
        Column(
            "Lower numbers are emptied first and blank last: pick faces before reserve.",
            NUMBER,
            aliases=aliases.BIN_PRIORITY,
            advanced=True,
        ),
    ] = None
    floor: Annotated[str, _floor("The floor within which x and y snap.")] = ""
    zone: Annotated[
        str, Column("With zone picking, a tour keeps to one zone.", aliases=aliases.PICK_ZONE, advanced=True)
    ] = ""

    capacity: Annotated[
        float | None,
        Column(
            "What the bin holds, for slotting, in the unit of the SKUs' volumes; blank for no limit.",
            NUMBER,
            at_least=0,
            only_drawn=True,
            aliases=("Bin Capacity", "Max Volume"),
            advanced=True,
        ),
    ] = None
    locked: Annotated[
        bool, Column("Slotting moves nothing in or out.", FLAG, only_drawn=True, advanced=True)
    ] = False
    sequence: Annotated[
        float | None,
        Column(
            "Its place in the order of picking, if you pick by sequence today; blank for last.",
            NUMBER,
            only_drawn=True,
            aliases=aliases.PICK_SEQUENCE,
            advanced=True,
        ),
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
        float | None,
        Column("The units on hand; blank for enough.", NUMBER, at_least=0, aliases=aliases.ON_HAND),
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
    lot: Annotated[
        str, Column("The lot or batch. A tour's stops name it.", aliases=aliases.STOCK_LOT, advanced=True)
    ] = ""
    unit: Annotated[str, _UNIT] = ""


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
            "Pick from this very bin; blank to look in the stock.",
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
    lot: Annotated[str, Column("Only this lot will do.", aliases=aliases.LOT, advanced=True)] = ""
    min_shelf_days: Annotated[
        int | None,
        Column(
            "The days that stock must have left when it is picked.",
            WHOLE,
            at_least=0,
            at_most=36_500,
            aliases=aliases.SHELF_DAYS,
            advanced=True,
            label="Shelf days left",
        ),
    ] = None
    priority: Annotated[
        Priority,
        Column(
            "Lower numbers first; or urgent, high, normal, low. It comes before the due date.",
            PRIORITY,
            aliases=aliases.ORDER_PRIORITY,
            advanced=True,
        ),
    ] = ""
    unit: Annotated[str, _UNIT] = ""
    totes: Annotated[
        int | None,
        Column(
            "The places that the order takes on a cart; blank for 1.",
            WHOLE,
            at_least=1,
            aliases=aliases.TOTES,
            advanced=True,
        ),
    ] = None
    release: Annotated[
        datetime | None,
        Column(
            "Picking starts no earlier. Blank for the order's.",
            MOMENT,
            aliases=aliases.RELEASED,
            advanced=True,
        ),
    ] = None


class Sku(NamedTuple):
    sku: Annotated[str, Column("The article.", required=True, code="sku", aliases=aliases.SKU)] = ""
    description: Annotated[str, Column("Shown beside the code.", aliases=aliases.DESCRIPTION)] = ""
    weight: Annotated[
        float | None,
        Column(
            "Of one piece, in the unit of the cart's weight limit, which is usually kg.",
            NUMBER,
            at_least=0,
            aliases=aliases.WEIGHT,
        ),
    ] = None
    volume: Annotated[
        float | None,
        Column(
            "Of one piece, in the unit of the cart's volume limit, which is usually m³.",
            NUMBER,
            at_least=0,
            aliases=aliases.UNIT_VOLUME,
        ),
    ] = None
    pick_class: Annotated[
        int | None,
        Column("A lower class is picked before a higher one, such as heavy 1 before fragile 2.", WHOLE),
    ] = None


class Pack(NamedTuple):
    sku: Annotated[str, Column("The article.", required=True, code="sku", aliases=aliases.SKU)] = ""
    unit: Annotated[
        str, Column("The name of the pack, such as Box.", required=True, aliases=("Pack", *aliases.UNIT))
    ] = ""
    pieces: Annotated[
        float,
        Column(
            "The pieces in one.", NUMBER, required=True, above=0, aliases=("Pack Size", *aliases.PACK_SIZE)
        ),
    ] = 1.0


class KitPart(NamedTuple):
    kit: Annotated[
        str,
        Column(
            "Without stock of its own, it is picked as its parts.",
            required=True,
            code="sku",
            aliases=aliases.KIT,
        ),
    ] = ""
    sku: Annotated[
        str, Column("One part, which may be a kit too.", required=True, code="sku", aliases=aliases.PART)
    ] = ""
    quantity: Annotated[
        float, Column("Its pieces in one kit; blank means 1.", NUMBER, above=0, aliases=aliases.PART_QUANTITY)
    ] = 1.0


class Shift(NamedTuple):
    start: Annotated[
        time | None,
        Column(
            "When the shift begins, on every day, such as 06:00.",
            CLOCK_TIME,
            required=True,
            aliases=aliases.SHIFT_START,
        ),
    ] = None
    end: Annotated[
        time | None,
        Column(
            "When it ends. A break is the gap between two rows.",
            CLOCK_TIME,
            required=True,
            aliases=aliases.SHIFT_END,
        ),
    ] = None
    pickers: Annotated[
        int, Column("People at work; blank means 1.", WHOLE, at_least=1, at_most=500, aliases=aliases.PICKERS)
    ] = 1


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
PACKS = Table("packs", Pack, "warehouse", advanced=True)
KITS = Table("kits", KitPart, "warehouse", advanced=True)
SHIFTS = Table("shifts", Shift, "warehouse", advanced=True)

WAREHOUSE_TABLES = (JUNCTIONS, AISLES, LOCATIONS, DEPOTS, STOCK, ORDERS, SKUS, PACKS, KITS, SHIFTS)
