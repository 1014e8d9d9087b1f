"""A function for each command. Their keyword arguments are named as its flags are."""
import os
from collections.abc import Mapping, Sequence
from typing import Any, Literal, overload

from . import _native
from ._values import (Limits, Names, OnProgress, Path, choice, number_text, settings, whole,
                      whole_or_none, word, words, writable)
from .bases import Basis
from .errors import InputError
from .inputs import Input, Reading, Source, Trim, Vanish, one_input, read
from .outputs import Conversion, format_of, save_as_named, write
from .reports import Comparison, Report
from .results import (Certificate, Complex, Dimension, Mending, Picture, Refinement, Repair,
                      Verification, picture_format_of)

_METHODS = ("auto", "rank")


def _construction(name: str | None, given: Input) -> str:
    return word(name or given.construction, "construction")


def check(source: Source, *, construction: str | None = None, only: Names = None,
          require: Names = None, method: str = "auto", trace: bool = False,
          contains: Source | None = None, contains_construction: str | None = None,
          object: int | None = None, snap: bool = False, glue: bool = False, trim: Trim = None,
          vanish: Vanish = None, limit: Limits = None, time_limit: float | None = None,
          threads: int | None = None, progress: OnProgress = None) -> Report:
    """Decides whether the functions are independent and span their space, and more.

    `source` is a path, a dict as in the JSON input, or an object of `read`, which explains `snap`,
    `glue`, `trim` and `vanish`. `object` chooses from a file that holds several.

    `construction` names the functions to build, such as "hb". `only` lists the properties and
    conditions to decide, and `require` those that set `report.holds`. `method="rank"` uses no
    theorem as a shortcut, and `trace` gives the figures after each split of an LR mesh.

    `limit` raises limits, as in {"cells": 2e7}. After `time_limit` seconds the rest is undecided,
    while the other commands raise LimitError. `threads` is by default one a core.
    `progress(seconds, activities)` is called four times a second, and ends the call if it raises.
    """
    given = one_input(source, object, Reading(snap, glue, trim, vanish))
    how = settings(limit, time_limit, threads, progress)
    other = None if contains is None else one_input(contains, None,
                                                    Reading(snap, glue, trim, vanish))
    return Report(given._handle(how).check(
        _construction(construction, given), words(only, "only"), words(require, "require"),
        choice(method, _METHODS, "method"), bool(trace), other._handle(how) if other else None,
        _construction(contains_construction, other) if other else "", how))


def contains(source: Source, other: Source, *, other_construction: str | None = None,
             **options: Any) -> Report:
    """Decides whether the span holds every function of `other`. It takes the options of `check`.

    The answer is `report.holds`, and `report["contains"]` names a function that is missing.
    """
    options.setdefault("only", ["contains"])
    return check(source, contains=other, contains_construction=other_construction, **options)


def dimension(source: Source, *, generic: bool = False, object: int | None = None,
              snap: bool = False, glue: bool = False, trim: Trim = None, vanish: Vanish = None,
              limit: Limits = None, time_limit: float | None = None, threads: int | None = None,
              progress: OnProgress = None) -> Dimension:
    """Finds the dimension of the splines on a mesh, and with `generic` that for almost all knots.

    `check` explains the other arguments.
    """
    given = one_input(source, object, Reading(snap, glue, trim, vanish))
    how = settings(limit, time_limit, threads, progress)
    return Dimension(*given._handle(how).dimension(bool(generic), how))


def complex(source: Source, *, method: str = "auto", object: int | None = None, snap: bool = False,
            vanish: Vanish = None, limit: Limits = None, time_limit: float | None = None,
            threads: int | None = None, progress: OnProgress = None) -> Complex:
    """Decides whether the de Rham complex of a hierarchy or an LR mesh is exact.

    `vanish` names the sides with zero tangential traces. `check` explains the other arguments.
    """
    given = one_input(source, object, Reading(snap, vanish=vanish))
    how = settings(limit, time_limit, threads, progress)
    return Complex(*given._handle(how).complex(choice(method, _METHODS, "method"), how))


