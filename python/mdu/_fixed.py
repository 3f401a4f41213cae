"""Raw values together with their format."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import lru_cache
from operator import add, mul, sub
from typing import TYPE_CHECKING, Any, NoReturn, final

import numpy as np
from numpy.typing import ArrayLike, DTypeLike

import mdu
from mdu import _core
from mdu._arguments import as_integers, check_format, common_shape, integer_dtype
from mdu._format import Format
from mdu._types import Array


@final
class Fixed:
    """An array of raw integers, which must fit `format`, and stand for raw / 2**format.frac.

    The q functions take their shift from the formats. +, - and * are exact.
    """

    __slots__ = ("_format", "_raw")
    __array_ufunc__ = None  # so NumPy leaves `array * fixed` to this class

    def __init__(self, raw: ArrayLike, format: Format) -> None:
        check_format(format, "format")
        values = as_integers("raw", raw, format.bits, format.signed)
        self._raw: Array = values.astype(integer_dtype(format.bits, format.signed), order="C")
        self._format = format

    @staticmethod
    def from_float(values: ArrayLike, format: Format) -> "Fixed":
        """Real numbers, rounded and fitted as by qfrom_float."""
        return paired(mdu.qfrom_float(values, format), format)

    @property
    def raw(self) -> Array:
        return self._raw

    @property
    def format(self) -> Format:
        return self._format

    def to_float(self, dtype: DTypeLike | None = None) -> Array:
        """The values: exactly as float64, or to the nearest float32."""
        return mdu.qto_float(self._raw, self._format, dtype=dtype)

    def cast(self, format: Format) -> "Fixed":
        """The values in another format, rounded and fitted as that says."""
        done = _core.qconvert(format, None, self._raw, self._format)
        return paired(done[0], format) if done else mdu.qconvert(self, self._format, format)

    def __add__(self, other: "Fixed") -> "Fixed":
        return _exactly(add, np.add, self, other)

    def __sub__(self, other: "Fixed") -> "Fixed":
        return _exactly(sub, np.subtract, self, other)

    def __mul__(self, other: "Fixed") -> "Fixed":
        return _exactly(mul, np.multiply, self, other)

    def __neg__(self) -> "Fixed":
        own = self._format
        fmt = _holding([-own.min, -own.max], own.frac, own)
        return paired(-self._raw.astype(integer_dtype(fmt.bits, fmt.signed)), fmt)

    def __eq__(self, other: object) -> bool:
        """Whether the formats and all raw values are the same."""
        if not isinstance(other, Fixed):
            return NotImplemented
        return self._format == other._format and np.array_equal(self._raw, other._raw)

    def __len__(self) -> int:
        return len(self._raw)

    def __getitem__(self, index: Any) -> "Fixed":
        return paired(self._raw[index], self._format)

    def __iter__(self) -> Iterator["Fixed"]:
        return (paired(row, self._format) for row in self._raw)

    if not TYPE_CHECKING:  # which would take a Fixed for an ArrayLike

        def __array__(self, dtype: object = None, copy: object = None) -> NoReturn:
            raise TypeError("a Fixed does not go with raw values; take its .raw or .to_float()")

    def __reduce__(self) -> tuple[Any, ...]:
        return Fixed, (self._raw, self._format)

    def __repr__(self) -> str:
        return f"Fixed({np.array2string(self._raw, separator=', ')}, {self._format})"


def paired(raw: Any, fmt: Format) -> Fixed:
    """For values that are known to fit."""
    fixed = object.__new__(Fixed)
    fixed._raw = (
        raw if type(raw) is np.ndarray else np.array(raw, integer_dtype(fmt.bits, fmt.signed))
    )
    fixed._format = fmt
    return fixed


def _holding(values: list[int], frac: int, like: Format) -> Format:
    signed = min(values) < 0
    bits = max(1, *((~v if v < 0 else v).bit_length() + signed for v in values))
    if bits > 32 or frac > 63:
        raise ValueError(
            f"the exact result has {bits} bits with {frac} after the point, and the limits are "
            "32 and 63; qadd, qsub and qmul round to a format"
        )
    return replace(like, bits=bits, frac=frac, signed=signed)


@lru_cache(maxsize=256)
def _exact_format(
    operator: Callable[[int, int], int], a: Format, b: Format
) -> tuple[Format, int, int]:
    """The narrowest that holds every result, and how far a and b are shifted up first."""
    frac = a.frac + b.frac if operator is mul else max(a.frac, b.frac)
    up_a, up_b = (0, 0) if operator is mul else (frac - a.frac, frac - b.frac)
    ends = [operator(x << up_a, y << up_b) for x in (a.min, a.max) for y in (b.min, b.max)]
    return _holding(ends, frac, a), up_a, up_b


def _exactly(operator: Callable[[int, int], int], ufunc: np.ufunc, a: Fixed, b: object) -> Fixed:
    if not isinstance(b, Fixed):
        raise TypeError(f"b: expected a Fixed, not {type(b).__name__}")
    fmt, up_a, up_b = _exact_format(operator, a._format, b._format)
    common_shape({"a": a._raw.shape, "b": b._raw.shape})
    # The result fits, so whatever wraps on the way to it does no harm.
    how: dict[str, Any] = {"dtype": integer_dtype(fmt.bits, fmt.signed), "casting": "unsafe"}
    x = np.left_shift(a._raw, up_a, **how) if up_a else a._raw
    y = np.left_shift(b._raw, up_b, **how) if up_b else b._raw
    return paired(ufunc(x, y, **how), fmt)
