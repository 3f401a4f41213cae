"""Sums of products along the last axis: dot products, filters and complex numbers."""

from collections.abc import Mapping
from typing import Any, overload

import numpy as np
from numpy.typing import ArrayLike

from mdu import _core
from mdu._arguments import DType, check_out, common_shape, read_inputs
from mdu._broadcast import each_element, returned, run
from mdu._fixed import Fixed
from mdu._format import Format
from mdu._scaling import on_fixed
from mdu._types import Array, Counted, No, Operation, Out, Results, Yes, one_input, two_inputs


def _rows(fmt: Format, inputs: Mapping[str, object]) -> tuple[list[Array], DType]:
    """The inputs in the working dtype, with all axes but the last broadcast together."""
    arrays, dtype = read_inputs(fmt, inputs)
    for name, array in arrays.items():
        if not array.ndim:
            raise ValueError(f"{name}: expected an array, not a single number")
    shape = common_shape({name: array.shape[:-1] for name, array in arrays.items()})
    ready = (np.require(array, dtype, ("C", "A")) for array in arrays.values())
    return [np.broadcast_to(array, shape + array.shape[-1:]) for array in ready], dtype


def _deliver(result: Array, out: Out, bits: int) -> Any:
    if out is not None:
        check_out(out, result.shape, result.dtype, bits)[...] = result
    return returned(result, out)


def _each_row(
    operation: Operation, fmt: Format, rows: list[Array], result: Array, axes: int = 1
) -> Counted:
    """The operation takes the last `axes` axes at once. In place of a repeated row it takes one."""
    misfits = 0
    for index in np.ndindex(rows[0].shape[:-axes]) if result.size else ():
        parts = (row[index] for row in rows)
        ready = (part if part.flags.c_contiguous else part[0] for part in parts)
        misfits += run(operation, fmt, result[(*index, ...)], *ready)[-1]
    return result, misfits


def _dot(operation: Operation, fmt: Format, out: Out, a: ArrayLike, b: ArrayLike) -> Results:
    done = operation(fmt, out, a, b)
    if done:
        return returned(done[0], out), done[1]
    rows, dtype = _rows(fmt, {"a": a, "b": b})
    if rows[0].shape != rows[1].shape:
        raise ValueError(
            f"b: its last axis has {rows[1].shape[-1]} elements, and a's has {rows[0].shape[-1]}"
        )
    dtype, bits = (np.dtype(np.int64), 64) if operation is _core.qdot64 else (dtype, fmt.bits)
    result, misfits = _each_row(
        operation, fmt, rows, np.empty(rows[0].shape[:-1], dtype), min(rows[0].ndim, 2)
    )
    return _deliver(result, out, bits), misfits


@two_inputs
def qdot(a: Any, b: Any, fmt: Format, *, out: Any = None, count: bool = False) -> Any:
    """The sum of a * b along the last axis, over 2**frac."""
    if type(a) is Fixed:
        return on_fixed("qdot", fmt, out, count, a, b)
    done = _dot(_core.qdot, fmt, out, a, b)
    return done if count else done[0]


@overload
def qdot64(
    a: ArrayLike | Fixed, b: ArrayLike | Fixed, fmt: Format, *, out: Out = None, count: No = False
) -> Array: ...
@overload
def qdot64(
    a: ArrayLike | Fixed, b: ArrayLike | Fixed, fmt: Format, *, out: Out = None, count: Yes
) -> Counted: ...
def qdot64(a: Any, b: Any, fmt: Format, *, out: Any = None, count: bool = False) -> Any:
    """As qdot, but fitted to an int64 whatever fmt.bits is. So the result is always raw."""
    if type(a) is Fixed:
        return on_fixed("qdot64", fmt, out, count, a, b)
    done = _dot(_core.qdot64, fmt, out, a, b)
    return done if count else done[0]


def _filter(fmt: Format, out: Out, x: ArrayLike, taps: ArrayLike) -> Results:
    rows, dtype = _rows(fmt, {"x": x, "taps": taps})
    samples, tap_count = (row.shape[-1] for row in rows)
    if not tap_count:
        raise ValueError("taps: there are none")
    if samples < tap_count - 1:
        raise ValueError(
            f"x: {tap_count} taps need at least {tap_count - 1} samples, not {samples}"
        )
    result = np.empty((*rows[0].shape[:-1], samples - tap_count + 1), dtype)
    _, misfits = _each_row(_core.qfir, fmt, rows, result)
    return _deliver(result, out, fmt.bits), misfits


