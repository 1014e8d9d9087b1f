"""Trimmed, clamped, periodic and glued inputs, made of the plain ones."""
import math
from itertools import product

import inputs
from inputs import BLOCK_PITCH, Input


def ring(length: int, radius: float, corners: int) -> list[list[str]]:
    """A polygon about the middle of the square; the radius is a share of its side."""
    return [[f"{length * (0.5 + radius * wave(2 * math.pi * i / corners)):.6f}"
             for wave in (math.cos, math.sin)] for i in range(corners)]


def trimmed(patch: Input, count: int) -> Input:
    """Of `count` by `count` blocks, a disc with a hole; its edges cut through many of them."""
    length = count * BLOCK_PITCH
    return {**patch, "trim": [{"polygon": ring(length, 0.6, 200),
                               "holes": [ring(length, 0.15, 100)]}]}


def slotted(patch: Input, count: int) -> Input:
    """Without one column of coarse cells, across which supports fall apart."""
    length = count * BLOCK_PITCH
    middle = count // 2 * BLOCK_PITCH
    return {**patch, "trim": [[[0, middle], [0, length]], [[middle + 1, length], [0, length]]]}


def clamped(patch: Input) -> Input:
    return {**patch, "vanish": "all"}


def periodic(patch: Input) -> Input:
    return {**patch, "periodic": [True, True]}


def glued(patches: list[Input], side: int, directions: int = 2) -> Input:
    """A grid of `side` patches in each direction, which takes these in turn."""
    places = list(product(range(side), repeat=directions))
    return {"kind": "multipatch",
            "patches": [patches[sum(place) % len(patches)] for place in places],
            "interfaces": [{"patches": [i, i + side ** (directions - 1 - k)],
                            "sides": [[k, "high"], [k, "low"]]}
                           for i, place in enumerate(places) for k in range(directions)
                           if place[k] + 1 < side]}


def unequal(side: int) -> Input:
    """A chequerboard of two tensor products, so that no interface conforms."""
    return glued([inputs.tensor_product("hierarchical", 2, 3, spans) for spans in (5, 10)], side)


def gismo_patches(side: int) -> str:
    """A MultiPatch of bicubic squares with 100 control points each."""
    knots = " ".join(str(min(max(i, 0), 7)) for i in range(-3, 11))
    bases = "".join(f'<Basis type="BSplineBasis" index="{k}"><KnotVector degree="3">{knots}'
                    "</KnotVector></Basis>" for k in (0, 1))
    lines = ["<xml>"]
    joints = []
    for y, x in product(range(side), repeat=2):
        at = y * side + x
        points = " ".join(f"{9 * x + i} {9 * y + j}" for j in range(10) for i in range(10))
        lines.append(f'<Geometry type="TensorBSpline2" id="{at}"><Basis type="TensorBSplineBasis2">'
                     f'{bases}</Basis><coefs geoDim="2">{points}</coefs></Geometry>')
        joints += [f"{at} 2 {at + 1} 1 0 1 1 1"] * (x + 1 < side)
        joints += [f"{at} 4 {at + side} 3 0 1 1 1"] * (y + 1 < side)
    return "\n".join([*lines, f'<MultiPatch parDim="2" id="{side * side}">',
                      f'<patches type="id_range">0 {side * side - 1}</patches><interfaces>',
                      *joints, "</interfaces></MultiPatch></xml>", ""])


def by_index(count: int) -> Input:
    """The hierarchy of blocks with its refined cells and its active B-splines listed."""
    def within(level: int, finer: int) -> set[tuple[int, ...]]:
        """The B-splines of a level in the domain of that one or the next."""
        scale = 2 ** (level + 1 - finer)
        return {index for block in inputs.blocks(count, finer) for index in product(
            *(range(scale * side.start + 3, scale * side.stop) for side in block))}

    length = count * BLOCK_PITCH
    coarse = set(product(range(length + 3), repeat=2))
    return {**inputs.hierarchy(length, []),
            "levels": [{"refine": [cell for block in inputs.blocks(count, level)
                                   for cell in product(*block)]} for level in (1, 2)],
            "active": [sorted(coarse - within(0, 1)), sorted(within(1, 1) - within(1, 2)),
                       sorted(within(2, 2))]}
