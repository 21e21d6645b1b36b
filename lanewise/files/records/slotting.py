"""Convert slotting advice to and from stored records."""

from lanewise.files.formats import format_2 as stored
from lanewise.project.results.slotting import Advice, Move


def store_advice(advice: Advice) -> stored.Advice:
    return stored.Advice(
        moves=tuple(map(_store_move, advice.moves)),
        saving=advice.saving,
        length=advice.length,
        fingerprint=advice.fingerprint,
    )


def read_advice(record: stored.Advice) -> Advice:
    return Advice(
        moves=tuple(map(_read_move, record.moves)),
        saving=record.saving,
        length=record.length,
        fingerprint=record.fingerprint,
    )


def _store_move(move: Move) -> stored.Move:
    return stored.Move(
        source=move.source,
        target=move.target,
        skus=move.skus,
        displaced=move.displaced,
        saving=move.saving,
        tours=move.tours,
        applied=move.applied,
    )


def _read_move(record: stored.Move) -> Move:
    return Move(
        source=record.source,
        target=record.target,
        skus=record.skus,
        displaced=record.displaced,
        saving=record.saving,
        tours=record.tours,
        applied=record.applied,
    )
