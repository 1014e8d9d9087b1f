"""The evidence for a "no": a class for each kind, in the input's coordinates."""
from collections.abc import Callable
from dataclasses import dataclass, fields
from fractions import Fraction
from typing import Any

from .splines import (Box, Cell, Function, Json, Knots, Multiple, Point, Spline, box_of, cell_of,
                      combination_of, fractions_of, function_of, spline_of)


@dataclass(frozen=True)
class Witness:
    """Any of the classes here."""


@dataclass(frozen=True)
class Dependence(Witness):
    """This combination is zero everywhere."""

    relation: tuple[Multiple, ...]


@dataclass(frozen=True)
class LocalDependence(Witness):
    """This combination is zero on the cell."""

    cell: Cell
    relation: tuple[Multiple, ...]


@dataclass(frozen=True)
class NotPolynomial(Witness):
    """On the cell, the function is not one polynomial of the mesh's degree."""

    function: Function
    cell: Cell


@dataclass(frozen=True)
class NotSmooth(Witness):
    """The derivative of these orders jumps across the face."""

    function: Function
    face: Box
    derivative: tuple[int, ...]


@dataclass(frozen=True)
class Crease(Witness):
    """On triangles, the function is not smooth across this line."""

    function: Function
    start: Point
    end: Point


@dataclass(frozen=True)
class Discontinuous(Witness):
    """The function jumps across an interface or a seam, or is not zero on a clamped side."""

    function: Function
    face: Box


@dataclass(frozen=True)
class MissingSpline(Witness):
    """It lies in the space, but not in the span."""

    spline: Spline
    support: Box


@dataclass(frozen=True)
class WrongSum(Witness):
    """At the point, the functions add up to this value."""

    cell: Cell
    point: Point
    value: Fraction


@dataclass(frozen=True)
class WrongWeight(Witness):
    """Only the exact weight gives the sum 1."""

    function: Function
    stored: Fraction
    exact: Fraction


@dataclass(frozen=True)
class NegativeValue(Witness):
    """The function has this value at the point."""

    function: Function
    point: Point
    value: Fraction


@dataclass(frozen=True)
class NotPreserved(Witness):
    """On the cell, a combination does not keep this function's coefficient for its mother."""

    function: Function
    cell: Cell


@dataclass(frozen=True)
class NotContained(Witness):
    """This function of the other input does not lie in the span."""

    function: Function


@dataclass(frozen=True)
class SharedPoint(Witness):
    """Two functions have the same Greville point."""

    function: Function
    other: Function
    point: Point


@dataclass(frozen=True)
class ZeroAtPoints(Witness):
    """This combination is zero at each Greville point."""

    relation: tuple[Multiple, ...]


@dataclass(frozen=True)
class ZeroOnSides(Witness):
    """This combination of dropped functions is zero on the clamped sides."""

    relation: tuple[Multiple, ...]


@dataclass(frozen=True)
class Unmatched(Witness):
    """The function's values on the interface have not exactly one partner on the other side."""

    function: Function
    interface: int
    patches: tuple[int, int]
    sides: tuple[tuple[int, str], tuple[int, str]]
    cause: str
    failing_interfaces: tuple[int, ...]


@dataclass(frozen=True)
class Counterexample(Witness):
    """Where a condition fails. What does not apply is None."""

    text: str
    patches: tuple[int, ...] | None
    level: int | None
    knots: Knots | None
    place: Box | None


# In the order of the C++ variant.
_KINDS: tuple[type[Witness], ...] = (
    Dependence, LocalDependence, NotPolynomial, NotSmooth, Crease, Discontinuous, MissingSpline,
    WrongSum, WrongWeight, NegativeValue, NotPreserved, NotContained, SharedPoint, ZeroAtPoints,
    ZeroOnSides, Unmatched, Counterexample)

_READERS: dict[str, Callable[[Any], object]] = {
    "relation": combination_of, "spline": spline_of, "other": function_of,
    **dict.fromkeys(["face", "support", "place"], box_of),
    **dict.fromkeys(["from", "to", "point", "value", "stored", "exact", "knots"], fractions_of)}


def _frozen(value: Any) -> object:
    return tuple(map(_frozen, value)) if isinstance(value, list) else value


def _member(name: str, witness: Json) -> object:
    if name in ("function", "cell"):
        return function_of(witness) if name == "function" else cell_of(witness)
    key = {"start": "from", "end": "to"}.get(name, name)
    return _READERS.get(key, _frozen)(witness[key]) if key in witness else None


def _witness_of(kind: int, witness: Json) -> Witness:
    return _KINDS[kind](*(_member(field.name, witness) for field in fields(_KINDS[kind])))
