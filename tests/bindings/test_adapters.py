"""The adapters, on stand-ins: Nutils and pyiga themselves are not installed for these tests."""
import unittest
from types import SimpleNamespace

import splinecert
from stand_ins import SAME_AS_JSON, PyigaSpace, nutils_topology


def functions(source, **options):
    return list(splinecert.basis(source, **options))


class Pyiga(unittest.TestCase):
    def test_it_gives_the_construction_that_the_space_holds(self):
        for truncate, name in (True, "thb"), (False, "hb"):
            mesh = splinecert.from_pyiga(PyigaSpace(truncate))
            self.assertEqual(functions(mesh), functions(SAME_AS_JSON, construction=name))
            report = splinecert.check(mesh | {"title": "mine"}, vanish="all", require="as_listed")
            self.assertEqual((report.construction, report.holds), (name, True))

    def test_a_wrong_list_is_found(self):
        space = PyigaSpace(True)
        space.functions[1].remove((3, 0))
        verdict = splinecert.check(splinecert.from_pyiga(space))["as_listed"]
        self.assertIn("[0,3] of level 1 is missing", verdict.witness.text)


class Nutils(unittest.TestCase):
    def test_it_gives_the_same_hierarchy(self):
        for btype, name in ("th-spline", "thb"), ("h-spline", "hb"):
            mesh = splinecert.from_nutils(nutils_topology(), btype, degree=2)
            self.assertEqual(functions(mesh), functions(SAME_AS_JSON, construction=name))

    def test_knots_follow_the_arguments_of_the_basis(self):
        mesh = splinecert.from_nutils(nutils_topology(periodic=(1,)), degree=[3, 2],
                                      knotvalues=[[0, 1, 5], None], continuity=[1, -1],
                                      knotmultiplicities=[[4, 1, 4], None])
        self.assertEqual(mesh["knots"], [[0] * 4 + [.5, .5, 1, 3, 3] + [5] * 4, [0, 1, 2, 3]])
        self.assertEqual(mesh["levels"][0]["multiplicity"], [2, 1])
        self.assertEqual(mesh["periodic"], [False, True])
        self.assertEqual(splinecert.check(splinecert.from_nutils(
            nutils_topology(), "th-std", degree=2)).continuities, [0])

    def test_its_order_has_the_last_direction_fastest(self):
        basis = splinecert.basis(splinecert.from_nutils(nutils_topology(), degree=2))
        self.assertEqual(splinecert.nutils_order(basis)[:4], [8, 14, 20, 9])

    def test_what_does_not_fill_its_box_is_refused(self):
        holed = nutils_topology()
        holed._indices_per_level[1] = holed._indices_per_level[1][1:]
        for topology in holed, SimpleNamespace(basetopo=nutils_topology()), "mesh":
            with self.assertRaises(splinecert.InputError):
                splinecert.from_nutils(topology, degree=2)