def compare(source: Source, *, method: str = "auto", all: bool = False,
            condition_numbers: bool = False, format: str = "text", object: int | None = None,
            snap: bool = False, glue: bool = False, trim: Trim = None, vanish: Vanish = None,
            limit: Limits = None, time_limit: float | None = None, threads: int | None = None,
            progress: OnProgress = None) -> Comparison:
    """Checks each construction that applies, and with `all` also the simplified ones.

    `condition_numbers` estimates them on a large mesh too. The result prints as a table in the
    `format` "text", "csv", "markdown" or "latex". `check` explains the other arguments.
    """
    given = one_input(source, object, Reading(snap, glue, trim, vanish))
    how = settings(limit, time_limit, threads, progress)
    columns, table = given._handle(how).compare(
        choice(method, _METHODS, "method"), bool(all), bool(condition_numbers),
        choice(format, ("text", "csv", "markdown", "latex"), "format"), how)
    return Comparison([Report(column) for column in columns], table)


def certify(source: Source, *, construction: str | None = None, output: Path | None = None,
            object: int | None = None, snap: bool = False, glue: bool = False, trim: Trim = None,
            vanish: Vanish = None, limit: Limits = None, time_limit: float | None = None,
            threads: int | None = None, progress: OnProgress = None) -> Certificate:
    """Makes a proof that `verify` can check, of a basis or a fault, and saves it as `output`.

    `check` explains the other arguments.
    """
    given = one_input(source, object, Reading(snap, glue, trim, vanish))
    how = settings(limit, time_limit, threads, progress)
    _require_other_file(output, given)
    result = Certificate(*given._handle(how).certify(_construction(construction, given), how))
    if output is not None:
        result.save(output)
    return result


def verify(certificate: Certificate | Path | bytes | Mapping[str, Any], input: Source | None = None,
           *, construction: str | None = None, object: int | None = None, snap: bool = False,
           glue: bool = False, trim: Trim = None, vanish: Vanish = None, limit: Limits = None,
           time_limit: float | None = None, threads: int | None = None,
           progress: OnProgress = None) -> Verification:
    """Checks a certificate again, with code that shares nothing with the rest.

    It is a result of `certify`, a path, or a file's content. With `input`, it must also be about
    that, which `construction` and the reading flags then refer to. A wrong one raises nothing.
    """
    reading = Reading(snap, glue, trim, vanish)
    how = settings(limit, time_limit, threads, progress)
    content = _content_of(certificate)
    if input is None:
        if construction or object is not None or not reading.is_plain():
            raise InputError("these arguments say how to read an input",
                             "give 'input', or leave them out")
        return Verification(_native.verify(content, None, "", how))
    given = one_input(input, object, reading)
    return Verification(_native.verify(content, given._handle(how),
                                       _construction(construction, given), how))


@overload
def repair(source: Source, *, by: Literal["functions"] = ..., **options: Any) -> Repair: ...


@overload
def repair(source: Source, *, by: Literal["refinement"], **options: Any) -> Mending: ...


def repair(source: Source, *, by: str = "functions",  # type: ignore[misc]
           require: Names = None, construction: str | None = None, drop_only: bool = False,
           output: Path | None = None, object: int | None = None, snap: bool = False,
           glue: bool = False, trim: Trim = None, vanish: Vanish = None, limit: Limits = None,
           time_limit: float | None = None, threads: int | None = None,
           progress: OnProgress = None) -> Repair | Mending:
    """Drops and adds functions until they are a basis. With `drop_only`, the span stays as it is.

    `by="refinement"` refines the mesh instead, until its own functions are a basis, or have what
    `require` lists. `output` is in the format that its name says, and is not written if no
    refinement helps. `check` explains the other arguments.
    """
    given = one_input(source, object, Reading(snap, glue, trim, vanish))
    how = settings(limit, time_limit, threads, progress)
    _require_other_file(output, given)
    refines = choice(by, ("functions", "refinement"), "by") == 1
    if drop_only if refines else require:
        raise InputError("'drop_only' keeps the mesh, and 'require' is about a finer one",
                         'give by="refinement" with the second alone', path="by")
    name, format = _construction(construction, given), format_of(output)
    if refines:
        texts, native, file = given._handle(how).mend(name, words(require, "require"), format, how)
        if output is not None and file:
            save_as_named(output, file)
        return Mending(*texts, native, given)
    result = Repair(*given._handle(how).repair(name, bool(drop_only), format, how), format)
    if output is not None:
        result.save(output)
    return result


