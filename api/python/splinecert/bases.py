"""The functions themselves, to compute with. Only this module needs NumPy and SciPy."""
from __future__ import annotations

import importlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, Any, NamedTuple

from . import _native
from ._values import Limits, OnProgress, Path, fraction, number_text, save, settings, whole
from .errors import InputError
from .splines import BSpline, Piece, Spline, spline_of, term_of

if TYPE_CHECKING:
    from numpy.typing import ArrayLike, NDArray
    from scipy.sparse import csc_matrix, csr_matrix  # type: ignore


def _needed(name: str) -> Any:
    """Imported late, so that a mere check starts fast and works without it."""
    try:
        return importlib.import_module(name)
    except ImportError as error:
        raise ImportError("values and matrices need NumPy and SciPy; install both") from error


def _sparse(kind: str, parts: Any, shape: tuple[int, int]) -> Any:
    arrays = tuple(map(_needed("numpy").frombuffer, parts, ("float64", "int32", "int32")))
    return getattr(_needed("scipy.sparse"), kind)(arrays, shape=shape)


@dataclass(frozen=True)
class BasisFunction(Spline):
    """A function as exact `terms`, with all its weights. Of NURBS, it is the numerator.

    `mother` is the B-spline that it is or was truncated from, if there is one, and `level` is that
    B-spline's level in a hierarchy.
    """

    level: int | None
    mother: BSpline | Piece | None


@dataclass(frozen=True, eq=False)
class Element:
    """A box or a triangle on which each function is one polynomial.

    Row i of `matrix` gives the function `functions[i]` in the element's Bernstein polynomials, with
    the first direction fastest. For NURBS, that is to be divided by the row `denominator`.
    `low` and `high` are the corners of the box, and only a triangle has `corners`. A `cell` of the
    mesh that is no box has several elements.
    """

    cell: int
    patch: int
    degree: tuple[int, ...]
    low: NDArray[Any]
    high: NDArray[Any]
    corners: NDArray[Any] | None
    functions: NDArray[Any]
    matrix: NDArray[Any]
    denominator: NDArray[Any] | None


class Extraction(NamedTuple):
    """The matrices of all elements, side by side, with a row for each function.

    Element e has the columns from `offsets[e]` to before `offsets[e + 1]`. For NURBS,
    `denominator` is one more row.
    """

    matrix: csc_matrix
    offsets: NDArray[Any]
    denominator: NDArray[Any] | None


