"""Types for annotations. A protocol tells a type checker that `count` decides what is returned."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, Literal, Protocol, cast, overload

from numpy.typing import ArrayLike, NDArray

from mdu._format import Format

if TYPE_CHECKING:
    from mdu._fixed import Fixed

Array = NDArray[Any]
Out = Array | None
Counted = tuple[Array, int]

# The outputs, and then the count of misfits.
Results = tuple[Any, ...]

# A function of the extension: see python/core/arrays.c.
Operation = Callable[..., Results | None]

No = Literal[False]
Yes = Literal[True]


class OneInput(Protocol):
    @overload
    def __call__(
        self, a: Fixed, fmt: Format, *, out: Fixed | None = None, count: No = False
    ) -> Fixed: ...
    @overload
    def __call__(
        self, a: Fixed, fmt: Format, *, out: Fixed | None = None, count: Yes
    ) -> tuple[Fixed, int]: ...
    @overload
    def __call__(
        self, a: ArrayLike, fmt: Format, *, out: Out = None, count: No = False
    ) -> Array: ...
    @overload
    def __call__(self, a: ArrayLike, fmt: Format, *, out: Out = None, count: Yes) -> Counted: ...


class TwoInputs(Protocol):
    @overload
    def __call__(
        self, a: Fixed, b: Fixed, fmt: Format, *, out: Fixed | None = None, count: No = False
    ) -> Fixed: ...
    @overload
    def __call__(
        self, a: Fixed, b: Fixed, fmt: Format, *, out: Fixed | None = None, count: Yes
    ) -> tuple[Fixed, int]: ...
    @overload
    def __call__(
        self, a: ArrayLike, b: ArrayLike, fmt: Format, *, out: Out = None, count: No = False
    ) -> Array: ...
    @overload
    def __call__(
        self, a: ArrayLike, b: ArrayLike, fmt: Format, *, out: Out = None, count: Yes
    ) -> Counted: ...


class ThreeInputs(Protocol):
    @overload
    def __call__(
        self,
        a: Fixed,
        b: Fixed,
        c: Fixed,
        fmt: Format,
        *,
        out: Fixed | None = None,
        count: No = False,
    ) -> Fixed: ...
    @overload
    def __call__(
        self, a: Fixed, b: Fixed, c: Fixed, fmt: Format, *, out: Fixed | None = None, count: Yes
    ) -> tuple[Fixed, int]: ...
    @overload
    def __call__(
        self,
        a: ArrayLike,
        b: ArrayLike,
        c: ArrayLike,
        fmt: Format,
        *,
        out: Out = None,
        count: No = False,
    ) -> Array: ...
    @overload
    def __call__(
        self, a: ArrayLike, b: ArrayLike, c: ArrayLike, fmt: Format, *, out: Out = None, count: Yes
    ) -> Counted: ...


def one_input(function: Callable[..., Any]) -> OneInput:
    return cast(OneInput, function)


def two_inputs(function: Callable[..., Any]) -> TwoInputs:
    return cast(TwoInputs, function)


def three_inputs(function: Callable[..., Any]) -> ThreeInputs:
    return cast(ThreeInputs, function)
