"""Fixed-point arithmetic, element by element."""

from collections.abc import Mapping
from typing import Any

from mdu import _core
from mdu._arguments import check_format, read_inputs
from mdu._broadcast import each_element, only_python_numbers
from mdu._fixed import Fixed
from mdu._format import Format
from mdu._scaling import on_fixed
from mdu._types import Operation, Out, Results, one_input, three_inputs, two_inputs


def _general(
    operation: Operation,
    fmt: Format,
    out: Out,
    inputs: Mapping[str, object],
    one_value: str = "",
    scales_up: bool = False,
) -> Results:
    """With `scales_up`, an input is multiplied by 2**frac, and libmdu's type must be that wide."""
    check_format(fmt)
    if scales_up and fmt.frac > 32:
        raise ValueError(f"fmt: a divide or a root takes up to 32 fraction bits, not {fmt.frac}")
    arrays, dtype = read_inputs(fmt, inputs, fmt.frac if scales_up else 0)
    return each_element(
        operation,
        fmt,
        arrays,
        dtype,
        [(out, dtype)],
        bits=fmt.bits,
        one_value=one_value,
        as_python=only_python_numbers(inputs.values()),
    )


@two_inputs
def qmul(a: Any, b: Any, fmt: Format, *, out: Any = None, count: bool = False) -> Any:
    """a * b / 2**frac."""
    if type(a) is Fixed:
        return on_fixed("qmul", fmt, out, count, a, b)
    done = _core.qmul(fmt, out, a, b) or _general(_core.qmul, fmt, out, {"a": a, "b": b}, "b")
    return done if count else done[0]


@three_inputs
def qmac(a: Any, b: Any, c: Any, fmt: Format, *, out: Any = None, count: bool = False) -> Any:
    """a * b / 2**frac + c, rounded only once."""
    if type(a) is Fixed:
        return on_fixed("qmac", fmt, out, count, a, b, c)
    done = _core.qmac(fmt, out, a, b, c) or _general(
        _core.qmac, fmt, out, {"a": a, "b": b, "c": c}, "b"
    )
    return done if count else done[0]


@two_inputs
def qdiv(a: Any, b: Any, fmt: Format, *, out: Any = None, count: bool = False) -> Any:
    """a * 2**frac / b. A zero divisor gives fmt.max, fmt.min or 0, and does not fit."""
    if type(a) is Fixed:
        return on_fixed("qdiv", fmt, out, count, a, b)
    done = _core.qdiv(fmt, out, a, b) or _general(
        _core.qdiv, fmt, out, {"a": a, "b": b}, "b", scales_up=True
    )
    return done if count else done[0]


@three_inputs
def qmuldiv(a: Any, b: Any, c: Any, fmt: Format, *, out: Any = None, count: bool = False) -> Any:
    """a * b / c, through the whole product. A zero divisor is as for qdiv."""
    if type(a) is Fixed:
        return on_fixed("qmuldiv", fmt, out, count, a, b, c)
    done = _core.qmuldiv(fmt, out, a, b, c) or _general(
        _core.qmuldiv, fmt, out, {"a": a, "b": b, "c": c}
    )
    return done if count else done[0]


@two_inputs
def qadd(a: Any, b: Any, fmt: Format, *, out: Any = None, count: bool = False) -> Any:
    """a + b."""
    if type(a) is Fixed:
        return on_fixed("qadd", fmt, out, count, a, b)
    done = _core.qadd(fmt, out, a, b) or _general(_core.qadd, fmt, out, {"a": a, "b": b})
    return done if count else done[0]


@two_inputs
def qsub(a: Any, b: Any, fmt: Format, *, out: Any = None, count: bool = False) -> Any:
    """a - b."""
    if type(a) is Fixed:
        return on_fixed("qsub", fmt, out, count, a, b)
    done = _core.qsub(fmt, out, a, b) or _general(_core.qsub, fmt, out, {"a": a, "b": b})
    return done if count else done[0]


@one_input
def qsqrt(a: Any, fmt: Format, *, out: Any = None, count: bool = False) -> Any:
    """The square root of a * 2**frac. A negative a gives 0, and does not fit."""
    if type(a) is Fixed:
        return on_fixed("qsqrt", fmt, out, count, a)
    done = _core.qsqrt(fmt, out, a) or _general(_core.qsqrt, fmt, out, {"a": a}, scales_up=True)
    return done if count else done[0]
