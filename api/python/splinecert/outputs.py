"""Meshes in the format that a file's name says."""
import gzip
from collections.abc import Sequence
from dataclasses import dataclass

from . import _native
from ._values import Path, Settings, save, word
from .errors import InputError
from .inputs import Input

JSON = 0
_ENDINGS = {"lr": 1, "g2": 2, "xml": 3}


def format_of(path: Path | None) -> int:
    """As `MeshFormat` numbers them. It is JSON unless the name is another program's."""
    ending = str(path).lower().removesuffix(".gz").rpartition(".")[2]
    if ending in ("xinp", "h5", "hdf5"):
        raise InputError("this format can only be read",
                         "let the name end in .lr, .g2, .xml or .json", str(path))
    return _ENDINGS.get(ending, JSON)


def save_as_named(path: Path, content: bytes) -> None:
    save(path, gzip.compress(content, mtime=0) if str(path).lower().endswith(".gz") else content)


@dataclass(frozen=True, repr=False)
class Conversion:
    """`content` is what was written, and `notes` say what was changed or left out."""

    text: str
    notes: tuple[str, ...]
    content: bytes

    def __repr__(self) -> str:
        return self.text.rstrip("\n")


def write(objects: Sequence[Input], path: Path, construction: str | None,
          how: Settings) -> Conversion:
    done = Conversion(*_native.convert(
        [own._handle(how) for own in objects],
        word(construction or objects[0].construction, "construction"), format_of(path), how))
    save_as_named(path, done.content)
    return done
