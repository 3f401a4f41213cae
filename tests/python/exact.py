"""The one rule in Python's own integers, and inputs that try it."""

import math
import random
from fractions import Fraction

import numpy as np

import mdu

ROUNDINGS = {
    "zero": math.trunc,
    "floor": math.floor,
    "half-up": lambda v: math.floor(v + Fraction(1, 2)),
    "half-away": lambda v: math.trunc(v + Fraction(1 if v > 0 else -1, 2)),
    "half-even": round,
    "ceil": math.ceil,
    "half-down": lambda v: math.ceil(v - Fraction(1, 2)),
    "half-zero": lambda v: math.ceil(abs(v) - Fraction(1, 2)) * (1 if v > 0 else -1),
    "half-odd": lambda v: round(v + 1) - 1,
}
DTYPES = ["int8", "uint8", "int16", "uint16", "int32", "uint32"]


def fit(value, fmt, bits=None, signed=None):
    """The result for an exact value, and whether it did not fit."""
    bits = bits or fmt.bits
    least = -(2 ** (bits - 1)) if (fmt.signed if signed is None else signed) else 0
    most = least + 2**bits - 1
    whole = ROUNDINGS[fmt.round](Fraction(value))
    result = min(max(whole, least), most) if fmt.saturate else (whole - least) % 2**bits + least
    return result, not least <= whole <= most


def quotient(dividend, divisor, fmt):
    if divisor:
        return fit(Fraction(dividend, divisor), fmt)
    return (fmt.max if dividend > 0 else fmt.min if dividend else 0), True


def root(square, fmt):
    if square < 0:
        return 0, True
    # A quarter stands for any fraction below a half, and three for any above: there are no ties.
    whole = math.isqrt(square)
    rest = square - whole**2
    return fit(whole + Fraction(0 if not rest else 1 if rest <= whole else 3, 4), fmt)


def scaled(product, fmt, **word):
    return fit(Fraction(product, 2**fmt.frac), fmt, **word)


def agrees(counted, expected):
    results, misfits = counted
    assert np.ravel(results).tolist() == [result for result, _ in expected]
    assert misfits == sum(misfit for _, misfit in expected)


def operands(chance, dtype, count):
    """Full-range values, short ones and the limits."""
    info = np.iinfo(dtype)

    def one():
        value = chance.randint(info.min, info.max)
        return chance.choice([value, value >> chance.randrange(info.bits), info.min, info.max, 0])

    return np.array([one() for _ in range(count)], dtype)


def trials(dtype, most_frac=63):
    """Formats for a dtype, in every rounding, each with a source of random numbers."""
    chance = random.Random(dtype)
    info = np.iinfo(dtype)
    for rounding in ROUNDINGS:
        for saturate in False, True:
            for bits, frac in [
                (info.bits, info.bits - 1),
                (chance.randint(1, info.bits), chance.randint(0, info.bits)),
                (chance.randint(1, info.bits), chance.randint(0, most_frac)),
            ]:
                yield chance, mdu.Format(bits, frac, info.min < 0, rounding, saturate)
