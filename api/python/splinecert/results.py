"""What the other commands return."""
from dataclasses import dataclass
from functools import cached_property

from . import _native
from ._values import Path, save, settings
from .errors import InputError
from .inputs import Input, input_of_text
from .outputs import JSON, Conversion, format_of, save_as_named, write
from .reports import Result
from .splines import (Box, BSpline, Function, Json, Multiple, Spline, box_of, combination_of,
                      fractions_of, function_of, spline_of)


class Dimension(Result):
    """Of the spline space on a mesh. `int` of it is `space_dimension`."""

    def __init__(self, line: str, text: str) -> None:
        super().__init__(line, text)
        self.space_dimension: int = self._json["space_dimension"]
        self.cells: int = self._json["cells"]
        self.combinatorial: int | None = self._json.get("combinatorial")
        self.generic_dimension: int | None = self._json.get("generic_dimension")
        self.generic_proved: bool | None = self._json.get("generic_proved")

    def __int__(self) -> int:
        return self.space_dimension


@dataclass(frozen=True)
class SpuriousForm:
    """Closed, but no derivative. A term is a B-spline times the differentials of directions."""

    degree: int
    support: Box
    terms: tuple[tuple[BSpline, tuple[int, ...]], ...]


class Complex(Result):
    """Whether the de Rham complex is `exact`, which is what counts in an `if`.

    The tuples go by the degree of the forms. `cohomology` is None unless `is_complex`.
    """

    def __init__(self, line: str, text: str) -> None:
        super().__init__(line, text)
        self.exact: bool = self._json["exact"]
        self.is_complex: bool = self._json["is_complex"]
        self.dimensions: tuple[int, ...] = tuple(self._json["dimensions"])
        self.cohomology: tuple[int, ...] | None = (tuple(self._json["cohomology"])
                                                   if self.is_complex else None)
        self.expected_cohomology: tuple[int, ...] = tuple(self._json["expected_cohomology"])
        form = self._json["witness"]
        self.witness: SpuriousForm | None = form and SpuriousForm(
            form["degree"], box_of(form["support"]),
            tuple((BSpline(fractions_of(term["knots"]), fractions_of(term["weight"])),
                   tuple(term["directions"])) for term in form["terms"]))

    def __bool__(self) -> bool:
        return self.exact


class _WithFile(Result):
    def __init__(self, line: str, text: str, content: str, format: int = JSON) -> None:
        super().__init__(line, text)
        self.content = content
        self._format = format

    def save(self, path: Path) -> None:
        """Writes `content`: all of it or nothing."""
        if format_of(path) != self._format:
            raise InputError("this is in another format than the name says",
                             "let the name end in .json" if self._format == JSON
                             else "let the name end as the call's 'output' did", str(path))
        save_as_named(path, self.content.encode(errors="surrogateescape"))


class _WithMesh(Result):
    def __init__(self, line: str, text: str, content: str, native: _native.Input) -> None:
        super().__init__(line, text)
        self.content = content
        self.construction: str = self._json["construction"]
        self.input = input_of_text(content, native, self.construction)

    def save(self, path: Path) -> Conversion:
        """Writes the mesh as the name says, with its geometry: all of it or nothing."""
        if format_of(path) != JSON:
            return write([self.input], path, None, settings())
        save_as_named(path, self.content.encode())
        return Conversion("", (), self.content.encode())


class Certificate(_WithFile):
    """A proof for `verify`. Its attributes are what it proves, and `content` is its file."""

    def __init__(self, line: str, text: str, content: str) -> None:
        super().__init__(line, text, content)
        claims = self._json["claims"]
        self.construction: str = self._json["construction"]
        self.functions: int = claims["functions"]
        self.rank: int = claims["rank"]
        self.independent: bool = claims["independent"]
        self.space_dimension: int | None = claims.get("space_dimension")
        self.complete: bool | None = claims.get("complete")


class Verification(Result):
    """Whether a certificate is `verified`, which is what counts in an `if`.

    `message` says what is proved, or names the step that fails.
    """

    def __init__(self, line: str) -> None:
        super().__init__(line)
        self.verified: bool = self._json["verified"]
        self.message: str = self._json["message"]
        self._text = ("" if self.verified else "rejected at ") + self.message

    def __bool__(self) -> bool:
        return self.verified


