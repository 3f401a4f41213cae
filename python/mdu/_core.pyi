from typing import Final, final

from mdu._types import Operation

version: str

mul: Operation
div: Operation
qmul: Operation
qdiv: Operation
qmac: Operation
qmuldiv: Operation
qadd: Operation
qsub: Operation
qsqrt: Operation
qcmul: Operation
qcabs: Operation
qdot: Operation
qdot64: Operation
qfir: Operation
qconvert: Operation
qfrom_float: Operation
qfrom_double: Operation
qto_float: Operation
qto_double: Operation

def isa_name() -> str: ...
def isa_cap(name: str | None, /) -> None: ...

@final
class Chip:
    X: Final[int]
    Z: Final[int]
    Y: Final[int]
    CONTROL: Final[int]
    PIN_BUS: Final[int]
    PIN_RA0: Final[int]
    PIN_RA1: Final[int]
    PIN_RA2: Final[int]
    PIN_CE: Final[int]
    PIN_RD_WE: Final[int]
    PIN_STB: Final[int]
    PIN_CLEAR: Final[int]
    PIN_OF: Final[int]
    PIN_SHIFT: Final[int]
    PIN_CTL: Final[int]
    PIN_OF_DRIVEN: Final[int]
    PIN_BUS_DRIVEN: Final[int]
    def __new__(cls, units: int = 1) -> Chip: ...
    def write(self, register: int, value: int, /) -> None: ...
    def read(self, register: int, /) -> int: ...
    def peek(self, register: int, /) -> int: ...
    def poke(self, register: int, value: int, /) -> None: ...
    def tick(self, pins: int, /) -> int: ...
    def copy(self) -> Chip: ...
    def clock(self, clocks: int, /) -> None: ...
    def clear(self) -> None: ...
    def take_hazards(self) -> list[str]: ...
    @property
    def busy(self) -> bool: ...
    @property
    def clocks_left(self) -> int: ...
    @property
    def overflow(self) -> bool: ...
