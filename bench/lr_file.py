"""Writes a patch as an `.lr` file on the unit square or cube, with 16 digits as LRsplines does."""
import functools
from collections import defaultdict

from lr_refinement import Cell, Patch


def joined(boxes: list[Cell], k: int) -> list[Cell]:
    """Joins the boxes that continue each other in direction k."""
    result: list[Cell] = []
    for others, (low, high) in sorted((box[:k] + box[k + 1:], box[k]) for box in boxes):
        if result and result[-1][:k] + result[-1][k + 1:] == others and result[-1][k][1] == low:
            low = result.pop()[k][0]
        result.append((*others[:k], (low, high), *others[k:]))
    return result


def mesh_rectangles(patch: Patch, cells: list[Cell]) -> list[tuple[Cell, int]]:
    """Each with its multiplicity."""
    rectangles = []
    for k in range(patch.directions):
        faces = [(*cell[:k], (at, at), *cell[k + 1:])
                 for cell in cells for at in cell[k] if at in (cell[k][0], patch.length)]
        for along in range(patch.directions):
            faces = joined(faces, along)
        rectangles += [(face, 1 if 0 < face[k][0] < patch.length else patch.degree + 1)
                       for face in faces]
    return rectangles


def text(patch: Patch) -> str:
    @functools.cache
    def spell(knot: float) -> str:
        return f"{knot / patch.length:.16g}"

    def side(low: int, high: int) -> str:
        return spell(low) if low == high and surface else f"[{spell(low)}, {spell(high)}]"

    surface = patch.directions == 2
    covering: dict[Cell, list[str]] = defaultdict(list)
    functions = []
    for i, (function, cells) in enumerate(patch.supports.items()):
        knots = " x ".join(f"[{' '.join(map(spell, local))} ]" for local in function)
        greville = " ".join(spell(sum(local[1:-1]) / patch.degree) for local in function)
        functions.append(f"{i}: {knots} {greville} ({patch.weights[function]:.16g})")
        for cell in cells:
            covering[cell].append(str(i))
    mesh = [f"{' x '.join(side(*ends) for ends in rectangle)} ({multiplicity})"
            for rectangle, multiplicity in mesh_rectangles(patch, list(covering))]
    elements = []
    for i, (cell, ids) in enumerate(covering.items()):
        corners = " x ".join(f"({', '.join(map(spell, corner))})" for corner in zip(*cell))
        elements.append(f"{i} [{patch.directions}] : {corners}    {{{', '.join(ids)}}}")
    header = [patch.degree + 1] * patch.directions
    header += [len(functions), len(mesh), len(elements), patch.directions, 0]
    return "\n".join([f"# LRSPLINE {'SURFACE' if surface else 'VOLUME'}",
                      "\t".join(map(str, header)), "# functions", *functions, "# mesh", *mesh,
                      "# cells", *elements, ""])