def refine(source: Source, mark: Any = None, *, cells: Any = None, points: Any = None,
           steps: int = 1, strategy: str | None = None, construction: str | None = None,
           keep: str | None = None, multiplicity: int | None = None, extension: int | None = None,
           admissible: int | None = None, aspect: int | None = None,
           direction: Names | Sequence[int] = None, seed: int = 0, check: bool = True,
           output: Path | None = None, object: int | None = None, snap: bool = False,
           glue: bool = False, trim: Trim = None, vanish: Vanish = None, limit: Limits = None,
           time_limit: float | None = None, threads: int | None = None,
           progress: OnProgress = None) -> Refinement:
    """Marks cells and refines there, `steps` times, with a verdict on each unless `check` is off.

    `mark` is one box, line or point, or a text such as "diagonal" or "random:0.1". In its place,
    `cells` lists boxes and `points` lists points. The start stays as it is, so a step is taken back
    by not using `result.input`. The page `refine.md` of the manual explains the strategies and
    their arguments, and `check` the others.
    """
    given = one_input(source, object, Reading(snap, glue, trim, vanish))
    how = settings(limit, time_limit, threads, progress)
    _require_other_file(output, given)
    numbers = dict(multiplicity=multiplicity, extension=extension, admissible=admissible,
                   aspect=aspect)
    texts, native, file = given._handle(how).refine(
        [_marks(mark=mark, cells=cells, points=points), word(strategy, "strategy"),
         _construction(construction, given), word(keep, "keep")],
        [whole_or_none(value, name) for name, value in numbers.items()], whole(steps, "steps"),
        _directions(direction), whole(seed, "seed", most=2**64 - 1), bool(check),
        format_of(output), how)
    if output is not None:
        save_as_named(output, file)
    return Refinement(*texts, native)


def convert(source: Source, output: Path, *, construction: str | None = None,
            object: int | None = None, snap: bool = False, glue: bool = False, trim: Trim = None,
            vanish: Vanish = None, limit: Limits = None, time_limit: float | None = None,
            threads: int | None = None, progress: OnProgress = None) -> Conversion:
    """Writes a mesh as .lr, .g2, .xml or .json, as `output` ends, with the geometry of its file.

    `source` may also list all objects of a file, each as it was read or refined since. `check`
    explains the other arguments.
    """
    how = settings(limit, time_limit, threads, progress)
    if isinstance(source, (list, tuple)) and source:
        objects = [one_input(own, object, Reading(snap, glue, trim, vanish)) for own in source]
    elif isinstance(source, (str, bytes, os.PathLike)) and object is None and format_of(output):
        objects = read(source, snap=snap, glue=glue, trim=trim, vanish=vanish, limit=limit,
                       time_limit=time_limit, progress=progress)
    else:
        objects = [one_input(source, object, Reading(snap, glue, trim, vanish))]
    _require_other_file(output, objects[0])
    return write(objects, output, construction, how)


