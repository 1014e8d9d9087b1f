"""Small stand-ins for Nutils and pyiga, with only the fields that the adapters read.

All hold the same biquadratic hierarchy: 4 by 3 cells, with the 2 by 2 at the origin refined.
"""
import itertools
from types import SimpleNamespace

import numpy as np

SAME_AS_JSON = {"kind": "hierarchical", "degree": [2, 2],
                "knots": [{"from": 0, "to": 4, "spans": 4}, {"from": 0, "to": 3, "spans": 3}],
                "levels": [{"domain": [[[0, 2], [0, 2]]]}]}


def block(*sizes):
    return set(itertools.product(*map(range, sizes)))


class PyigaSpace:
    """Its directions are (y, x)."""
    numlevels = 2

    def __init__(self, truncate):
        self.truncate = truncate
        self.functions = [block(5, 6) - block(2, 2), block(4, 4)]

    def knotvectors(self, level):
        return tuple(SimpleNamespace(p=2, kv=np.array([0., 0, *range(n + 1), n, n]))
                     for n in (3, 4))

    def deactivated_cells(self, level):
        return [block(2, 2), set()][level]

    def active_functions(self, level):
        return self.functions[level]


def nutils_topology(periodic=()):
    """Flat indices have the last direction fastest. Groups wrap the structured topology."""
    base = SimpleNamespace(basetopo=SimpleNamespace(shape=(4, 3), periodic=periodic), vgroups={})
    active = [block(4, 3) - block(2, 2), block(4, 4)]
    return SimpleNamespace(basetopo=base, _indices_per_level=[
        np.array(sorted(i * (3 << level) + j for i, j in cells))
        for level, cells in enumerate(active)])
