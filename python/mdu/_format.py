"""Fixed-point formats."""

import operator
from dataclasses import dataclass
from typing import Any, ClassVar, Literal, get_args

# In the order of mdu_round.
Rounding = Literal[
    "zero",
    "floor",
    "half-up",
    "half-away",
    "half-even",
    "ceil",
    "half-down",
    "half-zero",
    "half-odd",
]


def whole_number(name: str, value: Any) -> int:
    try:
        return operator.index(value)
    except TypeError:
        raise TypeError(f"{name}: expected an integer, not {type(value).__name__}") from None


def limits(bits: int, signed: bool) -> tuple[int, int]:
    least = -(1 << bits - 1) if signed else 0
    return least, least + (1 << bits) - 1


def check_range(name: str, value: int, least: int, most: int) -> None:
    if not least <= value <= most:
        raise ValueError(f"{name}: {value} is outside {least} to {most}")


@dataclass(frozen=True)
class Format:
    """What results are rounded and fitted to.

    bits: the width of a result, from 1 to 32. Inputs may be wider.
    frac: the fraction bits, from 0 to 63. A product is divided by 2**frac.
    signed: whether inputs and results are.
    round: "zero", "floor" or "ceil"; or to the nearest, with ties by "half-up", "half-down",
        "half-away", "half-zero", "half-even" or "half-odd".
    saturate: whether a result that does not fit takes the nearest limit, or keeps its low bits.
    """

    bits: int
    frac: int
    signed: bool = True
    round: Rounding = "half-even"
    saturate: bool = True
    _packed: ClassVar[bytes]  # set on each instance, and no field

    def __post_init__(self) -> None:
        for name, least, most in ("bits", 1, 32), ("frac", 0, 63):
            number = whole_number(name, getattr(self, name))
            check_range(name, number, least, most)
            object.__setattr__(self, name, number)
        for name in "signed", "saturate":
            if getattr(self, name) not in (False, True):
                raise TypeError(f"{name}: expected True or False, not {getattr(self, name)!r}")
            object.__setattr__(self, name, bool(getattr(self, name)))
        roundings = get_args(Rounding)
        if self.round not in roundings:
            raise ValueError(f"round: {self.round!r} is not one of {', '.join(roundings)}")
        # For read_format in the extension.
        fields = self.bits, self.frac, roundings.index(self.round), self.signed, self.saturate
        object.__setattr__(self, "_packed", bytes(fields))

    @property
    def min(self) -> int:
        """The smallest raw result."""
        return limits(self.bits, self.signed)[0]

    @property
    def max(self) -> int:
        """The largest raw result."""
        return limits(self.bits, self.signed)[1]


def unpacked(packed: bytes) -> Format:
    bits, frac, rounding, signed, saturate = packed
    return Format(bits, frac, bool(signed), get_args(Rounding)[rounding], bool(saturate))


Q7 = Format(8, 7, round="half-up")
Q15 = Format(16, 15, round="half-up")
Q23 = Format(24, 23, round="half-up")
Q31 = Format(32, 31, round="half-up")
Q16_16 = Format(32, 16, round="half-away")
