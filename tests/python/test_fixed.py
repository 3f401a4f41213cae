"""Fixed, against Python's fractions on random formats."""

import math
import operator
import pickle
import random
from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest
from exact import ROUNDINGS, agrees, fit, quotient

import mdu
from mdu import Fixed, Format


def formats(chance, count):
    """Half of the time they are alike enough for libmdu's own calls."""
    alike, most, signed = chance.random() < 0.5, chance.choice([8, 16, 32]), chance.random() < 0.7
    shared = chance.randint(0, most)

    def one():
        bits = chance.choice([most, chance.randint(1, most)])
        frac = chance.choice([shared, chance.randint(0, most if alike else 63)])
        has_sign = signed if alike else chance.random() < 0.6
        return Format(bits, frac, has_sign, chance.choice(list(ROUNDINGS)), chance.random() < 0.5)

    return [one() for _ in range(count)]


def fixed(chance, fmt, shape):
    def one():
        value = chance.randint(fmt.min, fmt.max)
        return chance.choice(
            [value, value, value >> chance.randrange(fmt.bits), fmt.min, fmt.max, 0]
        )

    return Fixed(
        np.reshape(np.array([one() for _ in range(math.prod(shape))], np.int64), shape), fmt
    )


def values(a):
    exact = [Fraction(int(raw), 2**a.format.frac) for raw in a.raw.flat]
    return np.array(exact, object).reshape(a.raw.shape)


def plain(value, fmt):
    return fit(value * 2**fmt.frac, fmt)


def ratio(top, bottom, fmt):
    return quotient(top * 2**fmt.frac, bottom, fmt)


def root(square, fmt):
    if square < 0:
        return 0, True
    # The floor to 200 more bits, and one more bit for whatever is left.
    scaled = square * 4 ** (fmt.frac + 200)
    whole = math.isqrt(int(scaled))
    return fit(Fraction(2 * whole + (whole**2 != scaled), 2**201), fmt)


def each(rule):
    return lambda fmt, *arrays: [rule(*items, fmt) for items in np.broadcast(*arrays)]


def complex_products(fmt, a, b):
    pairs = zip(a, np.broadcast_to(b, a.shape), strict=True)
    return [plain(part, fmt) for (w, x), (y, z) in pairs for part in (w * y - x * z, w * z + x * y)]


def filtered(fmt, x, taps):
    count = len(taps)
    return [
        plain(sum(row[i : i + count] * taps[::-1]), fmt)
        for row in x
        for i in range(len(row) - count + 1)
    ]


# The shapes of the inputs, and the results from their values.
CALLS = {
    "qmul": ([(2, 4), (4,)], each(lambda a, b, fmt: plain(a * b, fmt))),
    "qadd": ([(8,), (8,)], each(lambda a, b, fmt: plain(a + b, fmt))),
    "qsub": ([(8,), ()], each(lambda a, b, fmt: plain(a - b, fmt))),
    "qmac": ([(8,)] * 3, each(lambda a, b, c, fmt: plain(a * b + c, fmt))),
    "qdiv": ([(8,), (8,)], each(ratio)),
    "qmuldiv": ([(8,)] * 3, each(lambda a, b, c, fmt: ratio(a * b, c, fmt))),
    "qsqrt": ([(8,)], each(root)),
    "qcabs": ([(6, 2)], lambda fmt, a: [root(x * x + y * y, fmt) for x, y in a]),
    "qcmul": ([(4, 2), (2,)], complex_products),
    "qdot": ([(4, 3), (3,)], lambda fmt, a, b: [plain(sum(row * b), fmt) for row in a]),
    "qdot64": ([(5,), (5,)], lambda fmt, a, b: [fit(sum(a * b) * 2**fmt.frac, fmt, 64, True)]),
    "qfir": ([(2, 5), (3,)], filtered),
}


@pytest.mark.parametrize("name", CALLS)
def test_a_function_rounds_the_exact_value_once(name):
    chance = random.Random(name)
    shapes, rule = CALLS[name]
    function = getattr(mdu, name)
    for trial in range(200):
        fmt, *sources = formats(chance, 1 + len(shapes))
        single = trial % 10 == 0 and shapes[0] == (8,)
        inputs = [
            fixed(chance, f, () if single else s) for f, s in zip(sources, shapes, strict=True)
        ]
        expected = rule(fmt, *map(values, inputs))
        result, misfits = function(*inputs, fmt, count=True)
        if name == "qdot64":
            agrees((result, misfits), expected)
            continue
        assert result.format is fmt
        agrees((result.raw, misfits), expected)
        out = Fixed(np.zeros(result.raw.shape, int), fmt if trial % 2 else replace(fmt))
        assert function(*inputs, fmt, out=out) is out
        assert out == result


def test_conversions():
    chance = random.Random(1)
    for trial in range(300):
        fmt, source = formats(chance, 2)
        a = fixed(chance, source, (8,) if trial % 10 else ())
        expected = [plain(value, fmt) for value in values(a).flat]
        result, misfits = mdu.qconvert(a, source, fmt, count=True)
        agrees((result.raw, misfits), expected)
        assert a.cast(fmt) == result == Fixed.from_float(a.to_float(), fmt)
        assert np.array_equal(mdu.qto_float(a, source), values(a))


@pytest.mark.parametrize("operate", [operator.add, operator.sub, operator.mul, lambda a, _: -a])
def test_an_operator_is_exact_or_says_that_it_cannot_be(operate):
    chance = random.Random(2)
    for _ in range(300):
        one, other = formats(chance, 2)
        a, b = Fixed([[one.min], [one.max]], one), Fixed([other.min, other.max], other)
        exact = operate(values(a), values(b))
        unit = operate(Fraction(1, 2**one.frac), Fraction(1, 2**other.frac)).denominator
        if operate in (operator.add, operator.sub):
            unit = 2 ** max(one.frac, other.frac)
        least, most = exact.min() * unit, exact.max() * unit
        bits = next(
            n
            for n in range(1, 200)
            if (-(2**n) <= 2 * least and 2 * most < 2**n if least < 0 else most < 2**n)
        )
        if bits > 32 or unit > 2**63:
            with pytest.raises(ValueError, match=r"^the exact result"):
                operate(a, b)
        else:
            assert np.array_equal(values(operate(a, b)), exact)
            assert operate(a, b).format.bits == bits
            assert values(operate(a[0, 0], b[0])) == exact[0, 0]


def test_it_owns_its_values_and_can_be_indexed_and_pickled():
    raw = np.array([1, -2, 3], np.int16)
    a = Fixed(raw, mdu.Q15)
    raw[0] = 9
    assert [int(item.raw) for item in a] == [1, -2, 3]
    assert (len(a), a[1:]) == (3, Fixed([-2, 3], mdu.Q15))
    assert pickle.loads(pickle.dumps(a)) == a == eval(repr(a)) != Fixed(a.raw, mdu.Q7)


def test_a_filter_with_only_its_history_gives_nothing():
    a = Fixed([1, 2, 3], mdu.Q15)
    for fmt in mdu.Q15, Format(8, 63):
        assert mdu.qfir(a[:2], a, fmt).raw.shape == (0,)