@overload
def qfir(
    x: Fixed, taps: Fixed, fmt: Format, *, out: Fixed | None = None, count: No = False
) -> Fixed: ...
@overload
def qfir(
    x: Fixed, taps: Fixed, fmt: Format, *, out: Fixed | None = None, count: Yes
) -> tuple[Fixed, int]: ...
@overload
def qfir(
    x: ArrayLike, taps: ArrayLike, fmt: Format, *, out: Out = None, count: No = False
) -> Array: ...
@overload
def qfir(x: ArrayLike, taps: ArrayLike, fmt: Format, *, out: Out = None, count: Yes) -> Counted: ...
def qfir(x: Any, taps: Any, fmt: Format, *, out: Any = None, count: bool = False) -> Any:
    """A FIR filter along the last axis: numpy.convolve(x, taps, "valid") / 2**frac.

    The first len(taps) - 1 samples are the filter's history, so the result is that much shorter.
    Unlike numpy.convolve, it never swaps x and taps: with only the history the result is empty.
    """
    if type(x) is Fixed:
        return on_fixed("qfir", fmt, out, count, x, taps)
    done = _core.qfir(fmt, out, x, taps) or _filter(fmt, out, x, taps)
    return done if count else done[0]


def _pairs(fmt: Format, inputs: Mapping[str, object]) -> tuple[dict[str, Array], DType]:
    arrays, dtype = read_inputs(fmt, inputs)
    if not fmt.signed:
        raise ValueError("fmt: complex numbers need a signed format")
    for name, array in arrays.items():
        if array.shape[-1:] != (2,):
            raise ValueError(f"{name}: the last axis must be re, im; the shape is {array.shape}")
    return {name: np.require(array, dtype, ("C", "A")) for name, array in arrays.items()}, dtype


def _products(fmt: Format, out: Out, a: ArrayLike, b: ArrayLike) -> Results:
    arrays, dtype = _pairs(fmt, {"a": a, "b": b})
    shape = common_shape({name: array.shape for name, array in arrays.items()})
    result = np.empty(shape, dtype) if out is None else check_out(out, shape, dtype, fmt.bits)
    ready = np.require(result, dtype, ("C", "A"))

    # As one wide element each, the pairs broadcast like any others.
    pair = np.dtype(f"i{2 * dtype.itemsize}")
    wide = {name: array.view(pair) for name, array in arrays.items()}

    def multiply(setting: Format, *pieces: Array) -> Results | None:
        return _core.qcmul(setting, *(piece.view(dtype).reshape(-1, 2) for piece in pieces))

    _, misfits = each_element(
        multiply, fmt, wide, pair, [(ready.view(pair), pair)], bits=8 * pair.itemsize
    )
    if ready is not result:
        result[...] = ready
    return returned(result, out), misfits


def _magnitudes(fmt: Format, out: Out, a: ArrayLike) -> Results:
    result, misfits = run(_core.qcabs, fmt, None, _pairs(fmt, {"a": a})[0]["a"])
    return _deliver(result, out, fmt.bits), misfits


@two_inputs
def qcmul(a: Any, b: Any, fmt: Format, *, out: Any = None, count: bool = False) -> Any:
    """a * b / 2**frac for complex numbers, whose last axis is re, im. Each part counts alone."""
    if type(a) is Fixed:
        return on_fixed("qcmul", fmt, out, count, a, b)
    done = _core.qcmul(fmt, out, a, b) or _products(fmt, out, a, b)
    return done if count else done[0]


@one_input
def qcabs(a: Any, fmt: Format, *, out: Any = None, count: bool = False) -> Any:
    """The magnitudes of complex numbers, whose last axis is re, im."""
    if type(a) is Fixed:
        return on_fixed("qcabs", fmt, out, count, a)
    done = _core.qcabs(fmt, out, a) or _magnitudes(fmt, out, a)
    result = returned(np.asarray(done[0]), out)
    return (result, done[1]) if count else result