class Repair(_WithFile):
    """The changes that make a basis. `input` is the result, and `content` its file.

    Functions have their numbers from before.
    """

    def __init__(self, line: str, text: str, content: str, format: int = JSON) -> None:
        super().__init__(line, text, content, format)
        self.functions_before: int = self._json["functions_before"]
        self.functions: int = self._json["functions"]

    @cached_property
    def input(self) -> Input:
        """The repaired functions, for any other call."""
        return input_of_text(self.content)

    @cached_property
    def outside(self) -> tuple[Function, ...]:
        """Left out, since they do not lie in the space."""
        return tuple(map(function_of, self._json["outside"]))

    @cached_property
    def dropped(self) -> tuple[Function, ...]:
        """Left out, since the others span them."""
        return tuple(map(function_of, self._json["dropped"]))

    @cached_property
    def reweighted(self) -> tuple[Multiple, ...]:
        """With their new weights."""
        return combination_of(self._json["reweighted"], "weight")

    @cached_property
    def added(self) -> tuple[Spline, ...]:
        """The splines that were missing."""
        return tuple(map(spline_of, self._json["added"]))


@dataclass(frozen=True)
class Step:
    """The mesh after one step of a refinement. What was not found out is None."""

    marked: int
    cells: int
    extended: int = 0
    discarded: int = 0
    functions: int | None = None
    rank: int | None = None
    space_dimension: int | None = None
    independent: bool | None = None
    complete: bool | None = None


class Refinement(_WithMesh):
    """`input` is the last mesh, and `content` its JSON. The first of the `steps` is the start."""

    def __init__(self, line: str, text: str, content: str, native: _native.Input) -> None:
        super().__init__(line, text, content, native)
        self.strategy: str = self._json["strategy"]
        self.steps = tuple(Step(**step) for step in self._json["steps"])


@dataclass(frozen=True)
class Addition:
    """What a finer mesh has: a "line", a box of a "domain", a "knot" or a "degree"."""

    kind: str
    at: Box
    multiplicity: int | None = None
    level: int | None = None
    degree: int | None = None
    direction: int | None = None
    patch: int | None = None


def _addition_of(own: Json) -> Addition:
    return Addition(own["kind"], box_of(own["at"]), own.get("multiplicity"), own.get("level"),
                    own.get("degree"), own.get("direction"), own.get("patch"))


class Mending(_WithMesh):
    """`input` is a finer mesh that has what was required, and `content` its JSON.

    If no refinement helps, `mended` is False, `reason` says why, and `input` is the old mesh.
    The numbers of functions are None where patches do not conform.
    """

    def __init__(self, line: str, text: str, content: str, native: _native.Input,
                 start: Input) -> None:
        super().__init__(line, text, content, native)
        self.mended: bool = self._json["mended"]
        self.reason: str | None = self._json.get("reason")
        self.functions_before: int | None = self._json["functions_before"]
        self.functions: int | None = self._json["functions"]
        self.refined = tuple(map(_addition_of, self._json["refined"]))
        if not self.mended:
            self.input = start

    def __bool__(self) -> bool:
        return self.mended

    def save(self, path: Path) -> Conversion:
        """As a refinement's. It raises InputError if there is nothing mended to write."""
        if not self.mended:
            raise InputError(self._json["reason"], self._json["remedy"], str(path))
        return super().save(path)


@dataclass(frozen=True, repr=False)
class Picture:
    """The mesh with its findings, which shows itself in a notebook.

    `content` is in the `format` "svg", "tikz" or "html", and marks the findings `shown`.
    """

    format: str
    content: str
    shown: tuple[str, ...]
    notes: tuple[str, ...]

    def save(self, path: Path) -> None:
        """Writes `content`: all of it or nothing."""
        if picture_format_of(path) not in (None, self.format):
            raise InputError(f"this picture has the format {self.format!r}",
                             "give it a name that says so, or draw it in the other format",
                             str(path))
        save(path, self.content.encode())

    def __repr__(self) -> str:
        return "\n".join([f"<splinecert.Picture of {', '.join(self.shown) or 'the mesh'}>",
                          *self.notes])

    def _repr_svg_(self) -> str | None:
        return self.content if self.format == "svg" else None

    def _repr_html_(self) -> str | None:
        if self.format != "html":
            return None
        page = self.content.replace("&", "&amp;").replace('"', "&quot;")
        return f'<iframe srcdoc="{page}" style="width: 100%; height: 44em; border: 0"></iframe>'


def picture_format_of(path: Path) -> str | None:
    """None if the name does not tell."""
    ending = str(path).lower().rpartition(".")[2]
    if ending in ("png", "pdf", "eps", "jpg"):
        raise InputError("pictures are written only as SVG, TikZ and HTML",
                         "let the name end in .svg, .tex or .html", str(path))
    return {"svg": "svg", "tex": "tikz", "tikz": "tikz", "html": "html"}.get(ending)
