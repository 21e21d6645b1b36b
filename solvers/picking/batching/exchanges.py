"""Annealing that shifts and swaps whole totes between two carts, and measures every cart exactly.

A cart may be overloaded at a price, which rises while any cart is and falls while none is. That lets the
search pass between tight packings. Lengths are remembered by a hash of the cart's totes. A move whose carts
are known is decided at once, and the others wait until there are enough of them to fill the lanes.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from solvers.arrays import Floats, Ints
from solvers.compiled import kernel, subroutine
from solvers.picking.batching.overload import adjust_price, overload_of
from solvers.picking.batching.swept_lengths import SweptLengths, length_in, measure_lanes, put_on
from solvers.references import by_reference
from solvers.vectors import LANES

REMEMBERED = 1 << 16
"""The number of lengths that are remembered. More would not stay in the processor's cache."""
KEY_BITS = 52
"""A key must fit a float, so that it can lie beside its length."""

_UNKNOWN = -1.0
_GAIN = 1e-7
_HOPE = 6
"""A move is not measured if it would have to gain more than so many times the temperature."""
_MOVES_BETWEEN_PRICES, _PRICE_STEP = 200, 0.01
_STRIDE, _SCRAMBLER = np.uint64(0x9E3779B97F4A7C15), np.uint64(0xD6E8FEB86659FD93)
"""A counter that is scrambled gives 63 random bits a move, far quicker than the usual generator."""
_NEAREST = 64
"""A partner is drawn from all totes, or from the nearest half, quarter and so on down to so many."""
_TO_ANY_CART, _ONE_FOR_NONE, _ONE_FOR_ONE, _TWO_FOR_ONE = 1, 10, 34, 50
"""Of 64 moves, those numbered below each of these are of that kind. The rest swap two for two."""


class Exchanges(NamedTuple):
    """Totes with close numbers lie close together. The last tote is a blank that stands for none."""

    load: Floats
    """The places, weight and volume of each tote, as shares of a cart."""
    tote_key: Ints
    cart: Ints
    best_cart: Ints
    members: NDArray[np.int32]
    """A row of totes for each cart."""
    size: Ints
    carried: Floats
    overload: Floats
    length: Floats
    cart_key: Ints
    """The exclusive or of the keys of each cart's totes."""
    fewest_carts: int
    remembered: Floats
    """Rows of a key and a length."""
    tally: NDArray[Any]
    """One record of the type `TALLY`."""
    waiting: Ints
    """Rows of a `Move` and the keys that its two carts had."""
    waiting_margin: Floats
    lane_key: Ints


class Move(NamedTuple):
    """Cart `one` gives up to two totes to cart `other`, and gets up to two from it."""

    one: int
    other: int
    given: int
    also_given: int
    got: int
    also_got: int


WAITING_COLUMNS = len(Move._fields) + 2


@kernel
def exchange(arrays: Exchanges, lanes: SweptLengths, moves: int, temperature: float, seed: int) -> None:
    """Try so many moves at one temperature."""
    state, swept = by_reference(arrays), by_reference(lanes)
    np.random.seed(seed)
    bits, waiting, filled = np.uint64(seed), 0, 0
    margin, hope = 0.0, _HOPE * temperature
    for number in range(moves):
        if number % _MOVES_BETWEEN_PRICES == 0:
            adjust_price(state.tally, _PRICE_STEP)
        bits += _STRIDE
        move = _propose(state, bits)
        if move.one == move.other:
            continue
        fine = _added_fine(state, move)
        if fine > margin + hope or not _is_allowed(state, move):
            continue
        if not _decide(state, move, margin - fine):
            filled = _queue(state, swept, move, margin, waiting, filled)
            waiting += 1
            if filled >= LANES - 1:
                _settle(state, swept, waiting, filled)
                waiting = filled = 0
        margin = temperature * np.random.standard_exponential()
    _settle(state, swept, waiting, filled)


@subroutine
def _propose(state: Exchanges, bits: Any) -> Move:
    """Draw a move from the fields of a random number: a tote, a neighbour near or far, and their mates."""
    bits = (bits ^ bits >> np.uint64(32)) * _SCRAMBLER
    draw: Any = np.int64((bits ^ bits >> np.uint64(32)) >> np.uint64(1))
    none = len(state.cart)
    given = (draw & 0xFFFF) * none >> 16
    reach = max(none >> (draw >> 16 & 7), min(none, _NEAREST))
    got = given + ((draw >> 19 & 0x3FFF) * reach >> 14) - (reach >> 1)
    got += none * ((got < 0) - (got >= none))
    one, other, kind = state.cart[given], state.cart[got], draw >> 33 & 63
    if kind < _TO_ANY_CART:
        return Move(one, (draw >> 39 & 0xFFFF) * len(state.size) >> 16, given, none, none, none)
    mate = state.members[one, (draw >> 39 & 0xFFF) * state.size[one] >> 12]
    other_mate = state.members[other, (draw >> 51) * state.size[other] >> 12]
    also_given = mate if (kind >= _ONE_FOR_ONE) & (mate != given) else none
    also_got = got if (kind >= _TWO_FOR_ONE) & (other_mate != got) else none
    taken: Any = np.int64(other_mate) if kind >= _ONE_FOR_NONE else none  # Both returns need the same types.
    return Move(one, other, given, also_given, taken, also_got)


