"""Conversions between formats, and from and to floating point."""

from typing import Any, overload

import numpy as np
from numpy.typing import ArrayLike, DTypeLike

from mdu import _core
from mdu._arguments import as_array, as_integers, check_format, integer_dtype, read_inputs
from mdu._broadcast import each_element, only_python_numbers
from mdu._exact import exact_result
from mdu._fixed import Fixed, paired
from mdu._format import Format
from mdu._scaling import check_layout, raw_target
from mdu._types import Array, Counted, No, Out, Results, Yes, one_input


def _convert(fmt: Format, out: Out, a: ArrayLike, source: Format) -> Results:
    check_format(source, "source")
    check_format(fmt)
    dropped = source.frac - fmt.frac
    if dropped > 32:
        raise ValueError(f"fmt: a conversion drops up to 32 fraction bits, not {dropped}")
    arrays, dtype = read_inputs(source, {"a": a}, dropped)
    return each_element(
        lambda *arguments: _core.qconvert(*arguments, source),
        fmt,
        arrays,
        dtype,
        [(out, integer_dtype(fmt.bits, fmt.signed))],
        bits=fmt.bits,
        as_python=only_python_numbers([a]),
    )


def _convert_fixed(fmt: Format, out: object, a: Fixed, source: Format) -> Results:
    check_layout("source", source, a._format)
    target = None if out is None else raw_target(out, check_format(fmt))
    done = _core.qconvert(fmt, target, a._raw, source)
    if not done and source.frac - check_format(fmt).frac > 32:
        done = exact_result("qconvert", [a], fmt, target)
    raw, misfits = done or _convert(fmt, target, a._raw, source)
    return paired(raw, fmt) if out is None else out, misfits


@overload
def qconvert(
    a: Fixed, source: Format, fmt: Format, *, out: Fixed | None = None, count: No = False
) -> Fixed: ...
@overload
def qconvert(
    a: Fixed, source: Format, fmt: Format, *, out: Fixed | None = None, count: Yes
) -> tuple[Fixed, int]: ...
@overload
def qconvert(
    a: ArrayLike, source: Format, fmt: Format, *, out: Out = None, count: No = False
) -> Array: ...
@overload
def qconvert(
    a: ArrayLike, source: Format, fmt: Format, *, out: Out = None, count: Yes
) -> Counted: ...
def qconvert(a: Any, source: Format, fmt: Format, *, out: Any = None, count: bool = False) -> Any:
    """From the format `source` to `fmt`: a * 2**fmt.frac / 2**source.frac."""
    if type(a) is Fixed:
        done = _convert_fixed(fmt, out, a, source)
    else:
        done = _core.qconvert(fmt, out, a, source) or _convert(fmt, out, a, source)
    return done if count else done[0]


def _from_float(fmt: Format, out: Out, a: ArrayLike) -> Results:
    check_format(fmt)
    array = as_array("a", a)
    if array.dtype.kind in "biuO":
        array = as_integers("a", a, 54, signed=True)  # which a double holds
    elif array.dtype.kind != "f" or array.itemsize > 8:
        raise TypeError(f"a: expected real numbers of up to 64 bits, not {array.dtype}")
    single = array.dtype.kind == "f" and array.itemsize <= 4
    return each_element(
        _core.qfrom_float if single else _core.qfrom_double,
        fmt,
        {"a": array},
        np.dtype(np.float32 if single else np.float64),
        [(out, integer_dtype(fmt.bits, fmt.signed))],
        bits=fmt.bits,
        as_python=only_python_numbers([a]),
    )


@one_input
def qfrom_float(a: ArrayLike, fmt: Format, *, out: Out = None, count: bool = False) -> Any:
    """a * 2**frac, from real numbers. Infinities give the limits and NaN gives 0; none fits."""
    done = (
        _core.qfrom_double(fmt, out, a)
        or _core.qfrom_float(fmt, out, a)
        or _from_float(fmt, out, a)
    )
    return done if count else done[0]


def qto_float(
    a: ArrayLike | Fixed, fmt: Format, *, out: Out = None, dtype: DTypeLike | None = None
) -> Array:
    """a / 2**frac: exactly as float64, or to the nearest float32.

    `dtype` chooses between them. Unless it is given, that is the dtype of `out`, or float64.
    """
    if isinstance(a, Fixed):
        check_layout("fmt", fmt, a.format)
        a = a.raw
    real = np.dtype(getattr(out, "dtype", float) if dtype is None else dtype)
    operation = {"f": _core.qto_float, "d": _core.qto_double}.get(real.char)
    if not operation:
        raise TypeError(
            f"{'out' if dtype is None else 'dtype'}: expected float32 or float64, not {real}"
        )
    done = operation(fmt, out, a)
    if not done:
        arrays, integers = read_inputs(fmt, {"a": a})
        done = each_element(
            operation,
            fmt,
            arrays,
            integers,
            [(out, np.dtype(real.char))],
            bits=8 * real.itemsize,
            as_python=only_python_numbers([a]),
        )
    result: Array = done[0]
    return result
