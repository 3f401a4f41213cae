"""For mypy alone. It reports an `ignore` that is not needed, so each marks a mistake it finds."""

from typing import Any

from numpy.typing import NDArray

import mdu

Array = NDArray[Any]

product: Array = mdu.qmul([1], 2, mdu.Q15)
counted: tuple[Array, int] = mdu.qfir([1], [2], mdu.Q15, count=True)
uncounted: Array = mdu.qmul([1], 2, mdu.Q15, count=True)  # type: ignore[assignment]
mdu.qmul([1], 2, 15)  # type: ignore[call-overload]
mdu.Format(8, 0, round="up")  # type: ignore[arg-type]

half = mdu.Fixed.from_float(0.5, mdu.Q15)
square: mdu.Fixed = mdu.qmul(half, half, mdu.Q15) + half