@subroutine
def _shifted(state: Exchanges, move: Move, measure: int) -> float:
    load = state.load
    given = load[move.given, measure] + load[move.also_given, measure]
    return float(given - load[move.got, measure] - load[move.also_got, measure])


@subroutine
def _added_fine(state: Exchanges, move: Move) -> float:
    added = -state.overload[move.one] - state.overload[move.other]
    for measure in range(state.load.shape[1]):
        shifted = _shifted(state, move, measure)
        added += overload_of(state.carried[move.one, measure] - shifted)
        added += overload_of(state.carried[move.other, measure] + shifted)
    return float(added * state.tally[0].price)


@subroutine
def _is_allowed(state: Exchanges, move: Move) -> bool:
    """Whether the rows have room, and enough carts stay in use to carry everything."""
    none = len(state.cart)
    shifted = 1 + (move.also_given < none) - (move.got < none) - (move.also_got < none)
    one, other = state.size[move.one] - shifted, state.size[move.other] + shifted
    has_room = max(one, other) <= state.members.shape[1]
    return bool(has_room and (one > 0 or state.tally[0].carts > state.fewest_carts))


@subroutine
def _keys_after(state: Exchanges, move: Move) -> tuple[int, int]:
    key = state.tote_key
    change = key[move.given] ^ key[move.also_given] ^ key[move.got] ^ key[move.also_got]
    return state.cart_key[move.one] ^ change, state.cart_key[move.other] ^ change


@subroutine
def _recall(state: Exchanges, key: int) -> float:
    row = key & REMEMBERED - 1
    return 0.0 if key == 0 else state.remembered[row, 1] if state.remembered[row, 0] == key else _UNKNOWN


@subroutine
def _decide(state: Exchanges, move: Move, allowance: float) -> bool:
    """Make the move if it adds less length than `allowance`. Return false if a length is unknown."""
    one_key, other_key = _keys_after(state, move)
    one, other = _recall(state, one_key), _recall(state, other_key)
    if min(one, other) == _UNKNOWN:
        return False
    if one + other - state.length[move.one] - state.length[move.other] < allowance:
        _reload(state, move, one, one_key)
        _reload(state, _mirrored(move), other, other_key)
        tally = state.tally[0]
        if tally.overloaded == 0 and tally.length < tally.best * (1 - _GAIN):
            tally.best = tally.length
            for tote in range(len(state.cart)):
                state.best_cart[tote] = state.cart[tote]
    return True


@subroutine
def _mirrored(move: Move) -> Move:
    return Move(move.other, move.one, move.got, move.also_got, move.given, move.also_given)


@subroutine
def _reload(state: Exchanges, move: Move, length: float, key: int) -> None:
    """Change the first cart of a move."""
    cart, tally, size, overload = move.one, state.tally[0], 0, 0.0
    for place in range(state.size[cart]):
        tote = state.members[cart, size] = state.members[cart, place]
        size += (tote != move.given) & (tote != move.also_given)
    for tote in (move.got, move.also_got):
        if tote < len(state.cart):
            state.members[cart, size], state.cart[tote] = tote, cart
            size += 1
    for measure in range(state.load.shape[1]):
        carried = 0.0
        for place in range(size):
            carried += state.load[state.members[cart, place], measure]
        state.carried[cart, measure] = carried
        overload += overload_of(carried)
    tally.length += length - state.length[cart]
    tally.overloaded += (overload > 0) - (state.overload[cart] > 0)
    tally.carts += (size > 0) - (state.size[cart] > 0)
    state.size[cart], state.overload[cart] = size, overload
    state.length[cart], state.cart_key[cart] = length, key


@subroutine
def _queue(state: Exchanges, swept: SweptLengths, move: Move, margin: float, row: int, filled: int) -> int:
    """Let a move wait, and put its unknown carts in the next lanes. Return how many lanes are filled."""
    for column, value in enumerate(move):
        state.waiting[row, column] = value
    state.waiting[row, -2], state.waiting[row, -1] = state.cart_key[move.one], state.cart_key[move.other]
    state.waiting_margin[row] = margin
    for side, key in zip((move, _mirrored(move)), _keys_after(state, move)):  # noqa: B905
        if _recall(state, key) == _UNKNOWN:
            for place in range(state.size[side.one]):
                tote = state.members[side.one, place]
                if tote != side.given and tote != side.also_given:
                    put_on(swept, tote, 1 << filled)
            put_on(swept, side.got, 1 << filled)
            put_on(swept, side.also_got, 1 << filled)
            state.lane_key[filled] = key
            filled += 1
    return filled


@subroutine
def _settle(state: Exchanges, swept: SweptLengths, waiting: int, filled: int) -> None:
    """Measure the lanes, and decide the waiting moves whose carts are still as they were."""
    measure_lanes(swept)
    for lane in range(filled):
        row = state.lane_key[lane] & REMEMBERED - 1
        state.remembered[row, 0], state.remembered[row, 1] = state.lane_key[lane], length_in(swept, lane)
    for row in range(waiting):
        at = state.waiting[row]
        move = Move(at[0], at[1], at[2], at[3], at[4], at[5])
        is_current = state.cart_key[move.one] == at[-2] and state.cart_key[move.other] == at[-1]
        if is_current and _is_allowed(state, move):
            _decide(state, move, state.waiting_margin[row] - _added_fine(state, move))
