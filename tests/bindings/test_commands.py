"""Each function of the package gives what its command gives."""
import json
import pickle
from decimal import Decimal
from fractions import Fraction

import numpy as np

import splinecert
from samples import SAMPLES
from splinecert import witnesses
from support import DEPENDENT, ROOT, InScratch, grid, run

CASES = ROOT / "cases"
ODD = ROOT / "tests" / "process" / "odd_files"


def printed(*arguments):
    return [json.loads(line) for line in run(*arguments, "--json").stdout.splitlines()]


class AsTheProgram(InScratch):
    def test_each_case_and_odd_file(self):
        kinds = set()
        files = [*CASES.rglob("*.json"), *(f for f in ODD.iterdir() if f.suffix != ".csv")]
        expected = {}
        for report in printed("check", *files):
            expected.setdefault(report["file"], []).append(report)
        for file in files:
            with self.subTest(file=file.name):
                if str(file) not in expected:
                    with self.assertRaises(splinecert.InputError):
                        splinecert.check(file)
                    continue
                reports = [splinecert.check(own) for own in splinecert.read(file)]
                self.assertEqual([own.to_dict() for own in reports], expected[str(file)])
                kinds |= {type(own[name].witness) for own in reports for name in own}
        self.assertLessEqual({witnesses.Dependence, witnesses.LocalDependence, witnesses.NotSmooth,
                              witnesses.MissingSpline, witnesses.WrongSum, witnesses.Unmatched,
                              witnesses.ZeroOnSides, witnesses.Counterexample}, kinds)

    def test_the_flags_of_check(self):
        report = splinecert.check(DEPENDENT, only="independent,complete", method="rank",
                                  vanish=[(0, "low")], trim=np.array([[[0, 9.5], [0, 8]]]))
        self.assertEqual([report.to_dict()], printed(
            "check", DEPENDENT, "--only", "independent,complete", "--method", "rank",
            "--vanish", "0:low", "--trim", "[[[0,9.5],[0,8]]]"))
        self.assertEqual(splinecert.check(DEPENDENT, trace=True).trace,
                         printed("check", DEPENDENT, "--trace")[0]["trace"])

    def test_the_other_commands(self):
        ours, theirs = self.folder / "ours.json", self.folder / "theirs.json"
        for call, options, flags in (
                (splinecert.certify, {}, []),
                (splinecert.repair, {"drop_only": True}, ["--drop-only"]),
                (splinecert.refine, {"points": np.array([[1.5, 3]]), "steps": 2},
                 ["--mark", "points:[[1.5,3]]", "--steps", 2])):
            self.assertEqual([call(DEPENDENT, output=ours, **options).to_dict()],
                             printed(call.__name__, DEPENDENT, "-o", theirs, *flags))
            self.assertEqual(ours.read_bytes(), theirs.read_bytes())
        self.assertEqual([splinecert.dimension(DEPENDENT, generic=True).to_dict()],
                         printed("dimension", DEPENDENT, "--generic"))
        levels = CASES / "tdhb" / "incomplete.json"
        columns = splinecert.compare(levels, format="csv")
        self.assertEqual([own.to_dict() for own in columns], printed("compare", levels))
        self.assertEqual(f"{columns}\n", run("compare", levels, "--format", "csv").stdout.decode())
        self.assertIsInstance(columns["hb"].sparsity.mean_on_a_cell, Fraction)

    def test_pictures_and_reports_show_themselves(self):
        picture = splinecert.plot(DEPENDENT, window=(0, Fraction(19, 2), 0, 8), inset=False)
        run("plot", DEPENDENT, "--window", "0,9.5,0,8", "--no-inset", "-o", self.folder / "a.svg")
        self.assertEqual(picture._repr_svg_(), (self.folder / "a.svg").read_text())
        page = splinecert.plot(DEPENDENT, self.folder / "page.html")
        self.assertEqual(page._repr_html_().count('"'), 4)
        self.assertIn("82 LR B-splines", (self.folder / "page.html").read_text())
        shown = splinecert.check(grid(2, title="<b>&"))._repr_html_()
        self.assertIn("&lt;b>&amp;", shown)


