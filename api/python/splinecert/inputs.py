"""What is checked: files, dicts, and the objects that are read from them."""
import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, cast

from . import _native
from ._values import (Limits, OnProgress, Path, Settings, file_name, settings, whole,
                      whole_or_none)
from .errors import InputError

Trim = Path | Sequence[Any] | Mapping[str, Any] | None
Vanish = str | Sequence[Sequence[int | str]] | None


class Hierarchy(dict[str, Any]):
    """A JSON input from an adapter, which also knows the `construction` that its solver uses."""

    def __init__(self, fields: Mapping[str, Any], construction: str) -> None:
        super().__init__(fields)
        self.construction = construction

    def copy(self) -> "Hierarchy":
        return Hierarchy(self, self.construction)

    def __or__(self, other: Any) -> Any:
        return Hierarchy({**self, **other}, self.construction)


@dataclass(frozen=True)
class Reading:
    """The flags that say how to read."""

    snap: bool = False
    glue: bool = False
    trim: Trim = None
    vanish: Vanish = None

    def is_plain(self) -> bool:
        return not self.snap and not self.glue and self.trim is None and self.vanish is None

    def after(self, earlier: "Reading") -> "Reading":
        return Reading(self.snap or earlier.snap, self.glue or earlier.glue,
                       earlier.trim if self.trim is None else self.trim,
                       earlier.vanish if self.vanish is None else self.vanish)

    def flags(self) -> tuple[bool, bool, bytes, bytes]:
        trim, vanish = self.trim, self.vanish
        if isinstance(trim, (str, os.PathLike)):
            shapes = file_name(trim)
        else:
            shapes = b"" if trim is None else _native.json_text(trim, "trim")
        try:
            sides = vanish if isinstance(vanish, str) else ",".join(
                side if isinstance(side, str) else ":".join(map(str, side))
                for side in vanish or ())
        except TypeError:
            raise InputError(f"{vanish!r} names no sides",
                             'give "all", or sides such as [(0, "low"), (1, "high")]',
                             path="vanish") from None
        return bool(self.snap), bool(self.glue), shapes, sides.encode(errors="replace")


@dataclass(frozen=True)
class _Origin:
    """What to read again, if further flags are given."""

    path: bytes = b""
    text: bytes = b""
    number: int | None = None
    reading: Reading = Reading()

    def read(self, how: Settings) -> _native.Input:
        flags = self.reading.flags()
        if not self.text:
            return _native.read_one(self.path, self.number, flags, how)
        objects = _native.read_text(self.text, flags, how)
        if self.number is None and len(objects) > 1:
            raise InputError(f"this input holds {len(objects)} objects", "choose one with 'object'")
        return objects[whole(self.number or 0, "object", most=len(objects) - 1)]


class Input:
    """One thing to check, as `read`, `refine` and `repair` give it. It never changes.

    `construction` is the one that is used if none is named, or None for the input's default.
    """

    def __init__(self, origin: _Origin, native: _native.Input | None = None,
                 construction: str | None = None) -> None:
        self._origin = origin
        self._read = native
        self.construction = construction

    @property
    def title(self) -> str:
        """As the file gives it. It may be empty."""
        return self._handle(settings()).title()

    @property
    def constructions(self) -> tuple[str, ...]:
        """The names of those that apply, the default first."""
        return tuple(self._handle(settings()).constructions())

    def __repr__(self) -> str:
        name = repr(os.fsdecode(self._origin.path)) if self._origin.path else "in memory"
        number = f", object {self._origin.number}" if self._origin.number else ""
        return f"<splinecert.Input {name}{number}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return Input, (self._origin, None, self.construction)

    def _handle(self, how: Settings) -> _native.Input:
        if self._read is None:
            self._read = self._origin.read(how)
        return self._read


Source = Path | bytes | Mapping[str, Any] | Input | Sequence[Input]


def input_of_text(text: str, native: _native.Input | None = None,
                  construction: str | None = None) -> Input:
    return Input(_Origin(text=text.encode()), native, construction)


def _unread(source: Source) -> Input:
    if isinstance(source, Input):
        return source
    if isinstance(source, (str, os.PathLike)):
        return Input(_Origin(path=file_name(source)))
    if isinstance(source, bytes):
        return Input(_Origin(text=source or b" "))
    if isinstance(source, Mapping):
        return Input(_Origin(text=_native.json_text(source, "")), None,
                     source.construction if isinstance(source, Hierarchy) else None)
    if isinstance(source, Sequence) and source and all(isinstance(own, Input) for own in source):
        if len(source) == 1:
            return cast(Input, source[0])
        raise InputError(f"these are {len(source)} objects", "give one of them at a time")
    raise InputError(
        f"an object of the type {type(source).__name__} is no input",
        "give a path, a dict as in the JSON input, or what read, from_nutils or from_pyiga returns")


def one_input(source: Source, number: int | None, reading: Reading) -> Input:
    """It is read when it is first used."""
    given = _unread(source)
    origin = given._origin
    if reading.is_plain() and number in (None, origin.number):
        return given
    if reading.glue and not origin.reading.glue:
        origin = replace(origin, number=None)  # Gluing numbers the objects anew.
    number = origin.number if number is None else whole_or_none(number, "object")
    return Input(replace(origin, number=number, reading=reading.after(origin.reading)), None,
                 given.construction)


def read(source: Path | bytes | Mapping[str, Any], *, snap: bool = False, glue: bool = False,
         trim: Trim = None, vanish: Vanish = None, limit: Limits = None,
         time_limit: float | None = None, progress: OnProgress = None) -> list[Input]:
    """Returns each patch or basis of a file, at least one, in any format that the program reads.

    `source` is a path, the bytes of a file, or a dict as in the JSON input, which may hold NumPy
    arrays and Fractions. A float stands for the decimal that it prints as, so 0.1 is 1/10.

    `snap` takes rounded knots for the simplest fractions, and `glue` joins the patches of a G+Smo
    file. `trim` lists the boxes and polygons that are kept. `vanish` is "all", or lists clamped
    sides such as (0, "low"). `check` explains the other arguments.
    """
    given = one_input(source, None, Reading(snap, glue, trim, vanish))
    origin = given._origin
    how = settings(limit, time_limit, None, progress)
    objects = (_native.read_text(origin.text, origin.reading.flags(), how) if origin.text
               else _native.read_file(origin.path, origin.reading.flags(), how))
    return [Input(replace(origin, number=number), own, given.construction)
            for number, own in enumerate(objects)]
