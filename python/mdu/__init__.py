"""Exact fixed point, and the arithmetic of the RCA CDP1855, on NumPy arrays.

Arguments are raw integers: arrays, or whatever NumPy turns into one. They broadcast as NumPy's do.
Or they are all Fixed, which pairs raw integers with their format.
Every function whose name starts with q takes the exact value, rounds it once, and then saturates
or wraps as its Format says. With count=True it also returns how many results did not fit.

>>> import mdu
>>> mdu.qmul([16384, -32768], -32768, mdu.Q15, count=True)
(array([-16384,  32767], dtype=int32), 1)
"""

from mdu._conversions import qconvert, qfrom_float, qto_float
from mdu._core import Chip, isa_cap, isa_name
from mdu._core import version as _version
from mdu._elements import qadd, qdiv, qmac, qmul, qmuldiv, qsqrt, qsub
from mdu._fixed import Fixed
from mdu._format import Q7, Q15, Q16_16, Q23, Q31, Format, Rounding
from mdu._registers import div, mul
from mdu._sums import qcabs, qcmul, qdot, qdot64, qfir

__version__ = _version

__all__ = [
    "Q7",
    "Q15",
    "Q16_16",
    "Q23",
    "Q31",
    "Chip",
    "Fixed",
    "Format",
    "Rounding",
    "div",
    "isa_cap",
    "isa_name",
    "mul",
    "qadd",
    "qcabs",
    "qcmul",
    "qconvert",
    "qdiv",
    "qdot",
    "qdot64",
    "qfir",
    "qfrom_float",
    "qmac",
    "qmul",
    "qmuldiv",
    "qsqrt",
    "qsub",
    "qto_float",
]