class Results(InScratch):
    def test_a_report_has_plain_attributes_and_fractions(self):
        report = pickle.loads(pickle.dumps(splinecert.check(DEPENDENT)))
        self.assertEqual((report.functions, report.rank, report.is_basis), (82, 81, False))
        self.assertFalse(report or report["independent"])
        self.assertIsNone(report["interpolates"].holds)
        term, = (own for own in report["independent"].witness.relation if own.function.number == 34)
        self.assertEqual(term.function.knots, ((2, 3, 6, 8), (1, 2, 4, 6)))
        self.assertEqual(repr(abs(term.coefficient)), "Fraction(720, 1)")
        with self.assertRaises(KeyError):
            report["independant"]

    def test_results_are_inputs_again(self):
        hats = {"kind": "functions", "functions": [{"knots": [[0, 0, 1]]}],
                "mesh": {"kind": "mesh", "degree": [1], "domain": [[0, 1]]}}
        repair = splinecert.repair(hats)
        self.assertTrue(splinecert.contains(repair.input, hats))
        missing = splinecert.contains(hats, repair.input)["contains"].witness
        self.assertEqual(missing.function.number, 1)
        hats["functions"].append(splinecert.check(hats)["complete"].witness.spline)
        self.assertTrue(splinecert.check(hats).is_basis)
        refined = splinecert.refine(grid(4, kind="hierarchical"), [0, 0], construction="hb").input
        self.assertEqual(splinecert.check(pickle.loads(pickle.dumps(refined))).construction, "hb")

    def test_a_certificate_is_verified_against_its_input(self):
        proof = splinecert.certify(DEPENDENT, output=self.folder / "proof.json")
        self.assertTrue(splinecert.verify(self.folder / "proof.json", DEPENDENT))
        self.assertFalse(splinecert.verify(proof, grid(2)))
        forged = json.loads(proof.content)
        forged["claims"]["rank"] += 1
        self.assertFalse(splinecert.verify(forged))


class Inputs(InScratch):
    def knots_of(self, *inner, **options):
        mesh = {"kind": "lr", "degree": np.array([0]), "knots": [(-1, *inner, 10**30)]}
        return [own.mother.knots[0][0] for own in splinecert.basis(mesh, **options)][1:]

    def test_numbers_of_each_kind_are_exact(self):
        self.assertEqual(
            self.knots_of(2.0**-40, np.float64(0.1), Decimal("0.2"), Fraction(1, 3), "1/2",
                          np.float32(0.75), np.int8(1), np.longdouble(1.5), 10**25 + 1),
            [Fraction(1, 2**40), *map(Fraction, ["1/10", "1/5", "1/3", "1/2", "3/4", 1, "3/2"]),
             10**25 + 1])

    def test_a_dict_is_read_as_its_file(self):
        file = ODD / "tenths-from-python.json"
        for snap in False, True:
            self.assertEqual(
                splinecert.check(json.loads(file.read_text()), snap=snap).to_dict(),
                splinecert.check(file, snap=snap).to_dict() | {"file": "input"})

    def test_each_format_as_bytes(self):
        for text, functions in SAMPLES.values():
            self.assertEqual(splinecert.check(text.format("").encode()).functions, functions)

    def test_several_objects_are_never_taken_for_one(self):
        file = self.write("two.lr", 2 * SAMPLES["lr"][0].format(""))
        for source in file, file.read_bytes(), splinecert.read(file):
            with self.assertRaisesRegex(splinecert.InputError, "2 objects"):
                splinecert.check(source)
        self.assertEqual(splinecert.check(file, object=1).to_dict()["object"], 1)
        clamped = splinecert.check(splinecert.read(file)[1], vanish="0:low")
        self.assertEqual((clamped.to_dict()["object"], clamped.dropped), (1, 2))
