"""Inputs of any size, as the content of JSON or G+Smo files."""
import random
from fractions import Fraction

Input = dict[str, object]
Number = int | str
Box = list[list[Number]]
Split = list[object]

BLOCK_PITCH = 12  # cells from one block to the next, so that no bicubic function meets two


def number(value: Fraction) -> Number:
    return value.numerator if value.denominator == 1 else str(value)


def interval(low: int, high: int, level: int) -> list[Number]:
    """From one knot of a level to another; the cells of level 0 have size 1."""
    return [number(Fraction(end, 1 << level)) for end in (low, high)]


def uniform(length: int, spans: int) -> Input:
    return {"from": 0, "to": length, "spans": spans}


def band(length: int, level: int, half_width: int) -> list[Box]:
    """The cells of the level before that lie within `half_width` of its diagonal, by columns."""
    cells = length << (level - 1)
    return [[interval(i, i + 1, level - 1),
             interval(max(i - half_width, 0), min(i + 1 + half_width, cells), level - 1)]
            for i in range(cells)]


def blocks(count: int, level: int) -> list[tuple[range, range]]:
    """`count` by `count` squares, in cells of the level before: 5 a side, then 6 within those."""
    offset, side = {1: (3, 5), 2: (8, 6)}[level]
    starts = [(i * BLOCK_PITCH << (level - 1)) + offset for i in range(count)]
    sides = [range(start, start + side) for start in starts]
    return [(x, y) for y in sides for x in sides]


def hierarchy(length: int, domains: list[list[Box]]) -> Input:
    return {"kind": "hierarchical", "degree": [3, 3], "knots": [uniform(length, length)] * 2,
            "levels": [{"domain": domain} for domain in domains]}


def hierarchical_band(length: int, levels: int) -> Input:
    return hierarchy(length, [band(length, level, 4) for level in range(1, levels + 1)])


def hierarchical_strip(length: int, levels: int) -> Input:
    """The same, but so narrow on the last level that the THB-splines miss some of the space."""
    return hierarchy(length, [band(length, level, 4 if level < levels else 2)
                              for level in range(1, levels + 1)])


def hierarchical_speckles(length: int) -> Input:
    """Squares of one to five cells a side at random, which leave many spurious forms."""
    draw = random.Random(1)
    corners = [(draw.randrange(length - 5), draw.randrange(length - 5), draw.randint(1, 5))
               for _ in range(length * length // 100)]
    return hierarchy(length, [[[[x, x + side], [y, y + side]] for x, y, side in corners]])


def hierarchical_point(levels: int) -> Input:
    """Each level has eight by eight cells around one point."""
    return hierarchy(8, [[[interval((4 << level) - 4, (4 << level) + 4, level)] * 2]
                         for level in range(1, levels + 1)])


def tensor_product(kind: str, directions: int, degree: int, spans: int) -> Input:
    return {"kind": kind, "degree": [degree] * directions,
            "knots": [uniform(spans, spans)] * directions}


def hierarchical_blocks(count: int) -> Input:
    return hierarchy(count * BLOCK_PITCH,
                     [[[interval(side.start, side.stop, level - 1) for side in block]
                       for block in blocks(count, level)] for level in (1, 2)])


def gismo_diagonal(directions: int, degree: int, spans: int, side: int, levels: int) -> str:
    """THB-splines on `levels` levels, each refining the diagonal's cubes of `side` cells."""
    knots = " ".join(str(min(max(i, 0), spans) / spans) for i in range(-degree, spans + degree + 1))
    lines = ["<xml>", f'<Basis type="THBSplineBasis{directions}" id="0">',
             f'<Basis type="TensorBSplineBasis{directions}">']
    lines += [f'<Basis type="BSplineBasis" index="{k}">'
              f'<KnotVector degree="{degree}">{knots}</KnotVector></Basis>'
              for k in range(directions)]
    lines.append("</Basis>")
    for level in range(1, levels):
        for i in range((spans << (level - 1)) - side + 1):
            corners = [str(2 * i)] * directions + [str(2 * (i + side))] * directions
            lines.append(f'<box level="{level}">{" ".join(corners)}</box>')
    return "\n".join([*lines, "</Basis>", "</xml>", ""])


def zwart_powell(length: int, levels: int) -> Input:
    return {"kind": "zwart-powell", "domain": [[0, length]] * 2, "spacing": 1,
            "levels": [{"domain": band(length, level, 4)} for level in range(1, levels + 1)]}


def patchwork(length: int) -> Input:
    """Biquadratic patches of 2 by 2 cells, refined in x, in y or in both towards the diagonal."""
    patches: list[tuple[int, Input]] = []
    for i in range(length):
        for j in range(length):
            parts_x = 2 if -3 <= i - j <= 8 else 1
            parts_y = 2 if -8 <= i - j <= 3 else 1
            knots = [uniform(length, 2 * length * parts) for parts in (parts_x, parts_y)]
            for a in range(parts_x):
                for b in range(parts_y):
                    box = [[str(i + Fraction(a + end, parts_x)) for end in (0, 1)],
                           [str(j + Fraction(b + end, parts_y)) for end in (0, 1)]]
                    patches.append((parts_x + 2 * parts_y, {"region": [box], "knots": knots}))
    patches.sort(key=lambda entry: entry[0])
    return {"kind": "patchwork", "degree": [2, 2], "patches": [patch for _, patch in patches]}


def lr(length: int, degree: int, splits: list[Split]) -> Input:
    return {"kind": "lr", "degree": [degree] * 2, "knots": [uniform(length, length)] * 2,
            "splits": [{"at": at} for at in splits]}


def middle(cell: int, level: int) -> Number:
    """The knot that a level puts into a cell of the level before."""
    return number(Fraction(2 * cell + 1, 1 << level))


def lr_band(length: int, levels: int, degree: int) -> Input:
    """Structured refinement of the diagonal: each level halves columns of a band, then rows."""
    splits: list[Split] = []
    for level in range(1, levels + 1):
        halves = [(middle(i, level), span)
                  for i, (_, span) in enumerate(band(length, level, degree))]
        splits += [[at, span] for at, span in halves]
        splits += [[span, at] for at, span in halves]
    return lr(length, degree, splits)


def lr_volume(length: int) -> Input:
    """Triquadratic, with the cubes of three cells a side along the diagonal halved one by one."""
    splits: list[Split] = []
    for start in range(length - 2):
        for k in range(3):
            for cell in range(start, start + 3):
                at: Split = [[start, start + 3]] * 3
                at[k] = middle(cell, 1)
                splits.append(at)
    return {**tensor_product("lr", 3, 2, length), "splits": [{"at": at} for at in splits]}


def lr_blocks(count: int) -> Input:
    splits: list[Split] = []
    for level in (1, 2):
        for x, y in blocks(count, level):
            splits += [[middle(i, level), interval(y.start, y.stop, level - 1)] for i in x]
            splits += [[interval(x.start, x.stop, level - 1), middle(j, level)] for j in y]
    return lr(count * BLOCK_PITCH, 3, splits)


def lr_scattered(length: int, count: int) -> Input:
    """Short splits at random places, of which some lose completeness."""
    choice = random.Random(1)
    splits: list[Split] = []
    for _ in range(count):
        start = choice.randrange(length - 2)
        at: Split = [f"{choice.randrange(length)}.5", [start, start + 3]]
        splits.append(at[::choice.choice([1, -1])])
    return lr(length, 3, splits)
