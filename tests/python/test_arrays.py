"""Dtypes, shapes, strides and `out` work as NumPy's users expect, without needless copies."""

import itertools
import pickle
import random
import sys
import threading
import time
import tracemalloc

import numpy as np
import pytest
from exact import operands

import mdu

WRAP = mdu.Format(16, 0, saturate=False)


def samples(*shape):
    return np.random.default_rng(shape).integers(-32768, 32768, shape, np.int16)


def layouts(array):
    """The same values, laid out in many ways."""
    yield array
    yield np.asfortranarray(array)
    yield np.repeat(array, 2, axis=-1)[..., ::2]
    yield array[::-1].copy()[::-1]
    yield array.astype(">i2")
    yield array.astype(np.int64)
    yield np.frombuffer(bytearray(b"\0" + array.tobytes()), np.int16, offset=1).reshape(array.shape)


@pytest.mark.parametrize(
    ("a", "b", "fmt", "dtype"),
    [
        ("int8", "int8", mdu.Format(4, 40), "int8"),
        ("int8", "int8", mdu.Format(12, 0), "int16"),
        ("int8", "int16", mdu.Q7, "int16"),
        ("uint8", "bool", mdu.Q7, "int16"),
        ("uint16", "int8", mdu.Q7, "int32"),
        ("int16", "int16", mdu.Q23, "int32"),
        ("int64", "uint64", mdu.Q7, "int32"),
        ("int16", "uint8", mdu.Format(8, 0, signed=False), "uint16"),
    ],
)
def test_the_narrowest_type_is_used(a, b, fmt, dtype):
    assert mdu.qmul(np.ones(3, a), np.ones(3, b), fmt).dtype == dtype


def test_a_python_int_counts_by_its_value():
    a = np.array([-2], np.int16)
    for b, dtype in (32767, "int16"), (-32768, "int16"), (32768, "int32"), (-32769, "int32"):
        for product in mdu.qmul(a, b, mdu.Q15), mdu.qmul(b, a, mdu.Q15):
            assert (product.tolist(), product.dtype) == ([2 if b < 0 else -2], dtype)


def test_single_numbers():
    assert [type(v) for v in mdu.div(0, 100, 7)] == [int, int, bool]
    assert type(mdu.qto_float(1, mdu.Q15)) is float
    assert type(mdu.qmul(np.int16(3), 4, WRAP)) is np.int16
    assert type(mdu.qdot(samples(4), samples(4), WRAP)) is np.int16
    assert type(mdu.qcabs(samples(2), WRAP)) is np.int16
    out = np.zeros((), np.int64)
    assert mdu.qmul(3, 4, WRAP, out=out) is out
    assert out == 12


def test_every_layout_of_inputs_and_output():
    a, b = samples(150, 130), samples(150, 130)[::-1].copy()
    misfits = np.count_nonzero(a.astype(int) * b != a * b)
    for x, y in itertools.product(layouts(a), layouts(b)):
        assert np.array_equal(mdu.qmul(x, y, WRAP), a * b)
    for x, out in itertools.product(layouts(a), layouts(np.zeros_like(a))):
        out[...] = 0
        result, count = mdu.qmul(x, b, WRAP, out=out, count=True)
        assert (result is out, count) == (True, misfits)
        assert np.array_equal(out, a * b)


def test_broadcasting():
    shapes = [(), (1,), (0, 1), (1, 1, 1), (20000,), (3, 1, 1), (2, 1, 1, 20000)]
    for one, other in itertools.product(shapes, shapes):
        a, b = samples(*one), samples(*other)
        for ours, theirs in (mdu.qmul, np.multiply), (mdu.qsub, np.subtract):
            assert np.array_equal(ours(a, b, WRAP), theirs(a, b))
    out = np.zeros((2, 3), np.int16)
    assert mdu.qmul(300, 300, WRAP, out=out, count=True)[1] == 6
    assert out.tolist() == [[90000 - 65536] * 3] * 2


def test_rows_broadcast():
    x, taps = samples(3, 1, 30), samples(2, 5)
    for layout in layouts(x):
        expected = [[np.convolve(row[0], own, "valid") for own in taps] for row in x]
        assert np.array_equal(mdu.qfir(layout, taps, WRAP), expected)
    a, b = samples(4, 1, 2), samples(3, 2)
    assert np.array_equal(mdu.qcmul(a, b, WRAP)[3, 1], mdu.qcmul(a[3, 0], b[1], WRAP))
    assert mdu.qfir([1, 2], [1, 2, 3], WRAP).shape == (0,)
    assert mdu.qdot([], [], WRAP) == 0


