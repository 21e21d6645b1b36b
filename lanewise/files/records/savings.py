"""Convert the result of Find savings to and from stored records."""

from lanewise.files.formats import format_2 as stored
from lanewise.files.records.routing import read_routing, store_routing
from lanewise.files.records.slotting import read_advice, read_move, store_advice, store_move
from lanewise.project.results.savings import Change, Gain, History, Lever, Rates, Savings, Stretch, Work


def store_savings(savings: Savings) -> stored.Savings:
    return stored.Savings(
        today=savings.today,
        todays_way=savings.todays_way,
        levers=tuple(map(_store_lever, savings.levers)),
        history=stored.History(**savings.history._asdict()),
        rates=stored.Rates(**savings.rates._asdict()),
        fingerprint=savings.fingerprint,
        notes=savings.notes,
    )


def read_savings(record: stored.Savings) -> Savings:
    return Savings(
        today=Work(*record.today),
        todays_way=record.todays_way,
        levers=tuple(map(_read_lever, record.levers)),
        history=History(**vars(record.history)),
        rates=Rates(**vars(record.rates)),
        fingerprint=record.fingerprint,
        notes=record.notes,
    )


def _store_lever(lever: Lever) -> stored.Lever:
    gain = _store_gain(lever.gain) if lever.gain else None
    return stored.Lever(name=lever.name, takes=lever.takes, gain=gain, remark=lever.remark)


def _read_lever(record: stored.Lever) -> Lever:
    gain = _read_gain(record.gain) if record.gain else None
    return Lever(name=record.name, takes=record.takes, gain=gain, remark=record.remark)


def _store_gain(gain: Gain) -> stored.Gain:
    return stored.Gain(
        change=_store_change(gain.change),
        plan=store_routing(gain.plan),
        work=gain.work,
        expected=gain.expected,
        applied=gain.applied,
    )


def _read_gain(record: stored.Gain) -> Gain:
    return Gain(
        change=_read_change(record.change),
        plan=read_routing(record.plan),
        work=Work(*record.work),
        expected=Work(*record.expected),
        applied=record.applied,
    )


def _store_change(change: Change) -> stored.Change:
    return stored.Change(
        cart_orders=change.cart_orders,
        sequence=change.sequence,
        frees_bins=change.frees_bins,
        advice=store_advice(change.advice) if change.advice else None,
        cross_aisle=change.cross_aisle,
        lost_bins=change.lost_bins,
        moves=tuple(map(store_move, change.moves)),
        depot=change.depot,
    )


def _read_change(record: stored.Change) -> Change:
    return Change(
        cart_orders=record.cart_orders,
        sequence=record.sequence,
        frees_bins=record.frees_bins,
        advice=read_advice(record.advice) if record.advice else None,
        cross_aisle=Stretch(*record.cross_aisle) if record.cross_aisle else None,
        lost_bins=record.lost_bins,
        moves=tuple(map(read_move, record.moves)),
        depot=Stretch(*record.depot) if record.depot else None,
    )
