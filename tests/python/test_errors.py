"""A bad argument is named, and nothing is written."""

import numpy as np
import pytest

import mdu
from mdu import Q15, Fixed, Format

A = np.ones(4, np.int16)
U = np.ones(4, np.uint16)
WORDS = np.array([1, 2**24], np.uint32)
F = Fixed(A, Q15)
MASKED = np.ma.array(A)
UNSIGNED = Format(16, 0, signed=False)

BAD_VALUES = {
    "a: 2147483648 is outside": lambda: mdu.qmul(np.array([2**31], np.uint32), 1, Q15),
    "b: -2147483649 is outside": lambda: mdu.qmul(A, -(2**31) - 1, Q15),
    "c: -1 is outside 0 to": lambda: mdu.qmac(U, U, -A, UNSIGNED),
    "b: -1 is outside 0 to": lambda: mdu.qmul(U, -1, UNSIGNED),
    f"a: {2**70} is outside": lambda: mdu.qadd([1, 2**70], 1, Q15),
    f"a: {2**63} is outside": lambda: mdu.qadd([-1, 2**63], 1, Q15),
    f"a: {2**53 + 1} is outside": lambda: mdu.qfrom_float(2**53 + 1, Q15),
    "x: 65536 is outside 0 to 65535": lambda: mdu.mul(65536, U),
    "z: 16777216 is outside": lambda: mdu.mul(1, WORDS, bits=24),
    "x: 16777216 is outside": lambda: mdu.div(0, WORDS >> 1, 2**24, bits=24),
    "y: 256 is outside": lambda: mdu.div(256, 0, 1, bits=8),
    "bits: 12 is not": lambda: mdu.mul(U, U, bits=12),
    r"b: shape \(3,\) does not broadcast with \(4,\)": lambda: mdu.qmul(A, A[:3], Q15),
    "b: its last axis has 1": lambda: mdu.qdot(A, A[:1], Q15),
    "a: the last axis must be re, im": lambda: mdu.qcabs(A, Q15),
    "taps: there are none": lambda: mdu.qfir(A, A[:0], Q15),
    "taps: expected an array": lambda: mdu.qfir(A, 1, Q15),
    "x: 4 taps need at least 3": lambda: mdu.qfir(A[:2], A, Q15),
    "out: shape": lambda: mdu.qmul(A, A, Q15, out=A[:3].copy()),
    "out: the shape is": lambda: mdu.qfir(A, A, Q15, out=A.copy()),
    "out: the array is read-only": lambda: mdu.qmul(A, A, Q15, out=np.frombuffer(bytes(8), "i2")),
    "out: two of the arrays overlap": lambda: mdu.mul(U, U, out=(U.copy(),) * 2),
    "fmt: a divide or a root": lambda: mdu.qdiv(A, A, Format(16, 33)),
    "fmt: a conversion drops": lambda: mdu.qconvert(A, Format(16, 48), Q15),
    "fmt: complex numbers need": lambda: mdu.qcabs(U[:2], UNSIGNED),
    "bits: 0 is outside": lambda: Format(0, 0),
    "bits: 33 is outside": lambda: Format(33, 0),
    "frac: 64 is outside": lambda: Format(8, 64),
    "round: 'up' is not": lambda: Format(8, 0, round="up"),
    "name: no kernels": lambda: mdu.isa_cap("mmx"),
    "units: 5 is outside 1 to 4": lambda: mdu.Chip(5),
    "register: 4 is outside": lambda: mdu.Chip().read(4),
    "value: 256 is outside": lambda: mdu.Chip().write(0, 256),
    "value: 65536 is outside 0 to 65535": lambda: mdu.Chip(2).poke(0, 65536),
    "register: 3 is outside 0 to 2": lambda: mdu.Chip().poke(3, 0),
    "pins: -1 is outside": lambda: mdu.Chip().tick(-1),
    "raw: 2048 is outside -2048 to 2047": lambda: Fixed([0, 2048], Format(12, 0)),
    "raw: -1 is outside 0 to": lambda: Fixed(-A, UNSIGNED),
    "the exact result has 33 bits": lambda: F * F + F * F,
    "the exact result has 4 bits with 64": lambda: (
        Fixed(1, Format(2, 32)) * Fixed(1, Format(2, 32))
    ),
    "out: Format.* does not match": lambda: mdu.qmul(F, F, mdu.Q7, out=Fixed(A, Q15)),
    "source: Format.* does not match": lambda: mdu.qconvert(F, mdu.Q7, Q15),
    "fmt: Format.* does not match": lambda: mdu.qto_float(F, mdu.Q7),
    r"b: shape \(2,\) does not": lambda: mdu.qadd(F, F[:2], mdu.Q7),
    r"b: shape \(3,\) does": lambda: F - F[:3],
    "clocks: -1 is outside": lambda: mdu.Chip().clock(-1),
}

