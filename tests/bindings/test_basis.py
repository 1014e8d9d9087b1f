"""Values and extraction matrices, against SciPy's B-splines, and the files of `export`."""
import json
import math
from fractions import Fraction
from functools import reduce

import numpy as np
import scipy.io
from scipy.interpolate import BSpline

import splinecert
from samples import SAMPLES
from support import DEPENDENT, ROOT, InScratch, grid, run

CASES = ROOT / "cases"
LEVELS = CASES / "tdhb" / "incomplete.json"
ARC = b"100 1 0 0\n2 1\n3 3\n0 0 0 1 1 1\n1 0 1\n1 1 1\n0 2 2\n"


def by_scipy(function, point, orders):
    def factor(knots, x, order):
        own = BSpline.basis_element(list(map(float, knots)), extrapolate=False)
        return float(np.nan_to_num(own(x, order)))

    return sum(float(term.weight) * math.prod(map(factor, term.knots, point, orders))
               for term in function.terms)


def bernstein(degree, shares):
    factors = [[math.comb(p, i) * t**i * (1 - t)**(p - i) for i in range(p + 1)]
               for p, t in zip(degree, shares)]
    return reduce(np.kron, reversed(factors))


class Values(InScratch):
    def test_against_scipy(self):
        random = np.random.default_rng(1)
        for construction in "tdhb", "dhb", "dpb", "lr":
            basis = splinecert.basis(LEVELS, construction=construction)
            element = basis.element(int(random.integers(basis.element_count)))
            shares = random.random(basis.directions)
            point = element.low + shares * (element.high - element.low)
            for orders in (1, 1), (0, 0):
                expected = [by_scipy(function, point, orders) for function in basis]
                np.testing.assert_allclose(basis.evaluate([point], orders).toarray()[0], expected,
                                           atol=1e-11)
            np.testing.assert_allclose(element.matrix @ bernstein(element.degree, shares),
                                       np.array(expected)[element.functions], atol=1e-13)

    def test_exactly(self):
        basis = splinecert.basis(DEPENDENT)
        values, = basis.evaluate_exactly([(Fraction(13, 3), 2.1)])
        self.assertEqual(sum(values.values()), 1)
        self.assertEqual(list(values), list(basis.evaluate([13 / 3, 2.1]).indices))
        self.assertEqual(set(basis.element(30, exact=True).matrix.sum(axis=0)), {Fraction(1)})

    def test_both_sides_of_an_interface_agree(self):
        basis = splinecert.basis({"kind": "multipatch", "patches": [grid(2), grid(2)],
                                  "interfaces": [{"patches": [0, 1], "reversed": [True],
                                                  "sides": [[0, "high"], [1, "low"]]}]})
        self.assertEqual(basis.evaluate_exactly([2, 0.3]),
                         basis.evaluate_exactly([1.7, 0], patch=1))

    def test_a_file_s_weights_count(self):
        text = SAMPLES["lr"][0].format("").replace("3 (1)", "3 (0.25)")
        basis = splinecert.basis(text.encode())
        self.assertEqual(basis.evaluate_exactly([1.5, 1]), [{3: Fraction(1, 4)}])
        self.assertIn("weights that the file stores", " ".join(basis.notes))

    def test_bad_points(self):
        basis = splinecert.basis(grid(2), trim=[[[0, 1], [0, 1]]])
        self.assertEqual(basis.evaluate([]).shape, (0, 16))
        self.assertAlmostEqual(basis.evaluate([1, 1]).sum(), 1)
        for points in [[1.5, 1]], [[np.nan, 0]], [[0, 0, 0]], [[0, 0], [0]], "ab", [[1j, 0]]:
            with self.assertRaises(splinecert.InputError):
                basis.evaluate(points)


class Export(InScratch):
    def exported(self, source, name):
        outcome = run("export", source, "-o", self.folder / name)
        self.assertEqual(outcome.returncode, 0, outcome.stderr)
        splinecert.basis(source).save(self.folder / f"own-{name}")
        self.assertEqual((self.folder / name).read_bytes(),
                         (self.folder / f"own-{name}").read_bytes())
        return self.folder / name

    def test_both_files_hold_each_element(self):
        for source in (LEVELS, CASES / "multipatch" / "l-shape.json", self.write("arc.g2", ARC),
                       CASES / "generating-systems" / "zp-two-orphans.json"):
            basis = splinecert.basis(source)
            mat = scipy.io.loadmat(self.exported(source, "out.mat"))
            exact = json.loads(self.exported(source, "out.json").read_text())
            self.assertEqual((mat["extraction"] != basis.extraction().matrix).nnz, 0)
            self.assertEqual(len(exact["functions"]), len(basis))
            offsets, whole = mat["offsets"].ravel().astype(int), mat["extraction"].toarray()
            for e, (element, listed) in enumerate(zip(basis.elements(), exact["elements"],
                                                      strict=True)):
                columns = slice(offsets[e], offsets[e + 1])
                np.testing.assert_array_equal(whole[element.functions, columns], element.matrix)
                np.testing.assert_allclose(np.vectorize(Fraction)(listed["matrix"]).astype(float),
                                           element.matrix, rtol=1e-14)
                self.assertEqual([*mat["low"][e], *mat["high"][e], *mat["patches"][e]],
                                 [*element.low, *element.high, element.patch])
                if element.corners is not None:
                    self.assertEqual(list(mat["corners"][e]), list(element.corners.flat))
                if element.denominator is not None:
                    self.assertEqual(list(mat["denominator"][columns].flat), [1, 1, 2])

    def test_no_function_is_left(self):
        source = self.write("none.json", json.dumps(grid(1, degree=1, vanish="all")))
        self.assertEqual(scipy.io.loadmat(self.exported(source, "out.mat"))["extraction"].shape,
                         (0, 4))

    def test_refusals(self):
        for source, name, says in ((DEPENDENT, "out.npz", b".mat"),
                                   (CASES / "multipatch" / "lr-one-side.json", "out.mat", b"conf")):
            outcome = run("export", source, "-o", self.folder / name)
            self.assertEqual(outcome.returncode, 2)
            self.assertIn(says, outcome.stderr)
        self.assertEqual(list(self.folder.iterdir()), [])
