#!/usr/bin/env python3
"""Times the Python package against the C calls, on the same arrays.

usage: bench/python_calls.py PATH/TO/libmdu.so

C is called through ctypes, and the time of a call on no elements is taken off. A second table
times Fixed against the call on raw values, and against the same arithmetic in NumPy's integers.
"""

import ctypes
import sys
import timeit
from typing import Any

import numpy as np

import mdu

COUNT = 100_000


class CFormat(ctypes.Structure):
    """mdu_qformat"""

    _fields_ = (("frac_bits", ctypes.c_uint), ("round", ctypes.c_int), ("saturate", ctypes.c_bool))


# The Python call, with OUT for its out=; then the C function and its arguments.
CASES = [
    ("qmul(a, b, Q15 OUT)", "o", "qmul_s16_batch", "o a b n q15"),
    ("qmul(a, 12345, Q15 OUT)", "o", "qmul_s16_by", "o a gain n q15"),
    ("qadd(a, b, Q15 OUT)", "o", "qadd_s16_batch", "o a b n q15"),
    ("qmac(a, b, a, Q15 OUT)", "o", "qmac_s16_batch", "o a b a n q15"),
    ("qdiv(a, b, Q15 OUT)", "o", "qdiv_s16_batch", "o a b n q15"),
    ("qdot(a, b, Q15 OUT)", "one", "qdot_s16", "o a b n q15"),
    ("qfir(x, taps, Q15 OUT)", "o", "qfir_s16_batch", "o x taps tap_count n q15"),
    ("qfrom_float(f, Q15 OUT)", "o", "qfrom_float_s16_batch", "o f n q15"),
    ("qto_float(a, Q15, dtype='f4' OUT)", "f", "qto_float_s16_batch", "f a n q15"),
    ("qmul(wide, wide, to12 OUT)", "wo", "qmul_s32_batch", "wo wide wide n q12"),
    ("mul(u, v OUT)", "y, z", "mul16_batch", "y z u v null n"),
    ("div(0, u, v OUT)", "y, z, flags", "div16_batch", "y z flags null u v n"),
    ("mul(w, w, bits=24 OUT)", "wy, wz", "mul24_batch", "wy wz w w null n"),
]

# On Fixed values, which have capitals; on raw ones; and in NumPy, rounded and saturated alike.
FIXED_CASES = [
    ("qmul(A, B, Q15)", "qmul(a, b, Q15)", "clip16((a.astype('i4') * b + 16384) >> 15)"),
    ("qmul(A, G, Q8_8)", "qmul(a, g, by11)", "clip16((a.astype('i4') * g + 1024) >> 11)"),
    (
        "qmul(W, W, Q11)",
        "qmul(wide, wide, by23)",
        "((wide.astype('i8') * wide + 2**22) >> 23).clip(-2048, 2047)",
    ),
    ("qadd(A, B, Q15)", "qadd(a, b, Q15)", "clip16(a.astype('i4') + b)"),
    (
        "qmac(A, B, A, Q15)",
        "qmac(a, b, a, Q15)",
        "clip16(((a.astype('i4') * b + 16384) >> 15) + a)",
    ),
    ("qdiv(A, G, Q15)", "qdiv(a, g, by4)", "clip16((a.astype('i4') * 32 + g) // (2 * g))"),
    ("qdot(A, B, Q15)", "qdot(a, b, Q15)", "clip16((a.astype('i8') @ b + 16384) >> 15)"),
    (
        "qfir(X, T, Q15)",
        "qfir(x, taps, Q15)",
        "clip16((np.convolve(x.astype('i8'), taps, 'valid') + 16384) >> 15)",
    ),
    (
        "A.cast(Q7)",
        "qconvert(a, Q15, Q7)",
        "((a.astype('i4') + 128) >> 8).clip(-128, 127).astype('i1')",
    ),
]


