"""What `check` and `compare` find."""
import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any, overload

from . import _native
from ._values import fraction
from .splines import Json, Multiple, combination_of
from .witnesses import Witness, _witness_of


class Printable:
    """Prints as the command does, also in a notebook."""

    _text: str

    def __str__(self) -> str:
        return self._text.rstrip("\n")

    def __repr__(self) -> str:
        return str(self)

    def _repr_html_(self) -> str:
        return f"<pre>{str(self).replace('&', '&amp;').replace('<', '&lt;')}</pre>"


class Result(Printable):
    """`notes` say what was changed, dropped or not examined. Read them before relying on it."""

    def __init__(self, line: str, text: str | None = None) -> None:
        self._line = line
        if text is not None:
            self._text = text
        self._json = self.to_dict()
        self.notes: tuple[str, ...] = tuple(self._json.get("notes", ()))

    def to_dict(self) -> dict[str, Any]:
        """What the command prints under `--json`."""
        return dict(json.loads(self._line))


@dataclass(frozen=True)
class Verdict:
    """`holds` is True, False, or None for undecided. As a condition, only True counts.

    `explanation` is the method, or the reason if it is undecided. A "no" has a `witness`, whose
    place lies in the patch `patch` if there are several.
    """

    holds: bool | None
    explanation: str
    witness: Witness | None = None
    patch: int | None = None

    def __bool__(self) -> bool:
        return self.holds is True


@dataclass(frozen=True)
class Sparsity:
    """What a construction costs a solver. The condition numbers are estimates, or None."""

    most_on_a_cell: int
    mean_on_a_cell: Fraction
    mass_nonzeros: int
    mass_condition: float | None
    stiffness_condition: float | None


class Report(Result):
    """What a check found. `report[name]` is the Verdict on a property or a condition.

    `holds` says whether all that was required holds, as the program's exit status does, and is
    what counts in an `if`. The other attributes are the report's keys, and None where it has none.
    """

    def __init__(self, native: _native.Report) -> None:
        super().__init__(native.json())
        own = self._json
        self._native = native
        self.holds = native.answer()
        self.construction: str = own["construction"]
        self.reason: str | None = own.get("reason")
        self.functions: int | None = own["functions"]
        self.cells: int | None = own.get("cells")
        self.rank: int | None = own.get("rank")
        self.space_dimension: int | None = own.get("space_dimension")
        self.dropped: int | None = own.get("dropped")
        self.patch_functions: int | None = own.get("patch_functions")
        self.continuous_dimension: int | None = own.get("continuous_dimension")
        self.admissibility_class: int | None = own.get("admissibility_class")
        self.continuities: list[int] | None = own.get("continuities")
        self.trace: list[Json] | None = own.get("trace")

    @cached_property
    def _text(self) -> str:  # type: ignore
        return self._native.text()

    @cached_property
    def _kinds(self) -> dict[str, int]:
        return {name: self._native.kind_of_witness(name) for name in self}

    def __getstate__(self) -> dict[str, Any]:
        """For other processes, with what it would have asked the library."""
        return {**vars(self), "_text": self._text, "_kinds": self._kinds, "_native": None}

    @property
    def is_basis(self) -> bool | None:
        """Whether the functions are independent and complete; None if that is not known."""
        answers = [self._json["properties"].get(name, {}).get("holds")
                   for name in ("independent", "complete", "conforming")]
        return False if False in answers else None if None in answers[:2] else True

    @cached_property
    def relations(self) -> tuple[tuple[Multiple, ...], ...] | None:
        """A basis of the combinations that are zero, shortest first. None without a rank."""
        found = self._json.get("relations")
        return None if found is None else tuple(map(combination_of, found))

    @property
    def sparsity(self) -> Sparsity | None:
        """Only in a comparison."""
        own = self._json.get("sparsity")
        return None if own is None else Sparsity(
            own["most_on_a_cell"], fraction(own["mean_on_a_cell"]), own["mass_nonzeros"],
            own["approximate_mass_condition"], own["approximate_stiffness_condition"])

    def __getitem__(self, name: str) -> Verdict:
        """Undecided if it was not examined. Raises KeyError for a name that does not exist."""
        own = self._json["properties"].get(name) or self._json["conditions"].get(name)
        if own is None:
            if name not in _native.verdict_names():
                raise KeyError(f"{name!r} is no property and no condition; this report has "
                               + ", ".join(self))
            return Verdict(None, self.reason
                           or "it was not asked for, or does not apply to these functions")
        witness = own.get("witness")
        return Verdict(own["holds"], own.get("method", own.get("reason")),
                       witness and _witness_of(self._kinds[name], witness),
                       witness and witness.get("in_patch"))

    def __iter__(self) -> Iterator[str]:
        """The names that have a verdict, the properties first."""
        return iter([*self._json["properties"], *self._json["conditions"]])

    def __bool__(self) -> bool:
        return self.holds is True


class Comparison(Printable, Sequence[Report]):
    """A Report for each construction, by its position or its name. It prints as the table."""

    def __init__(self, columns: Sequence[Report], table: str) -> None:
        self._columns = tuple(columns)
        self._text = table
        self.constructions = tuple(column.construction for column in columns)

    @overload
    def __getitem__(self, key: int | str) -> Report:
        ...

    @overload
    def __getitem__(self, key: slice) -> Sequence[Report]:
        ...

    def __getitem__(self, key: int | str | slice) -> Report | Sequence[Report]:
        if isinstance(key, str):
            return dict(zip(self.constructions, self._columns))[key]
        return self._columns[key]

    def __len__(self) -> int:
        return len(self._columns)
