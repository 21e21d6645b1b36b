"""The tables of the drawing aids. They belong to no part, as they change no walk.

Only zones can outdate a result, and only under `zone_picking`.
"""

from typing import Annotated, NamedTuple

from lanewise.project.tables.cells import FLAG, NUMBER
from lanewise.project.tables.schema import Column, Table


def _position(meaning: str) -> Column:
    return Column(meaning, NUMBER, required=True, is_length=True)


_FLOOR = Column("Blank for the lowest floor.", code="floor", advanced=True)


class Storey(NamedTuple):
    floor: Annotated[
        str, Column("One row for each floor, from the lowest up.", required=True, code="floor")
    ] = ""


class Wall(NamedTuple):
    x1: Annotated[float, _position("One end, to the right.")] = 0.0
    y1: Annotated[float, _position("One end, up the plan.")] = 0.0
    x2: Annotated[float, _position("The other end, to the right.")] = 0.0
    y2: Annotated[float, _position("The other end, up the plan.")] = 0.0
    floor: Annotated[str, _FLOOR] = ""


class Zone(NamedTuple):
    zone: Annotated[str, Column("The zone of the locations in it that name none.")] = ""
    x: Annotated[float, _position("The middle, to the right.")] = 0.0
    y: Annotated[float, _position("The middle, up the plan.")] = 0.0
    width: Annotated[float | None, Column("Across.", NUMBER, required=True, above=0, is_length=True)] = None
    height: Annotated[float | None, Column("Upward.", NUMBER, required=True, above=0, is_length=True)] = None
    angle: Annotated[float, Column("Degrees anticlockwise.", NUMBER)] = 0.0
    floor: Annotated[str, _FLOOR] = ""


class Note(NamedTuple):
    note: Annotated[str, Column("The text shown on the plan.")] = ""
    x: Annotated[float, _position("Position to the right.")] = 0.0
    y: Annotated[float, _position("Position up the plan.")] = 0.0
    floor: Annotated[str, _FLOOR] = ""


class Picture(NamedTuple):
    """Where the floor-plan picture lies. Its height follows from its width."""

    x: Annotated[float, _position("The lower left corner, to the right.")] = 0.0
    y: Annotated[float, _position("The lower left corner, up the plan.")] = 0.0
    width: Annotated[float | None, Column("Across.", NUMBER, required=True, above=0, is_length=True)] = None
    opacity: Annotated[float, Column("From 0, hidden, to 1.", NUMBER, at_least=0, at_most=1)] = 0.5
    locked: Annotated[bool, Column("It cannot be selected or moved on the plan.", FLAG)] = False


class PicturePiece(NamedTuple):
    data: Annotated[str, Column("The next piece of the picture's file, in base64.", required=True)] = ""


WALLS = Table("walls", Wall)
ZONES = Table("zones", Zone)
NOTES = Table("notes", Note)
PICTURE = Table("picture", Picture)
PICTURE_DATA = Table("picture_data", PicturePiece)
FLOORS = Table("floors", Storey, defines="floor", advanced=True)

DRAWING_TABLES = (WALLS, ZONES, NOTES, PICTURE, PICTURE_DATA, FLOORS)
