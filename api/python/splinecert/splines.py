"""Functions and places in results. All their numbers are Fractions."""
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from ._values import fraction

Json = Mapping[str, Any]
Point = tuple[Fraction, ...]
Knots = tuple[tuple[Fraction, ...], ...]
Box = tuple[tuple[Fraction, Fraction], ...]


@dataclass(frozen=True)
class BSpline:
    """A tensor-product B-spline times a weight. Its knots are those of its patch, if it has one."""

    knots: Knots
    weight: Fraction = Fraction(1)
    patch: int | None = None

    def to_dict(self) -> dict[str, Any]:
        """As an input of the kind `functions` lists it."""
        return {"knots": self.knots, "weight": self.weight}


@dataclass(frozen=True)
class Piece:
    """What takes a B-spline's place on triangles: an element, cone, crosscut or monomial."""

    kind: str
    parameters: Point
    weight: Fraction = Fraction(1)

    def to_dict(self) -> dict[str, Any]:
        """As an input of the kind `functions` lists it."""
        return {self.kind: self.parameters, "weight": self.weight}


@dataclass(frozen=True)
class Spline:
    """The sum of its terms."""

    terms: tuple[BSpline | Piece, ...]

    def to_dict(self) -> dict[str, Any]:
        """As an input of the kind `functions` lists it."""
        return {"terms": [term.to_dict() for term in self.terms]}


@dataclass(frozen=True)
class Function:
    """A function of a report, by its number and by what else tells it from the others.

    `knots` are those of the one B-spline that it is, and `mother` those of the one from which it
    was truncated. On triangles, `element` and `mother` hold a centre and a spacing.
    """

    number: int
    knots: Knots | None = None
    mother: Knots | Point | None = None
    element: Point | None = None
    level: int | None = None
    patch: int | None = None
    number_in_patch: int | None = None
    joined: bool = False


@dataclass(frozen=True)
class Multiple:
    """A function times a coefficient. One that is a single B-spline enters without its weight."""

    function: Function
    coefficient: Fraction


@dataclass(frozen=True)
class Cell:
    """Its boxes, or the corners of a triangle."""

    boxes: tuple[Box, ...]
    corners: tuple[Point, ...]


def fractions_of(value: Any) -> Any:
    """Of a number's text, or of nested lists of those. None stays."""
    if isinstance(value, str):
        return fraction(value)
    return None if value is None else tuple(map(fractions_of, value))


def box_of(sides: Iterable[Any]) -> Box:
    return tuple(fractions_of([side, side] if isinstance(side, str) else side) for side in sides)


def term_of(term: Json) -> BSpline | Piece:
    weight = fraction(term["weight"])
    if "knots" in term:
        return BSpline(fractions_of(term["knots"]), weight, term.get("patch"))
    kind, = term.keys() - {"weight"}
    return Piece(kind, fractions_of(term[kind]), weight)


def spline_of(spline: Json) -> Spline:
    return Spline(tuple(map(term_of, spline.get("terms", [spline]))))


def function_of(own: Json) -> Function:
    return Function(own["function"], fractions_of(own.get("knots")),
                    fractions_of(own.get("mother")), fractions_of(own.get("element")),
                    own.get("level"), own.get("patch"), own.get("number_in_patch"),
                    own.get("joined", False))


def combination_of(terms: Iterable[Json], key: str = "coefficient") -> tuple[Multiple, ...]:
    return tuple(Multiple(function_of(term), fraction(term[key])) for term in terms)


def cell_of(own: Json) -> Cell:
    if "triangle" in own:
        return Cell((), fractions_of(own["triangle"]))
    return Cell(tuple(map(box_of, own.get("boxes", [own["cell"]]))), ())
