"""Checks the arguments that the extension could not take as they are, and names any at fault."""

from collections import deque
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from mdu._format import Format, check_range, limits, whole_number
from mdu._types import Array

DType = np.dtype[Any]
Shape = tuple[int, ...]


def check_format(fmt: object, name: str = "fmt") -> Format:
    if not isinstance(fmt, Format):
        raise TypeError(f"{name}: expected an mdu.Format, not {type(fmt).__name__}")
    return fmt


def integer_dtype(bits: int, signed: bool) -> DType:
    size = 1 if bits <= 8 else 2 if bits <= 16 else 4
    return np.dtype(f"{'i' if signed else 'u'}{size}")


def _has_mask(value: Any) -> bool:
    """Whether it is a masked array, or holds one at any depth."""
    seen: dict[int, object] = {}
    pending = [[value]]
    while pending:
        items = pending.pop()
        if not any(issubclass(kind, np.ndarray | Sequence) for kind in set(map(type, items))):
            continue
        for item in items:
            if isinstance(item, np.ma.MaskedArray):
                return True
            is_objects = isinstance(item, np.ndarray) and item.dtype.kind == "O"
            if (is_objects or isinstance(item, list | tuple | deque)) and id(item) not in seen:
                seen[id(item)] = item
                pending.append(list(item.flat if is_objects else item))
    return False


def as_array(name: str, value: Any) -> Array:
    if type(value) is np.ndarray and value.dtype.kind != "O":
        return value
    if _has_mask(value):
        raise TypeError(f"{name}: a masked array would lose its mask")
    try:
        return np.asarray(value)
    except ValueError as error:
        raise ValueError(f"{name}: {error}") from None
    except TypeError as error:
        raise TypeError(f"{name}: {error}") from None


def as_integers(name: str, value: Any, bits: int, signed: bool) -> Array:
    """An array of any integer dtype, whose values fit `bits`."""
    array = as_array(name, value)
    least, most = limits(bits, signed)
    if array.dtype.kind not in "biu":
        # NumPy makes floats of a list that is empty, or mixes huge integers with others.
        if array.dtype.kind != "O" and not isinstance(value, list | tuple | range):
            raise TypeError(f"{name}: expected raw integers, not {array.dtype}; see qfrom_float")
        numbers = [whole_number(name, item) for item in np.asarray(value, object).flat]
        for number in numbers:
            check_range(name, number, least, most)
        return np.array(numbers, np.int64).reshape(array.shape)
    if array.size and array.dtype.kind != "b":
        own_least, own_most = limits(8 * array.itemsize, array.dtype.kind == "i")
        if own_least < least:
            check_range(name, int(array.min()), least, most)
        if own_most > most:
            check_range(name, int(array.max()), least, most)
    return array


def bits_needed(value: object, array: Array, signed: bool) -> int:
    """The width that holds an input's dtype. A Python int has none, and counts by its value."""
    if isinstance(value, int):
        return (~value if value < 0 else value).bit_length() + signed
    return 8 * array.itemsize + (signed and array.dtype.kind == "u")


def read_inputs(
    fmt: Format, inputs: Mapping[str, object], at_least: int = 0
) -> tuple[dict[str, Array], DType]:
    """The inputs as arrays, and the narrowest dtype that holds them and the format."""
    check_format(fmt)
    arrays = {name: as_integers(name, value, 32, fmt.signed) for name, value in inputs.items()}
    needs = (bits_needed(inputs[name], array, fmt.signed) for name, array in arrays.items())
    return arrays, integer_dtype(max(fmt.bits, at_least, *needs), fmt.signed)


def common_shape(shapes: Mapping[str, Shape]) -> Shape:
    shape: Shape = ()
    for name, own in shapes.items():
        try:
            shape = np.broadcast_shapes(shape, own) if shape and own != shape else own
        except ValueError:
            raise ValueError(f"{name}: shape {own} does not broadcast with {shape}") from None
    return shape


def check_out(out: object, shape: Shape, dtype: DType, bits: int) -> Array:
    """`out`, if it can hold every result of `dtype`, of which an integer uses `bits`."""
    if not isinstance(out, np.ndarray):
        raise TypeError(f"out: expected an array, not {type(out).__name__}")
    array = as_array("out", out)
    if not array.flags.writeable:
        raise ValueError("out: the array is read-only")
    if array.shape != shape:
        raise ValueError(f"out: the shape is {array.shape}, and the result's is {shape}")
    if dtype.kind in "iu" and array.dtype.kind in "iu":
        least, most = limits(bits, dtype.kind == "i")
        holds = np.iinfo(array.dtype).min <= least and most <= np.iinfo(array.dtype).max
    else:
        holds = dtype.kind not in "iu" and np.can_cast(dtype, array.dtype)
    if not holds:
        raise TypeError(f"out: {array.dtype} cannot hold results of {bits} bits, from {dtype}")
    return array
