"""A small LR refinement of the diagonal, since the program writes no `.lr` file from splits."""
import heapq
import itertools
import math
from collections import defaultdict
from collections.abc import Callable, Iterator

Knots = tuple[int, ...]
Function = tuple[Knots, ...]
Cell = tuple[tuple[int, int], ...]
Cut = tuple[Function, int, int]  # across this function's support, in a direction, at a knot


class Patch:
    """LR B-splines on a square or cube, with integer knots that can be halved `steps` times."""

    def __init__(self, directions: int, degree: int, spans: int, steps: int) -> None:
        self.directions = directions
        self.degree = degree
        self.length = spans << steps
        knots = [min(max(i, 0), spans) << steps for i in range(-degree, spans + degree + 1)]
        local = [tuple(knots[i:i + degree + 2]) for i in range(spans + degree)]
        self.weights = dict.fromkeys(itertools.product(local, repeat=directions), 1.0)
        self.supports: dict[Function, list[Cell]] = {
            function: list(itertools.product(*map(spans_of, function)))
            for function in self.weights}

    def refine(self, cuts: list[Cut]) -> None:
        edges: dict[Cell, list[set[int]]] = {}
        for function, k, at in cuts:
            for cell in self.supports[function]:
                if cell[k][0] < at < cell[k][1]:
                    edges.setdefault(cell, [set(side) for side in cell])[k].add(at)
        parts = {cell: list(itertools.product(*(spans_of(tuple(sorted(e))) for e in ends)))
                 for cell, ends in edges.items()}
        changed = [f for f, cells in self.supports.items() if not parts.keys().isdisjoint(cells)]
        for function in changed:
            self.supports[function] = [part for cell in self.supports[function]
                                       for part in parts.get(cell, [cell])]
        # Largest first, so that equal children merge before they are split in their turn.
        queue = sorted((-size(function), function) for function in changed)
        while queue:
            for child in self.split(heapq.heappop(queue)[1]):
                heapq.heappush(queue, (-size(child), child))

    def split(self, function: Function) -> Iterator[Function]:
        """Inserts one knot that crosses the support, if there is any. Yields the new functions."""
        crossing = next(crossings(function, self.supports[function]), None)
        if crossing is None:
            return
        k, at = crossing
        cells, weight = self.supports.pop(function), self.weights.pop(function)
        old = function[k]
        new = tuple(sorted((*old, at)))
        left = 1 if at >= old[-2] else (at - old[0]) / (old[-2] - old[0])
        right = 1 if at <= old[1] else (old[-1] - at) / (old[-1] - old[1])
        for knots, share in ((new[:-1], left), (new[1:], right)):
            child = (*function[:k], knots, *function[k + 1:])
            self.weights[child] = self.weights.get(child, 0) + share * weight
            if child not in self.supports:
                self.supports[child] = [c for c in cells if knots[0] <= c[k][0] < knots[-1]]
                yield child


def spans_of(knots: Knots) -> list[tuple[int, int]]:
    return [(low, high) for low, high in itertools.pairwise(knots) if low < high]


def size(function: Function) -> int:
    return math.prod(knots[-1] - knots[0] for knots in function)


def crossings(function: Function, cells: list[Cell]) -> Iterator[tuple[int, int]]:
    """The cells' edges that the function lacks as knots and that no cell of it straddles."""
    for k, knots in enumerate(function):
        reach = knots[0]
        for low, high in sorted({cell[k] for cell in cells}):
            if low == reach and low not in knots:
                yield k, low
            reach = max(reach, high)


def structured(patch: Patch) -> list[Cut]:
    """Halves the longest spans of each function that has the same knots in all directions."""
    cuts = []
    for function in patch.supports:
        if len(set(function)) == 1:
            spans = spans_of(function[0])
            longest = max(high - low for low, high in spans)
            cuts += [(function, k, low + longest // 2) for k in range(patch.directions)
                     for low, high in spans if high - low == longest]
    return cuts


def min_span(patch: Patch) -> list[Cut]:
    """Halves each cell on a surface's diagonal, by lines just long enough to split a function."""
    marked: dict[Cell, list[Function]] = defaultdict(list)
    for function, cells in patch.supports.items():
        for cell in cells:
            if cell[0][0] == cell[1][0]:
                marked[cell].append(function)
    cuts = []
    for cell, functions in marked.items():
        for k in (0, 1):
            (low, high), (start, end) = cell[k], cell[1 - k]
            if end - start < 2 * (high - low):
                shortest = min((extent(f[1 - k], start), f) for f in functions)[1]
                cuts.append((shortest, k, (low + high) // 2))
    return cuts


def extent(knots: Knots, start: int) -> tuple[int, int]:
    """Orders supports by length, and then by how far from their middle the cell at `start` is."""
    return knots[-1] - knots[0], abs(sum(knot <= start for knot in knots) - len(knots) // 2)


def refined(strategy: Callable[[Patch], list[Cut]], directions: int, spans: int,
            steps: int) -> Patch:
    """A cubic patch of `spans` cells a side, after `steps` steps."""
    patch = Patch(directions, 3, spans, steps)
    for _ in range(steps):
        patch.refine(strategy(patch))
    return patch
