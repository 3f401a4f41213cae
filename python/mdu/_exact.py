"""The q functions for formats that libmdu's own calls do not serve.

The exact value is found in 64-bit or in Python's integers, in quarters of the result's last place,
with the lowest bit also set for any smaller part. libmdu rounds that as it would the value.
"""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

import mdu
from mdu._arguments import check_out
from mdu._broadcast import returned
from mdu._fixed import Fixed
from mdu._format import Format
from mdu._types import Array, Out, Results

# In quarters: above every result that fits, and low enough for a double.
BEYOND = 1 << 40


def _ratio(top: Any, exponent: int, bottom: Any = 1) -> Any:
    """top * 2**exponent / bottom, in quarters."""
    top, bottom = top << max(exponent + 2, 0), bottom << max(-exponent - 2, 0)
    return top // bottom | (top % bottom != 0)


def _root(square: Any, exponent: int) -> Any:
    """The root of square * 2**exponent, in quarters."""
    down = max(-exponent - 4, 0)
    square = square.astype(object) << max(exponent + 4, 0)
    root = np.frompyfunc(math.isqrt, 1, 1)(square >> down)
    return root | (root * root << down != square)


def _quarters(
    name: str, f: int, fracs: list[int], a: Any, b: Any = 0, c: Any = 0
) -> tuple[Any, Any]:
    """The results, and where there is none: an infinity or NaN in those places, and else 0."""
    fa, fb, fc = (*fracs, 0, 0)[:3]
    match name:
        case "qdiv" | "qmuldiv":
            top, bottom, exponent = (a, b, fb - fa) if name == "qdiv" else (a * b, c, fc - fa - fb)
            unbounded = np.select([top > 0, top < 0], [np.inf, -np.inf], np.nan)
            return _ratio(top, f + exponent, bottom | (bottom == 0)), np.where(
                bottom == 0, unbounded, 0
            )
        case "qsqrt":
            return _root(abs(a), 2 * f - fa), np.where(a < 0, np.nan, 0)
        case "qcabs":
            return _root((a * a).sum(-1), 2 * (f - fa)), 0
        case "qconvert":
            top, frac = a, fa
        case "qadd" | "qsub":
            frac = max(fa, fb)
            top = (a << frac - fa) + ((b if name == "qadd" else -b) << frac - fb)
        case "qmac":
            frac = max(fa + fb, fc)
            top = (a * b << frac - fa - fb) + (c << frac - fc)
        case _:
            top, frac = _products(name, a, b), fa + fb
    return _ratio(top, f - frac), 0


def _products(name: str, a: Any, b: Any) -> Any:
    match name:
        case "qmul":
            return a * b
        case "qcmul":
            straight, crossed = a * b, a * b[..., ::-1]
            return np.stack([straight[..., 0] - straight[..., 1], crossed.sum(-1)], -1)
        case "qfir":
            # One more sample in front, so that there is a window even where there is no result.
            padded = np.concatenate([np.zeros((*a.shape[:-1], 1), a.dtype), a], -1)
            windows = sliding_window_view(padded, b.shape[-1], -1)[..., 1:, :]
            return (windows @ b[..., ::-1, np.newaxis])[..., 0]
    return (a * b).sum(-1)


def _fit_64_bits(quarters: Any, fmt: Format, out: Out) -> Results:
    """A double holds only the last two units, which are all that rounding looks at."""
    last = abs(quarters) % 8 * np.where(quarters < 0, -1, 1)
    whole = (quarters - last) // 4 + mdu.qfrom_float(
        last.astype(float) / 4, Format(8, 0, True, fmt.round)
    ).astype(object)
    clipped = np.clip(whole, -(2**63), 2**63 - 1)
    result = (clipped if fmt.saturate else (whole + 2**63) % 2**64 - 2**63).astype(np.int64)[0, ...]
    if out is not None:
        check_out(out, result.shape, result.dtype, 64)[...] = result
    return returned(result, out), int(np.count_nonzero(clipped != whole))


def exact_result(name: str, inputs: Sequence[Fixed], fmt: Format, out: Out) -> Results:
    """The raw results, and how many did not fit."""
    if name != "qconvert":  # the call on zeros says what is wrong with the shapes
        getattr(mdu, name)(*(np.zeros(value.raw.shape, np.int8) for value in inputs), mdu.Q7)

    # An upper bound on the bits of any step. A leading axis keeps single values arrays.
    fracs = [value.format.frac for value in inputs]
    widths = [value.format.bits for value in inputs]
    terms = inputs[-1].raw.shape[-1] if name in ("qdot", "qfir") else 2
    bits = (max(widths) if name in ("qadd", "qsub") else sum(widths)) + terms.bit_length() + 3
    bits += max(fmt.frac, *fracs) if name in ("qadd", "qsub") else fmt.frac + sum(fracs)
    dtype = np.int64 if bits < 63 and name not in ("qcabs", "qdot64") else object
    raws: list[Array] = [value.raw[np.newaxis].astype(dtype) for value in inputs]

    quarters, undefined = _quarters(name, fmt.frac, fracs, *raws)
    if name == "qdot64":
        return _fit_64_bits(quarters, fmt, out)
    low = (quarters % BEYOND).astype(float)
    near = low + np.select(
        [quarters >= BEYOND, quarters < -BEYOND, quarters < 0], [BEYOND, -2 * BEYOND, -BEYOND]
    )
    return mdu.qfrom_float(
        (near / 4 + undefined)[0, ...], replace(fmt, frac=0), out=out, count=True
    )
