"""A list of bins, as a warehouse system exports it, and the choices that turn it into a layout."""

from dataclasses import dataclass
from typing import Annotated, Literal, NamedTuple

from lanewise.project.tables import aliases
from lanewise.project.tables.cells import FLAG, NUMBER
from lanewise.project.tables.schema import Column, Table

Direction = Literal["detect", "up", "across"]


class Bin(NamedTuple):
    location: Annotated[
        str, Column("The code on the bin.", required=True, code="location", aliases=aliases.BIN)
    ] = ""
    x: Annotated[float | None, Column("Without x and y, the codes are split.", NUMBER, is_length=True)] = None
    y: Annotated[float | None, Column("Without x and y, the codes are split.", NUMBER, is_length=True)] = None
    aisle: Annotated[str, Column("The aisle that it is picked from.", aliases=aliases.AISLE)] = ""
    bay: Annotated[
        str, Column("Its place along the aisle, if x and y are not given.", aliases=aliases.BAY)
    ] = ""
    level: Annotated[str, Column("The shelf, such as 1 or B.", aliases=aliases.LEVEL)] = ""
    pickable: Annotated[bool, Column("No for reject, quarantine and reserve bins.", FLAG)] = True
    floor: Annotated[str, Column("The storey, if there are several.", aliases=aliases.FLOOR)] = ""
    area: Annotated[
        str, Column("Its zone, which may be a hall with aisles of its own.", aliases=aliases.AREA)
    ] = ""


BINS = Table("layout", Bin)
"""Only an import knows this table: it ends up as junctions, aisles, locations and a depot."""


@dataclass(frozen=True)
class LayoutChoices:
    direction: Direction = "detect"
    """This is the way that the aisles run on the plan, where there are coordinates."""
    scale: float = 1.0
    """This is the length of one unit of the coordinates."""
    cross_aisles: tuple[float, ...] = ()
    """These positions lie along the aisles. Without any, both ends and each wide gap get a cross aisle."""
    pattern: str = ""
    """The codes are split by this pattern of `bin_codes`, which is guessed if it is blank."""
    aisle_spacing: float = 3.0
    bay_width: float = 1.2
    facing: bool = True
    """Odd bays are on the left, and face the even ones."""