def plot(source: Source, output: Path | None = None, *, format: str | None = None,
         construction: str | None = None, show: Names = None,
         slice: Names | Mapping[str, Any] = None, window: Sequence[Any] | None = None,
         width: int | None = None, heading: str | None = None, inset: bool = True,
         object: int | None = None, snap: bool = False, glue: bool = False, trim: Trim = None,
         vanish: Vanish = None, limit: Limits = None, time_limit: float | None = None,
         threads: int | None = None, progress: OnProgress = None) -> Picture:
    """Draws the mesh with what a check finds, and saves it as `output`.

    The `format` is "svg", "tikz", or "html" for a page to explore, by default as `output` ends.
    `show` names the findings to mark, `slice` is such as {"z": 0.5}, and `window` is
    (x0, x1, y0, y1). An empty `heading` leaves it out. `check` explains the other arguments.
    """
    given = one_input(source, object, Reading(snap, glue, trim, vanish))
    how = settings(limit, time_limit, threads, progress)
    _require_other_file(output, given)
    format = format or (picture_format_of(output) if output is not None else None) or "svg"
    if isinstance(slice, Mapping):
        slice = [f"{axis}={number_text(value, 'slice')}" for axis, value in slice.items()]
    ends = [] if window is None else number_text(window, "window").translate(
        dict.fromkeys(b'[]"')).split(",")
    if len(ends) % 2:
        raise InputError("this is no rectangle", "give (x0, x1, y0, y1)", path="window")
    result = Picture(format, *given._handle(how).plot(
        choice(format, ("svg", "tikz", "html"), "format"), _construction(construction, given),
        words(show, "show"), words(slice, "slice"), list(zip(ends[::2], ends[1::2])),
        whole_or_none(width, "width"), None if heading is None else word(heading, "heading"),
        bool(inset), how))
    if output is not None:
        result.save(output)
    return result


def basis(source: Source, *, construction: str | None = None, object: int | None = None,
          snap: bool = False, glue: bool = False, trim: Trim = None, vanish: Vanish = None,
          limit: Limits = None, time_limit: float | None = None, threads: int | None = None,
          progress: OnProgress = None) -> Basis:
    """Builds the functions, for their terms, their values and their Bézier extraction.

    `check` explains the arguments, and says whether the functions are a basis.
    """
    given = one_input(source, object, Reading(snap, glue, trim, vanish))
    how = settings(limit, time_limit, threads, progress)
    return Basis(given._handle(how).basis(_construction(construction, given), how))


def _require_other_file(output: Path | None, given: Input) -> None:
    """Before the work, so that none is lost."""
    if output is not None and writable(output) == os.path.realpath(given._origin.path):
        raise InputError("this would replace the input", "give the output another name",
                         os.fspath(output))


def _content_of(certificate: object) -> bytes:
    if isinstance(certificate, Certificate):
        return certificate.content.encode()
    if isinstance(certificate, bytes):
        return certificate
    if isinstance(certificate, str) and certificate.lstrip().startswith("{"):
        return certificate.encode(errors="replace")
    if not isinstance(certificate, (str, os.PathLike)):
        return _native.json_text(certificate, "certificate")
    try:
        with open(certificate, "rb") as file:
            return file.read()
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}", "give a file that 'certify' wrote",
                         os.fspath(certificate)) from None


def _marks(**choices: object) -> bytes:
    """As `--mark` takes them."""
    given = [(name, value) for name, value in choices.items() if value is not None]
    if len(given) != 1:
        raise InputError("several arguments say where to refine" if given
                         else "nothing says where to refine",
                         "give one of 'mark', 'cells' and 'points'")
    name, value = given[0]
    text = os.fsencode(value) if isinstance(value, (str, os.PathLike)) else _native.json_text(
        value, name)
    return text if name == "mark" else f"{name}:".encode() + text


def _directions(given: Any) -> list[int]:
    names = given.split(",") if isinstance(given, str) else given
    listed = names if hasattr(names, "__iter__") else [] if names is None else [names]
    numbers = {**{name: k for k, name in enumerate("xyz")}, **{str(k): k for k in range(8)}}
    return [whole(numbers.get(str(name), name), "direction") for name in listed]
