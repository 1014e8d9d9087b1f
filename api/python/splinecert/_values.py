"""Checks and converts what callers give."""
import contextlib
import operator
import os
import time
from collections.abc import Callable, Iterable, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any

from . import _native
from .errors import InputError

Path = str | os.PathLike[str]
Names = str | Iterable[str] | None
Limits = Mapping[str, float] | None
OnProgress = Callable[[float, list[str]], object] | None
Settings = tuple[dict[str, int], float | None, int, OnProgress]


def plain(value: Any) -> object:
    """In the types of JSON, or as a Fraction; None if it has no such form."""
    if isinstance(value, Decimal):
        return str(value)
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, Sequence) and not isinstance(value, (bytes, bytearray)):
        return list(value)
    if hasattr(value, "to_dict"):
        described = value.to_dict()
        return described if isinstance(described, dict) else None
    if hasattr(value, "tolist"):
        listed = value.tolist()
        if isinstance(listed, (list, int, float, str, Fraction)):
            return listed
        if hasattr(listed, "as_integer_ratio"):  # A long double.
            return Fraction(*listed.as_integer_ratio())
    return None


def number_text(value: object, path: str) -> str:
    """As a flag takes it."""
    return _native.json_text(value, path).decode().strip('"')


def fraction(text: str) -> Fraction:
    """Of the program's spelling. Decimal reads more digits than `int` does."""
    top, _, bottom = text.partition("/")
    if len(text) < 600:
        return Fraction(int(top), int(bottom or 1))
    return Fraction(int(Decimal(top)), int(Decimal(bottom or 1)))


def whole(value: Any, path: str, least: int = 0, most: int = 2**31 - 1) -> int:
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    with contextlib.suppress(TypeError):
        if least <= operator.index(value) <= most:
            return operator.index(value)
    raise InputError(f"{value!r} is not allowed here",
                     f"give a whole number from {least} to {most}", path=path)


def whole_or_none(value: object, path: str) -> int | None:
    return None if value is None else whole(value, path)


def word(value: object, path: str) -> str:
    """Empty for None."""
    if value is not None and not isinstance(value, str):
        raise InputError(f"{value!r} is no name", "give a string", path=path)
    return (value or "").encode(errors="replace").decode()


def words(value: Names, path: str) -> list[str]:
    """Of a list, or of one string with commas."""
    if isinstance(value, str):
        value = value.split(",") if value else []
    if not isinstance(value, Iterable):
        return [] if value is None else [word(value, path)]
    return [word(own, path) for own in value]


def choice(value: str, choices: Sequence[str], path: str) -> int:
    if value not in choices:
        raise InputError(f"{value!r} is not allowed here", f"use one of: {', '.join(choices)}",
                         path=path)
    return choices.index(value)


def settings(limit: Limits = None, time_limit: float | None = None, threads: int | None = None,
             progress: OnProgress = None) -> Settings:
    if limit is not None and not isinstance(limit, Mapping):
        raise InputError(f"{limit!r} names no limits", 'give a dict such as {"cells": 2e7}',
                         path="limit")
    if time_limit is not None and not (isinstance(time_limit, (int, float)) and time_limit > 0):
        raise InputError(f"{time_limit!r} is no positive number", "give it in seconds",
                         path="time_limit")
    if progress is not None and not callable(progress):
        raise InputError(f"{progress!r} cannot be called",
                         "give a function of the seconds and the activities", path="progress")
    limits = {word(name, "limit"): whole(value, f"limit[{name!r}]", most=2**62)
              for name, value in (limit or {}).items()}
    # A command may read and then work, and its time is for both.
    deadline = None if time_limit is None else time.monotonic() + time_limit
    return (limits, deadline, 0 if threads is None else whole(threads, "threads", 1, 1024),
            progress)


def file_name(path: Path) -> bytes:
    if not isinstance(path, (str, bytes, os.PathLike)):
        raise InputError(f"{path!r} is no path", "give the name of a file")
    name = os.fsencode(path)
    if b"\0" in name:
        raise InputError("this name holds a null character", "give the name of a file")
    return name


def writable(path: Path) -> bytes:
    """The file that it leads to. Raises what `save` would, as far as that can be foreseen."""
    target = os.path.realpath(file_name(path))
    if os.path.isdir(target):
        raise InputError("this is a folder", "name a file within it", os.fspath(path))
    if not os.path.isdir(os.path.dirname(target)):
        raise InputError("its folder does not exist", "create the folder", os.fspath(path))
    return target


def save(path: Path, content: bytes) -> None:
    """Writes all of it or nothing. A link keeps pointing at the file."""
    target = writable(path)
    if os.path.exists(target) and not os.path.isfile(target):
        with open(target, "wb") as stream:
            stream.write(content)
        return
    draft = os.path.join(os.path.dirname(target), f".{os.urandom(8).hex()}.draft".encode())
    try:
        with open(draft, "xb") as file:
            file.write(content)
        if os.path.exists(target):
            os.chmod(draft, os.stat(target).st_mode)
        os.replace(draft, target)
    except OSError as error:
        raise InputError(f"cannot be written: {error.strerror}",
                         "name a file in a folder of yours that has room",
                         os.fspath(path)) from None
    finally:
        if os.path.exists(draft):
            os.remove(draft)