BAD_TYPES = {
    "b: expected raw integers, not float64": lambda: mdu.qmul(A, 0.5, Q15),
    "a: expected an integer, not float": lambda: mdu.qmul([1, 2.0], A, Q15),
    "a: expected an integer, not NoneType": lambda: mdu.qsqrt(None, Q15),
    "a: a masked array": lambda: mdu.qsqrt(np.ma.array(A), Q15),
    "b: a masked array": lambda: mdu.qmul(A, [A, MASKED], Q15),
    "c: a masked array": lambda: mdu.qmac(1, 1, ([[1, np.ma.masked]],), Q15),
    "a: a masked": lambda: mdu.qfrom_float([MASKED / 2], Q15),
    "b: expected a Fixed beside a Fixed, not ndarray": lambda: mdu.qmul(F, A, Q15),
    "taps: expected a Fixed beside a Fixed, not int": lambda: mdu.qfir(F, 1, Q15),
    "b: a Fixed does not go with raw values": lambda: mdu.qmul(A, F, Q15),
    "a: a Fixed does not go with raw values": lambda: mdu.qsqrt([F, F], Q15),
    "b: expected a Fixed, not ndarray": lambda: F + A,
    "unsupported operand": lambda: A * F,
    "out: expected a Fixed": lambda: mdu.qmul(F, F, Q15, out=A.copy()),
    "out: expected an array, not Fixed": lambda: mdu.qmul(A, A, Q15, out=F),
    "raw: expected raw integers": lambda: Fixed(A / 2, Q15),
    "format: expected an mdu.Format": lambda: Fixed(A, 15),
    "fmt: expected an mdu.Format, not NoneType": lambda: mdu.qmul(F, F, None),
    "a: expected real numbers": lambda: mdu.qfrom_float(1j, Q15),
    "fmt: expected an mdu.Format, not int": lambda: mdu.qmul(A, A, 15),
    "source: expected an mdu.Format": lambda: mdu.qconvert(A, 15, Q15),
    "out: expected an array": lambda: mdu.qmul(A, A, Q15, out=[0] * 4),
    "out: expected a tuple of 3": lambda: mdu.div(U, U, U, out=(U, U)),
    "out: int8 cannot hold": lambda: mdu.qmul(A, A, Q15, out=A.astype("i1")),
    "out: uint16 cannot hold": lambda: mdu.qmul(A, A, Q15, out=U.copy()),
    "out: float32 cannot hold": lambda: mdu.qto_float(A, Q15, out=A.astype("f4"), dtype=float),
    "dtype: expected float32 or float64": lambda: mdu.qto_float(A, Q15, dtype=int),
    "frac: expected an integer": lambda: Format(8, 0.5),
    "signed: expected True or False": lambda: Format(8, 0, "floor"),
    "value: expected an integer": lambda: mdu.Chip().write(0, 1.0),
}


@pytest.mark.parametrize("message", [*BAD_VALUES, *BAD_TYPES])
def test_the_argument_is_named(message):
    with pytest.raises(ValueError if message in BAD_VALUES else TypeError, match=f"^{message}"):
        (BAD_VALUES | BAD_TYPES)[message]()


@pytest.mark.parametrize("place", range(-20, 0))
def test_nothing_is_written_after_an_error(place):
    z = np.ones(100003, np.uint32)
    z[place] = 2**24
    out = np.zeros_like(z), np.zeros_like(z)
    with pytest.raises(ValueError, match=r"^z: "):
        mdu.mul(3, z, bits=24, out=out)
    assert not np.any(out)
