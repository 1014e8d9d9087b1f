"""Hierarchies as Nutils and pyiga hold them. Neither is imported: only their fields are read.

Cells and functions are passed by their indices, so no domain is rounded.
"""
import itertools
import math
from collections.abc import Iterable, Sequence
from typing import Any

from ._values import choice, whole
from .bases import Basis
from .errors import InputError
from .inputs import Hierarchy
from .splines import BSpline

Cells = set[tuple[int, ...]]


def from_pyiga(space: Any) -> Hierarchy:
    """Returns the input for a pyiga `HSpace`, with the HB- or THB-splines that it holds.

    pyiga lists its directions as (z, y, x). They are reversed, so that direction 0 is x, and the
    functions have pyiga's numbers. The condition `as_listed` says whether its active functions are
    the construction's.
    """
    _require_fields(space, "a pyiga HSpace", "knotvectors", "numlevels", "deactivated_cells",
                    "active_functions", "truncate")
    vectors = space.knotvectors(0)[::-1]

    def listed(indices: Iterable[Sequence[int]]) -> list[tuple[int, ...]]:
        return [index[::-1] for index in sorted(tuple(own) for own in indices)]

    refined = [listed(space.deactivated_cells(level)) for level in range(space.numlevels)]
    return Hierarchy({
        "kind": "hierarchical",
        "degree": [int(vector.p) for vector in vectors],
        "knots": [[float(knot) for knot in vector.kv] for vector in vectors],
        "levels": [{"refine": cells} for cells in itertools.takewhile(len, refined)],
        "active": [listed(space.active_functions(level)) for level in range(space.numlevels)],
    }, "thb" if space.truncate else "hb")


def from_nutils(topology: Any, btype: str = "th-spline", *, degree: int | Sequence[int],
                knotvalues: Any = None, knotmultiplicities: Any = None,
                continuity: int | Sequence[int] = -1,
                periodic: Iterable[int] | None = None) -> Hierarchy:
    """Returns the input for `topology.basis(btype, degree=...)`, given the same arguments.

    The topology is a structured one of Nutils, or what `refined_by` makes of it. `btype` is
    "th-spline", "h-spline", "th-std" or "h-std". As in Nutils, the knots are 0, 1, 2, ... unless
    `knotvalues` are given, whatever the geometry is. The directions keep their order, so the
    functions have other numbers than in Nutils; `nutils_order` translates them.
    """
    names = ("th-spline", "h-spline", "th-std", "h-std", "spline", "std")
    choice(btype, names, "btype")
    base, active = _nutils_levels(topology)
    if btype in names[4:] and any(active[1:]):
        raise InputError(f"{btype!r} is no basis of a refined topology",
                         f"give 'th-{btype}' or 'h-{btype}'", path="btype")
    shape = tuple(base.shape)
    degrees = [whole(p, "degree") for p in _each_direction(degree, len(shape), "degree")]
    smoothness = _each_direction(0 if btype.endswith("std") else continuity, len(shape),
                                 "continuity")
    repeats = [p - (whole(c, "continuity", -p - 1, p - 1) + (p if c < 0 else 0))
               for p, c in zip(degrees, smoothness)]
    wraps = set(base.periodic if periodic is None else periodic)
    values = _each_direction(knotvalues, len(shape), "knotvalues", depth=1)
    counts = _each_direction(knotmultiplicities, len(shape), "knotmultiplicities", depth=1)
    knots = [_nutils_knots(shape[k], degrees[k], values[k], counts[k], repeats[k], k in wraps)
             for k in range(len(shape))]
    fields = {"kind": "hierarchical", "degree": degrees, "knots": knots,
              "levels": [{"refine": sorted(cells), "multiplicity": repeats}
                         for cells in _refined_cells(shape, active)]}
    if wraps:
        fields["periodic"] = [k in wraps for k in range(len(shape))]
    return Hierarchy(fields, "hb" if btype.startswith("h-") else "thb")


