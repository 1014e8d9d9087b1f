"""Inputs of any size: hierarchies that are refined along the diagonal of a square."""
import random
from fractions import Fraction

Input = dict[str, object]
Box = list[list[str]]


def uniform(length: int, spans: int) -> Input:
    return {"from": 0, "to": length, "spans": spans}


def band(length: int, level: int, half_width: int) -> list[Box]:
    """The cells of the level before that lie within `half_width` of its diagonal, by columns."""
    cells = length << (level - 1)
    size = Fraction(length, cells)
    return [[[str(i * size), str((i + 1) * size)],
             [str(max(i - half_width, 0) * size), str(min(i + 1 + half_width, cells) * size)]]
            for i in range(cells)]


def hierarchical(length: int, levels: int) -> Input:
    return {"kind": "hierarchical", "degree": [3, 3], "knots": [uniform(length, length)] * 2,
            "levels": [{"domain": band(length, level, 4)} for level in range(1, levels + 1)]}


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


def lr(length: int, degree: int, splits: list[list[object]]) -> Input:
    return {"kind": "lr", "degree": [degree] * 2, "knots": [uniform(length, length)] * 2,
            "splits": [{"at": at} for at in splits]}


def lr_band(length: int, levels: int) -> Input:
    """Each level halves the columns of its band, and then the rows."""
    splits: list[list[object]] = []
    for level in range(1, levels + 1):
        halves = [((Fraction(low) + Fraction(high)) / 2, span)
                  for (low, high), span in band(length, level, 2)]
        splits += [[str(middle), span] for middle, span in halves]
        splits += [[span, str(middle)] for middle, span in halves]
    return lr(length, 2, splits)


def lr_scattered(length: int, number: int) -> Input:
    """Short splits at random places, of which some lose completeness."""
    choice = random.Random(1)
    splits: list[list[object]] = []
    for _ in range(number):
        start = choice.randrange(length - 2)
        at: list[object] = [f"{choice.randrange(length)}.5", [start, start + 3]]
        splits.append(at[::choice.choice([1, -1])])
    return lr(length, 3, splits)