@pytest.mark.parametrize("shift", [-3, 0, 3])
def test_out_may_overlap_an_input(shift):
    for function, size in (mdu.qmul, 40000), (mdu.qfir, 1):
        whole, b = samples(40010), samples(size)
        a, out = whole[5:-5], whole[5 + shift : shift - 5]
        expected = a * b
        assert function(a, b, WRAP, out=out) is out
        assert np.array_equal(out, expected)


def test_several_outputs():
    x, y, z = (operands(random.Random(name), "uint16", 50) for name in "xyz")
    expected = mdu.div(y, z, x)
    flags = np.empty(50, bool)
    for out in (None, np.empty(50, int), flags), (None, None, None), (z, y, flags):
        results = mdu.div(y, z, x, out=out)
        assert all(given is None or given is got for given, got in zip(out, results, strict=True))
        assert np.array_equal(results, expected)


def test_no_contiguous_array_is_copied():
    a, b, out = (samples(500, 1000) for _ in range(3))
    row, pairs, floats = samples(1000), a.reshape(-1, 2), np.zeros(a.shape, np.float32)
    words = a.view(np.uint16)
    for call in [
        lambda: mdu.qmul(a, b, WRAP, out=out),
        lambda: mdu.qmul(a.T, b.T, WRAP, out=out.T),
        lambda: mdu.qmac(a, row, 1, WRAP, out=a),
        lambda: mdu.qfir(a, row, WRAP),
        lambda: mdu.qdot(a, b, WRAP),
        lambda: mdu.qcmul(pairs, pairs, WRAP, out=pairs),
        lambda: mdu.qcmul(pairs, row[:2], WRAP, out=out.reshape(-1, 2)),
        lambda: mdu.qfrom_float(floats, WRAP, out=out),
        lambda: mdu.mul(3, words, out=(words, b.view(np.uint16))),
    ]:
        call()
        tracemalloc.start()
        call()
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        assert peak < a.nbytes / 4


def test_other_threads_run_meanwhile():
    x, ran, go = samples(20000), [], threading.Event()
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)  # so the other thread runs only if a call lets go
    thread = threading.Thread(target=lambda: go.wait() and ran.append(True))
    try:
        thread.start()
        go.set()
        give_up = time.monotonic() + 500
        while not ran and time.monotonic() < give_up:
            mdu.qfir(x, x[:200], WRAP)
        assert ran
    finally:
        sys.setswitchinterval(interval)
        thread.join()


def test_no_reference_is_leaked():
    a, out = samples(10), samples(10)
    before = sys.getrefcount(a), sys.getrefcount(out)
    for _ in range(100):
        mdu.qmul(a, a, WRAP, out=out)
        mdu.qdiv(a, a, mdu.Format(16, 20), out=out)
    assert (sys.getrefcount(a), sys.getrefcount(out)) == before


def test_a_format_is_a_value():
    fmt = pickle.loads(pickle.dumps(mdu.Format(np.int8(16), 15, round="half-up")))
    assert {fmt} == {mdu.Q15}
    assert mdu.qmul(samples(5), 0, fmt).tolist() == [0] * 5


@pytest.mark.parametrize(
    "shapes",
    [
        [(5, 3), (5, 3)],
        [(3,), (2, 5, 3)],
        [(4, 1, 3), (5, 3)],
        [(1, 3), (2, 1, 3)],
        [(2, 0), (1, 0)],
        [(0, 3), (1, 3)],
    ],
)
@pytest.mark.parametrize("dtype", ["i1", "u2", "i4", "i8"])
def test_dot_products_of_many_rows(shapes, dtype):
    a, b = (
        np.random.default_rng(i).integers(0, 16, shape).astype(dtype)
        for i, shape in enumerate(shapes)
    )
    sums = (a.astype(int) * b).sum(-1)
    fmt = mdu.Format(8, 0, signed=dtype != "u2")
    results, misfits = mdu.qdot(a, b, fmt, count=True)
    assert np.array_equal(results, sums.clip(0, fmt.max))
    assert misfits == (sums > fmt.max).sum()
    assert np.array_equal(mdu.qdot64(a, b, fmt), sums)


def test_one_real_number_converts_as_an_array_does():
    for fmt in mdu.Q7, mdu.Format(12, 3, signed=False, saturate=False), mdu.Format(32, 1, False):
        for value in 0.3, -0.7, 3, -(2**53), 2e9, np.inf, np.nan:
            (expected,), misfits = mdu.qfrom_float(np.array([value], float), fmt, count=True)
            for given, kind in (value, int), (np.float64(value), type(expected)):
                assert mdu.qfrom_float(given, fmt, count=True) == (expected, misfits)
                assert type(mdu.qfrom_float(given, fmt)) is kind