def nutils_order(basis: Basis) -> list[int]:
    """Returns, for each degree of freedom of Nutils, the number of that function here.

    So `basis.evaluate(points)[:, nutils_order(basis)]` has the columns in the order of Nutils. The
    basis is that of an input of `from_nutils`, neither trimmed nor clamped.
    """
    def key(number: int) -> tuple[Any, ...]:
        function = basis.function(number)
        if not isinstance(function.mother, BSpline):
            raise InputError("these functions are not those of a hierarchy",
                             "give the basis of an input of from_nutils")
        return function.level, function.mother.knots

    return sorted(range(len(basis)), key=key)


def _require_fields(given: Any, what: str, *names: str) -> None:
    for name in names:
        if not hasattr(given, name):
            raise InputError(f"this {type(given).__name__} has no {name!r}", f"give {what}")


def _each_direction(given: Any, directions: int, name: str, depth: int = 0) -> list[Any]:
    """`depth` is 1 where one direction's value is a list."""
    is_list = hasattr(given, "__len__")
    if not is_list or (depth and not any(own is None or hasattr(own, "__len__") for own in given)):
        return [given] * directions
    if len(given) != directions:
        raise InputError(f"this has {len(given)} entries, and the topology {directions} directions",
                         "give one for each, or one for all", path=name)
    return list(given)


def _nutils_levels(topology: Any) -> tuple[Any, list[list[int]]]:
    """The structured topology, and by level the flat indices of the active cells."""
    active = None
    while hasattr(topology, "basetopo"):
        if hasattr(topology, "_indices_per_level"):
            active = [[int(index) for index in level] for level in topology._indices_per_level]
        elif not hasattr(topology, "vgroups"):  # Groups only name parts of it.
            raise InputError(f"a {type(topology).__name__} need not fill its box",
                             "give the whole topology, and the part that is kept as 'trim'")
        topology = topology.basetopo
    _require_fields(topology, "a structured topology of Nutils, or one that is refined from it",
                    "shape", "periodic")
    return topology, active or [list(range(math.prod(topology.shape)))]


def _refined_cells(shape: Sequence[int], active: Sequence[Sequence[int]]) -> list[Cells]:
    """By level, the parents of the cells that the next one has."""
    def unravelled(index: int, level: int) -> tuple[int, ...]:
        cell = []
        for size in reversed(shape):
            index, own = divmod(index, size << level)
            cell.append(own)
        return tuple(reversed(cell))

    refined: list[Cells] = [set()]
    for level in reversed(range(len(active))):
        cells = refined[0] | {unravelled(index, level) for index in active[level]}
        refined.insert(0, {tuple(i // 2 for i in cell) for cell in cells})
        if len(cells) != (len(refined[0]) << len(shape) if level else math.prod(shape)):
            raise InputError(f"the cells of level {level} leave a gap",
                             "give the whole topology, and the part that is kept as 'trim'")
    return list(itertools.takewhile(len, refined[1:]))


def _nutils_knots(spans: int, degree: int, values: Any, counts: Any, repeats: int,
                  wraps: bool) -> list[Any]:
    """Nutils halves the spans of lists that are too short."""
    breaks = list(range(spans + 1) if values is None else values)
    while 1 < len(breaks) <= spans:
        breaks = [knot for low, high in itertools.pairwise(breaks)
                  for knot in (low, (low + high) / 2)] + breaks[-1:]
    times = [repeats] * (spans + 1) if counts is None else [
        whole(count, "knotmultiplicities", 1, degree + 1) for count in counts]
    while 1 < len(times) <= spans:
        times = [own for count in times for own in (count, repeats)][:-1]
    if len(breaks) != spans + 1 or len(times) != spans + 1:
        raise InputError(f"these do not fit the {spans} cells of their direction",
                         f"give {spans + 1} of them",
                         path="knotvalues" if len(breaks) != spans + 1 else "knotmultiplicities")
    if not wraps:
        times[0] = times[-1] = degree + 1
    return [knot for knot, count in zip(breaks, times) for _ in range(count)]
