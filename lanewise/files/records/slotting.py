"""Convert slotting advice to and from stored records."""

from lanewise.files.formats import format_2 as stored
from lanewise.files.records.routing import read_routing, store_routing
from lanewise.project.results.slotting import Advice, CurvePoint, Holdout, Move


def store_advice(advice: Advice) -> stored.Advice:
    return stored.Advice(
        moves=tuple(map(store_move, advice.moves)),
        saving=advice.saving,
        length=advice.length,
        fingerprint=advice.fingerprint,
        holdout=_store_holdout(advice.holdout) if advice.holdout else None,
        picks=advice.picks,
        notes=advice.notes,
        plan=store_routing(advice.plan) if advice.plan else None,
    )


def read_advice(record: stored.Advice) -> Advice:
    return Advice(
        moves=tuple(map(read_move, record.moves)),
        saving=record.saving,
        length=record.length,
        fingerprint=record.fingerprint,
        holdout=_read_holdout(record.holdout) if record.holdout else None,
        picks=record.picks,
        notes=record.notes,
        plan=read_routing(record.plan) if record.plan else None,
    )


def store_move(move: Move) -> stored.Move:
    return stored.Move(
        source=move.source,
        target=move.target,
        skus=move.skus,
        displaced=move.displaced,
        saving=move.saving,
        tours=move.tours,
        applied=move.applied,
        follows=move.follows,
        via=move.via,
    )


def read_move(record: stored.Move) -> Move:
    return Move(
        source=record.source,
        target=record.target,
        skus=record.skus,
        displaced=record.displaced,
        saving=record.saving,
        tours=record.tours,
        applied=record.applied,
        follows=record.follows,
        via=record.via,
    )


def _store_holdout(holdout: Holdout) -> stored.Holdout:
    return stored.Holdout(
        earlier_orders=holdout.earlier_orders,
        later_orders=holdout.later_orders,
        first_day=holdout.first_day,
        length=holdout.length,
        curve=tuple((point.moves, point.length) for point in holdout.curve),
    )


def _read_holdout(record: stored.Holdout) -> Holdout:
    return Holdout(
        earlier_orders=record.earlier_orders,
        later_orders=record.later_orders,
        first_day=record.first_day,
        length=record.length,
        curve=tuple(CurvePoint(*point) for point in record.curve),
    )
