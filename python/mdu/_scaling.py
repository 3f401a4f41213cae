"""The q functions on Fixed values: the formats give the shift of a call on raw values."""

from dataclasses import replace
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

import mdu
from mdu import _core
from mdu._arguments import check_format, integer_dtype
from mdu._exact import exact_result
from mdu._fixed import Fixed, paired
from mdu._format import Format, unpacked
from mdu._types import Operation, Results


class Plan(NamedTuple):
    """A call on raw values: its format, how far each input is shifted up, and the working width."""

    setting: Format
    shifts: tuple[int, ...]
    bits: int


def _shifts(name: str, f: int, a: int, b: int = 0, c: int = 0) -> tuple[int, ...]:
    """From the fraction bits of result and inputs: those of the call, then each input's shift."""
    match name:
        case "qadd" | "qsub" | "qcabs":
            return 0, f - a, f - b
        case "qsqrt":
            return 2 * f - a, 0
        case "qdiv":
            return max(f - a + b, 0), 0, max(a - b - f, 0)
        case "qmuldiv":
            return 0, max(f - a - b + c, 0), 0, max(a + b - c - f, 0)
    return max(a + b - f, 0), max(f - a - b, 0), 0, f - c


def _plan(name: str, fmt: Format, sources: list[Format]) -> Plan | None:
    """None where libmdu has no such call."""
    frac, *shifts = _shifts(name, fmt.frac, *(source.frac for source in sources))
    del shifts[len(sources) :]
    widths = [
        source.bits + shift + (fmt.signed and not source.signed)
        for source, shift in zip(sources, shifts, strict=True)
    ]
    bits = max(fmt.bits, *widths, frac if name in ("qdiv", "qsqrt") else 0)
    loses_sign = not fmt.signed and (name in ("qcmul", "qcabs") or any(s.signed for s in sources))
    if bits > 32 or min(frac, *shifts) < 0 or frac > 63 or loses_sign:
        return None
    return Plan(replace(fmt, frac=frac), tuple(shifts), bits)


@lru_cache(maxsize=1024)
def _direct(name: str, *packed: bytes) -> tuple[Operation, Format | None]:
    """The extension's function, and the format with which it takes the raw values as they are."""
    fmt, *sources = map(unpacked, packed)
    plan = _plan(name, fmt, sources)
    direct = plan and not any(plan.shifts) and name != "qdot64"
    return getattr(_core, name), plan.setting if plan and direct else None


def on_fixed(name: str, fmt: Format, out: Any, count: bool, *inputs: Any) -> Any:
    """The q function `name`. The usual case is spelt out, since a kernel may take only 3 µs."""
    try:
        target = None if out is None else out._format is fmt and out._raw
        if len(inputs) == 2:
            a, b = inputs
            operation, setting = _direct(name, fmt._packed, a._format._packed, b._format._packed)
            done = operation(setting, target, a._raw, b._raw)
        elif len(inputs) == 3:
            a, b, c = inputs
            operation, setting = _direct(
                name, fmt._packed, a._format._packed, b._format._packed, c._format._packed
            )
            done = operation(setting, target, a._raw, b._raw, c._raw)
        else:
            operation, setting = _direct(name, fmt._packed, inputs[0]._format._packed)
            done = operation(setting, target, inputs[0]._raw)
    except AttributeError:
        done = None
    if not done:
        done = _general(name, fmt, out, inputs)
        return done if count else done[0]
    if out is None:
        out = object.__new__(Fixed)
        out._raw, out._format = done[0], fmt
    return (out, done[1]) if count else out


def check_layout(name: str, given: object, own: Format) -> None:
    """That a format reads raw values as `own` does."""
    if given is not own and _layout(check_format(given, name)) != _layout(own):
        raise ValueError(f"{name}: {given} does not match {own}")


def _layout(fmt: Format) -> tuple[int, int, bool]:
    return fmt.bits, fmt.frac, fmt.signed


def raw_target(out: object, fmt: Format) -> Any:
    if out is None:
        return None
    if not isinstance(out, Fixed):
        raise TypeError(f"out: expected a Fixed, as the inputs are, not {type(out).__name__}")
    check_layout("out", out.format, fmt)
    return out.raw


def _general(name: str, fmt: Format, out: Any, inputs: tuple[Any, ...]) -> Results:
    check_format(fmt)
    for label, value in zip(("x", "taps") if name == "qfir" else "abc", inputs, strict=False):
        if not isinstance(value, Fixed):
            raise TypeError(f"{label}: expected a Fixed beside a Fixed, not {type(value).__name__}")
    target = out if name == "qdot64" else raw_target(out, fmt)
    plan = _plan(name, fmt, [value.format for value in inputs])
    if plan:
        dtype = integer_dtype(plan.bits, fmt.signed)
        raws = (value.raw.astype(dtype, copy=False) for value in inputs)
        shifted = (
            np.left_shift(r, s, dtype=dtype) if s else r
            for r, s in zip(raws, plan.shifts, strict=True)
        )
        raw, misfits = getattr(mdu, name)(*shifted, plan.setting, out=target, count=True)
    else:
        raw, misfits = exact_result(name, inputs, fmt, target)
    return (out if out is not None else raw if name == "qdot64" else paired(raw, fmt)), misfits