class Basis:
    """The functions of one construction, numbered as in its reports. `len` counts them.

    That they are a basis is for `check` to say. It never changes, so threads may share it.
    """

    def __init__(self, native: _native.Basis) -> None:
        self._native = native
        size, elements, directions, patches, construction, notes = native.figures()
        self.size = size
        self.element_count = elements
        self.directions = directions
        self.patches = patches
        self.construction = construction
        self.notes = tuple(notes)

    def __len__(self) -> int:
        return self.size

    def __getitem__(self, number: int) -> BasisFunction:
        return self.function(range(self.size)[number])

    def __repr__(self) -> str:
        return "\n".join([f"<splinecert.Basis: {self.size} functions of the construction "
                          f"{self.construction}, on {self.element_count} elements>", *self.notes])

    def function(self, number: int) -> BasisFunction:
        """Returns one function as exact terms. So does `basis[number]`."""
        terms, level, single, mother = self._native.function(whole(number, "function"))
        return BasisFunction(tuple(map(term_of, terms)), level,
                             next(map(term_of, single or mother), None))

    @property
    def denominator(self) -> Spline | None:
        """Of NURBS, the sum by which each function is divided; else None."""
        terms = self._native.denominator()
        return spline_of({"terms": terms}) if terms else None

    def evaluate(self, points: ArrayLike, derivative: int | Sequence[int] | None = None, *,
                 patch: int = 0, limit: Limits = None, time_limit: float | None = None,
                 threads: int | None = None, progress: OnProgress = None) -> csr_matrix:
        """Returns a sparse matrix with a row for each point, and a column for each function.

        `points` has a row for each, in the coordinates of the patch. `derivative` gives an order
        for each direction. Where a value jumps, it is taken from above if the domain goes on there.
        A point outside the mesh raises InputError.
        """
        array = self._points(points, "float64")
        parts = self._native.evaluate(array.tobytes(), self._orders(derivative),
                                      whole(patch, "patch"),
                                      settings(limit, time_limit, threads, progress))
        return _sparse("csr_matrix", parts, (len(array), self.size))

    def evaluate_exactly(self, points: Any, derivative: int | Sequence[int] | None = None, *,
                         patch: int = 0, limit: Limits = None, time_limit: float | None = None,
                         threads: int | None = None,
                         progress: OnProgress = None) -> list[dict[int, Fraction]]:
        """As `evaluate`, but gives for each point a dict of the values that are not zero."""
        texts = [number_text(x, "points") for x in self._points(points, "object").flat]
        values, indices, starts = self._native.evaluate_exactly(
            texts, self._orders(derivative), whole(patch, "patch"),
            settings(limit, time_limit, threads, progress))
        columns, ends = memoryview(indices).cast("i"), memoryview(starts).cast("i")
        return [{columns[i]: fraction(values[i]) for i in range(start, end)}
                for start, end in zip(ends, ends[1:])]

    def element(self, number: int, *, exact: bool = False) -> Element:
        """Returns one element with its extraction matrix, in floats or else in Fractions."""
        numpy = _needed("numpy")
        cell, patch, degree, functions, polynomials, low, high, corners, matrix, denominator = (
            self._native.element(whole(number, "element"), bool(exact)))

        def array(values: Any) -> Any:
            return (numpy.array(list(map(fraction, values)), dtype=object) if exact
                    else numpy.frombuffer(values))

        return Element(cell, patch, tuple(degree), array(low), array(high),
                       numpy.array(list(map(array, corners))) if corners else None,
                       numpy.array(functions, dtype=int), array(matrix).reshape(-1, polynomials),
                       array(denominator) if denominator else None)

    def elements(self, *, exact: bool = False) -> Iterator[Element]:
        """Yields each element in turn."""
        return (self.element(number, exact=exact) for number in range(self.element_count))

    def extraction(self, *, limit: Limits = None, time_limit: float | None = None,
                   threads: int | None = None, progress: OnProgress = None) -> Extraction:
        """Returns the matrices of all elements at once, which is much faster than one by one."""
        numpy = _needed("numpy")
        parts, starts, denominator = self._native.extraction(
            settings(limit, time_limit, threads, progress))
        offsets = numpy.frombuffer(starts, "int32")
        return Extraction(_sparse("csc_matrix", parts, (self.size, offsets[-1])), offsets,
                          numpy.frombuffer(denominator) if denominator else None)

    def save(self, path: Path, *, limit: Limits = None, time_limit: float | None = None,
             threads: int | None = None, progress: OnProgress = None) -> None:
        """Writes the file of `splinecert export`. The name ends in .mat, or in .json if exact."""
        endings = [str(path).lower().endswith(ending) for ending in (".mat", ".json")]
        if not any(endings):
            raise InputError("the name does not tell the format", "let it end in .mat or .json",
                             str(path))
        save(path, self._native.file(endings.index(True),
                                     settings(limit, time_limit, threads, progress)))

    def _points(self, points: Any, dtype: str) -> Any:
        remedy = f"give a row of {self.directions} coordinates for each point"
        numpy = _needed("numpy")
        try:
            if numpy.iscomplexobj(points):
                raise TypeError("they are complex")
            array = numpy.asarray(points, dtype=dtype)
        except (TypeError, ValueError, OverflowError) as error:
            raise InputError(f"these are no points: {error}", remedy, path="points") from None
        if array.ndim < 2 and (self.directions == 1 or array.size in (0, self.directions)):
            array = array.reshape(-1, self.directions)
        if array.ndim != 2 or array.shape[1] != self.directions:
            raise InputError(f"this array has the shape {array.shape}", remedy, path="points")
        return array

    def _orders(self, derivative: Any) -> list[int]:
        orders = [] if derivative is None else _needed("numpy").ravel(derivative).tolist()
        return [] if orders == [0] else [whole(order, "derivative") for order in orders]
