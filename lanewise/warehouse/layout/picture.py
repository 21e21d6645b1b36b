"""The floor-plan picture, in two tables: where it lies, and its file in pieces that fit a sheet's cell."""

import base64
from collections.abc import Iterator

from lanewise.project.memo import memoised
from lanewise.project.problems import InputError, Problem
from lanewise.project.project import Project
from lanewise.project.tables.drawing import PICTURE, PICTURE_DATA, Picture, PicturePiece
from lanewise.warehouse.layout.geometry import TOUCHING, rounded, xy

PIECE_LENGTH = 30_000
LARGEST_FILE = 20 << 20


def with_picture(project: Project, content: bytes, placement: Picture) -> Project:
    text = base64.b64encode(content).decode("ascii")
    pieces = [PicturePiece(text[at : at + PIECE_LENGTH]) for at in range(0, len(text), PIECE_LENGTH)]
    return project.with_tables(picture=[placement], picture_data=pieces)


@memoised()
def picture_file(pieces: tuple[PicturePiece, ...]) -> bytes:
    """Join the pieces into the picture's file, which is empty if they are damaged."""
    try:
        return base64.b64decode("".join(piece.data for piece in pieces), validate=True)
    except ValueError:
        return b""


def calibrate(project: Project, first: complex, second: complex, distance: float) -> Project:
    """Scale the picture about `first` until `second` is `distance` away, and lock it."""
    if abs(second - first) < TOUCHING or distance <= 0:
        raise InputError("Choose two different points, and a distance above 0.")
    picture, scale = project.picture[0], distance / abs(second - first)
    x, y = xy(first + (complex(picture.x, picture.y) - first) * scale)
    return project.with_tables(
        picture=[picture._replace(x=x, y=y, width=rounded((picture.width or 0) * scale), locked=True)]
    )


def picture_problems(project: Project) -> Iterator[Problem]:
    if project.picture and not picture_file(project.picture_data):
        cause = "the floor-plan picture is missing or damaged; choose it again in Layout"
        yield Problem(cause, PICTURE_DATA.name, severity="warning")
    if len(project.picture) > 1:
        yield Problem("only the first row is used; delete the others", PICTURE.name, 2, severity="warning")