def make_values(library: ctypes.CDLL) -> dict[str, Any]:
    def array(dtype: str, least: int = 1, most: int = 2, size: int = COUNT) -> Any:
        return chance.integers(least, most, size).astype(dtype)

    chance = np.random.default_rng(1)
    library.mdu_qformat_bits.restype = CFormat
    return {
        **vars(mdu),
        **{name: array("i2", -16000, 16000) for name in ("a", "b", "o")},
        **{name: array("u2", 1, 65536) for name in ("u", "v", "y", "z")},
        **{name: array("i4", -(2**17), 2**17) for name in ("wide", "wo")},
        **{name: array("u4", 0, 2**24) for name in ("w", "wy", "wz")},
        "x": array("i2", -16000, 16000, COUNT + 63),
        "taps": array("i2", -500, 500, 64),
        "f": array("f4", -30000, 30000) / 32768,
        "flags": array("?"),
        "one": np.zeros((), "i2"),
        "to12": mdu.Format(12, 23),
        "q12": library.mdu_qformat_bits(12, 23, 4, True),
        "q15": CFormat(15, 2, True),
        "gain": 12345,
        "tap_count": ctypes.c_size_t(64),
        "null": None,
    }


def c_timer(function: Any, names: str, values: dict[str, Any], count: int) -> timeit.Timer:
    given = (ctypes.c_size_t(count) if name == "n" else values[name] for name in names.split())
    arguments = [ctypes.c_void_p(v.ctypes.data) if isinstance(v, np.ndarray) else v for v in given]
    return timeit.Timer(lambda: function(*arguments))


def best_times(timers: list[timeit.Timer], calls: int) -> Any:
    return np.min([[timer.timeit(calls) / calls for timer in timers] for _ in range(40)], axis=0)


def time_fixed(raw: dict[str, Any]) -> None:
    def half_up(bits: int, frac: int) -> mdu.Format:
        return mdu.Format(bits, frac, round="half-up")

    gains = (raw["u"] % 2047 + 1).astype("i2")
    values = {
        **raw,
        **{name.upper()[0]: mdu.Fixed(raw[name], mdu.Q15) for name in ("a", "b", "x", "taps")},
        "np": np,
        "clip16": lambda wide: wide.clip(-32768, 32767).astype("i2"),
        "g": gains,
        "G": mdu.Fixed(gains, mdu.Format(12, 4)),
        "W": mdu.Fixed(raw["wide"], mdu.Format(18, 17)),
        "Q8_8": half_up(16, 8),
        "Q11": half_up(12, 11),
        "by4": half_up(16, 4),
        "by11": half_up(16, 11),
        "by23": half_up(12, 23),
    }
    # The same memory for both, since its alignment changes a kernel's time.
    values |= {name: values[name.upper()[0]].raw for name in ("a", "b", "x", "taps", "g", "wide")}
    print(f"\n{'call':32} raw/us  Fixed/raw  NumPy/Fixed")
    for calls in FIXED_CASES:
        paired, *others = (eval(call, values) for call in calls)
        if not all(np.array_equal(paired.raw, other) for other in others):
            sys.exit(f"{calls[0]} differs from its peers")
        timers = [timeit.Timer(call, globals=values) for call in calls]
        (fixed, plain), (peer,) = best_times(timers[:2], 50), best_times(timers[2:], 2)
        print(f"{calls[0]:32} {plain * 1e6:6.1f} {fixed / plain:10.2f} {peer / fixed:12.1f}")

    values["rows"] = raw["a"].reshape(-1, 4)
    (rows,) = best_times([timeit.Timer("qdot(rows, rows, Q15)", globals=values)], 2)
    (number,) = best_times([timeit.Timer("qfrom_float(0.3, Q15)", globals=values)], 1000)
    print(f"\nqdot, for each row of 4: {rows * 4e9 / COUNT:.0f} ns")
    print(f"qfrom_float of one number: {number * 1e9:.0f} ns")


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    library = ctypes.CDLL(sys.argv[1])
    values = make_values(library)
    print(f"{COUNT} elements, {mdu.isa_name()} kernels, NumPy {np.__version__}")
    print(f"{'call':32}   C/us  with out=  without")
    for call, out, c_name, c_arguments in CASES:
        function = getattr(library, f"mdu_{c_name}")
        timers = [
            c_timer(function, c_arguments, values, COUNT),
            c_timer(function, c_arguments, values, 0),
            timeit.Timer(call.replace(" OUT", f", out=({out})"), globals=values),
            timeit.Timer(call.replace(" OUT", ""), globals=values),
        ]
        whole, empty, given, fresh = best_times(timers, 50)
        c = whole - empty
        print(f"{call.replace(' OUT', ''):32} {c * 1e6:6.1f} {given / c:10.2f} {fresh / c:8.2f}")
    time_fixed(values)


if __name__ == "__main__":
    main()
