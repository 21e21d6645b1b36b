"""Sixteen numbers that a kernel works on at once, each in a lane of its own.

Numba turns a loop into vector instructions only if it is long and its arrays cannot overlap. These few
operations say outright what is meant, and LLVM maps them to whatever the processor has. They exist only
inside kernels.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.extending import intrinsic, models, register_model
from numpy.typing import NDArray

LANES = 16

Rows = NDArray[np.float32]
"""A contiguous array with one vector in each row."""

_MACHINE_TYPE = ir.VectorType(ir.FloatType(), LANES)
_ROW_BYTES = 4 * LANES


def new_rows(count: int) -> Rows:
    """Rows of zeros, none of which straddles two cache lines."""
    memory = np.zeros((count + 1) * LANES, np.float32)
    first = -memory.ctypes.data % _ROW_BYTES // 4
    return memory[first : first + count * LANES].reshape(count, LANES)


class _Vector(types.Type):  # type: ignore[misc]
    pass


_VECTOR = _Vector("vector")


@register_model(_Vector)
class _VectorModel(models.PrimitiveModel):  # type: ignore[misc]
    def __init__(self, manager: Any, vector: _Vector) -> None:
        super().__init__(manager, vector, _MACHINE_TYPE)


def _address(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    data = context.make_array(signature.args[0])(context, builder, arguments[0]).data
    return builder.gep(builder.bitcast(data, _MACHINE_TYPE.as_pointer()), [arguments[1]])


@intrinsic  # type: ignore[untyped-decorator]
def load(_typing: Any, rows: Any, row: Any) -> Any:
    """The vector in a row."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.load(_address(context, builder, signature, arguments), align=4)

    return _VECTOR(rows, types.intp), generate


@intrinsic  # type: ignore[untyped-decorator]
def store(_typing: Any, rows: Any, row: Any, vector: Any) -> Any:
    """Write a vector to a row."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        builder.store(arguments[2], _address(context, builder, signature, arguments), align=4)

    return types.void(rows, types.intp, _VECTOR), generate


@intrinsic  # type: ignore[untyped-decorator]
def spread(_typing: Any, number: Any) -> Any:
    """The vector with this number in every lane."""

    def generate(_context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        first = builder.insert_element(_MACHINE_TYPE(None), arguments[0], ir.IntType(32)(0))
        return builder.shuffle_vector(first, first, ir.VectorType(ir.IntType(32), LANES)(None))

    return _VECTOR(types.float32), generate


@intrinsic  # type: ignore[untyped-decorator]
def where(_typing: Any, lanes: Any, chosen: Any, other: Any) -> Any:
    """The vector that is `chosen` in the lanes whose bits are set, and `other` in the rest."""

    def generate(_context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        flags = builder.bitcast(arguments[0], ir.VectorType(ir.IntType(1), LANES))
        return builder.select(flags, arguments[1], arguments[2])

    return _VECTOR(types.uint16, _VECTOR, _VECTOR), generate


@intrinsic  # type: ignore[untyped-decorator]
def total(_typing: Any, vector: Any) -> Any:
    """The sum of all lanes, added up in halves."""

    def generate(_context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        sums, half = arguments[0], LANES // 2
        while half:
            partners = ir.VectorType(ir.IntType(32), LANES)([lane ^ half for lane in range(LANES)])
            sums, half = builder.fadd(sums, builder.shuffle_vector(sums, sums, partners)), half // 2
        return builder.extract_element(sums, ir.IntType(32)(0))

    return types.float32(_VECTOR), generate


def _lane_by_lane(instruction: Callable[[Any, Any, Any], Any]) -> Any:
    @intrinsic  # type: ignore[untyped-decorator]
    def apply(_typing: Any, one: Any, other: Any) -> Any:
        return _VECTOR(_VECTOR, _VECTOR), lambda _context, builder, _types, pair: instruction(builder, *pair)

    return apply


lesser = _lane_by_lane(lambda builder, a, b: builder.select(builder.fcmp_ordered("<", a, b), a, b))
greater = _lane_by_lane(lambda builder, a, b: builder.select(builder.fcmp_ordered(">", a, b), a, b))
plus = _lane_by_lane(lambda builder, a, b: builder.fadd(a, b))
minus = _lane_by_lane(lambda builder, a, b: builder.fsub(a, b))
times = _lane_by_lane(lambda builder, a, b: builder.fmul(a, b))
