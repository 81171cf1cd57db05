"""Eight floats that Numba treats as one: explicit vector arithmetic for the strip sums.

A hull has too few strips for LLVM's loop vectoriser to pay off, so kernels say what they mean.
Lanes take + − * / and comparisons, with each other and with plain numbers. LLVM maps them to
whatever the processor has: one AVX-512 register, two of AVX2, four of NEON.
"""

import operator
from collections.abc import Callable
from typing import Any, TypeAlias

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, lower_builtin, models, register_model, type_callable

WIDTH = 8

Lanes: TypeAlias = Any
Mask: TypeAlias = Any

_VECTOR = ir.VectorType(ir.DoubleType(), WIDTH)
_INDEX = ir.IntType(32)


class _LanesType(types.Type):
    pass


class _MaskType(types.Type):
    pass


_lanes = _LanesType("lanes")
_mask = _MaskType("mask")
register_model(_LanesType)(lambda manager, kind: models.PrimitiveModel(manager, kind, _VECTOR))
register_model(_MaskType)(
    lambda manager, kind: models.PrimitiveModel(manager, kind, ir.VectorType(ir.IntType(1), WIDTH))
)


def _shuffle(builder: Any, vector: Any, order: list[int]) -> Any:
    return builder.shuffle_vector(vector, vector, ir.VectorType(_INDEX, len(order))(order))


def _widen(context: Any, builder: Any, value: Any, kind: Any) -> Any:
    if kind in (_lanes, _mask):
        return value
    number = context.cast(builder, value, kind, types.float64)
    return _shuffle(builder, builder.insert_element(_VECTOR(None), number, _INDEX(0)), [0] * WIDTH)


def _lowering(emit: Callable[..., Any]) -> Callable[..., Any]:
    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        pairs = zip(values, signature.args, strict=True)
        return emit(builder, *(_widen(context, builder, value, kind) for value, kind in pairs))

    return lower


def _binary(operation: Any, result: Any, emit: Callable[..., Any]) -> None:
    def infer(left: Any, right: Any) -> Any:
        usable = all(kind == _lanes or isinstance(kind, types.Number) for kind in (left, right))
        return result if usable and _lanes in (left, right) else None

    type_callable(operation)(lambda context: infer)
    for kinds in ((_LanesType, _LanesType), (_LanesType, types.Number), (types.Number, _LanesType)):
        lower_builtin(operation, *kinds)(_lowering(emit))


def _arithmetic(name: str) -> Callable[..., Any]:
    return lambda builder, left, right: getattr(builder, name)(left, right, flags=("contract",))


def _comparison(sign: str) -> Callable[..., Any]:
    return lambda builder, left, right: builder.fcmp_ordered(sign, left, right)


def _llvm(name: str) -> Callable[..., Any]:
    def emit(builder: Any, vector: Any) -> Any:
        kind = ir.FunctionType(_VECTOR, [_VECTOR])
        function = cgutils.get_or_insert_function(builder.module, kind, f"llvm.{name}.v{WIDTH}f64")
        return builder.call(function, [vector])

    return emit


def _pick(sign: str) -> Callable[..., Any]:
    return lambda builder, a, b: builder.select(builder.fcmp_ordered(sign, a, b), a, b)


for _name in ("add", "sub", "mul", "truediv"):
    for _operation in (getattr(operator, _name), getattr(operator, f"i{_name}")):
        _binary(_operation, _lanes, _arithmetic("f" + _name.removeprefix("true")))
for _name, _sign in (("lt", "<"), ("le", "<="), ("gt", ">"), ("ge", ">=")):
    _binary(getattr(operator, _name), _mask, _comparison(_sign))
for _operation, _emit in ((operator.neg, lambda b, x: b.fneg(x)), (abs, _llvm("fabs"))):
    type_callable(_operation)(lambda context: lambda kind: _lanes if kind == _lanes else None)
    lower_builtin(_operation, _LanesType)(_lowering(_emit))


@intrinsic
def spread(_: Any, number: Any) -> Any:
    """The same number in every lane."""
    return _lanes(number), _lowering(lambda builder, vector: vector)


@intrinsic
def maximum(_: Any, left: Any, right: Any) -> Any:
    return _lanes(left, right), _lowering(_pick(">"))


@intrinsic
def minimum(_: Any, left: Any, right: Any) -> Any:
    return _lanes(left, right), _lowering(_pick("<"))


@intrinsic
def clip(_: Any, value: Any, low: Any, high: Any) -> Any:
    def emit(builder: Any, value: Any, low: Any, high: Any) -> Any:
        return _pick("<")(builder, _pick(">")(builder, value, low), high)

    return _lanes(value, low, high), _lowering(emit)


@intrinsic
def where(_: Any, mask: Any, chosen: Any, other: Any) -> Any:
    return _lanes(mask, chosen, other), _lowering(lambda builder, *given: builder.select(*given))


@intrinsic
def sqrt(_: Any, value: Any) -> Any:
    return _lanes(value), _lowering(_llvm("sqrt"))


@intrinsic
def nearest_whole(_: Any, value: Any) -> Any:
    return _lanes(value), _lowering(_llvm("rint"))


@intrinsic
def anywhere(_: Any, mask: Any) -> Any:
    def emit(builder: Any, mask: Any) -> Any:
        bits = ir.IntType(WIDTH)
        return builder.icmp_unsigned("!=", builder.bitcast(mask, bits), bits(0))

    return types.boolean(mask), _lowering(emit)


def _fold(combine: Callable[..., Any]) -> Callable[..., Any]:
    def emit(builder: Any, vector: Any) -> Any:
        half = WIDTH // 2
        while half:
            low = _shuffle(builder, vector, list(range(half)))
            high = _shuffle(builder, vector, list(range(half, 2 * half)))
            vector = combine(builder, low, high)
            half //= 2
        return builder.extract_element(vector, _INDEX(0))

    return _lowering(emit)


@intrinsic
def total(_: Any, value: Any) -> Any:
    """The sum of the lanes, always in the same order."""
    return types.float64(value), _fold(lambda builder, low, high: builder.fadd(low, high))


@intrinsic
def largest(_: Any, value: Any) -> Any:
    return types.float64(value), _fold(_pick(">"))


def _pointer(call: tuple[Any, ...], element: Any) -> Any:
    context, builder, signature, values = call
    address, index = (
        context.cast(builder, value, kind, types.intp)
        for value, kind in zip(values[:2], signature.args[:2], strict=True)
    )
    return builder.gep(builder.inttoptr(address, element.as_pointer()), [index])


@intrinsic
def load(_: Any, address: Any, row: Any) -> Any:
    """One row of the table at `address`, whose rows are WIDTH floats long. Unchecked."""
    return _lanes(address, row), lambda *call: call[1].load(_pointer(call, _VECTOR), align=8)


@intrinsic
def store(_: Any, address: Any, row: Any, value: Any) -> Any:
    def lower(*call: Any) -> None:
        call[1].store(call[3][2], _pointer(call, _VECTOR), align=8)

    return types.void(address, row, _lanes), lower


@intrinsic
def peek(_: Any, address: Any, index: Any) -> Any:
    """One float of the table at `address`. Unchecked."""
    double = ir.DoubleType()
    return types.float64(address, index), lambda *call: call[1].load(_pointer(call, double))
