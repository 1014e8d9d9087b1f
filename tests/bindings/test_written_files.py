"""Meshes in the formats of other programs keep their geometry, from the program and from Python."""
import gzip
import json
import random
import re
import shlex
import xml.etree.ElementTree as ElementTree
from fractions import Fraction

import splinecert
from support import DEPENDENT, ROOT, InScratch, run

ODD = ROOT / "tests" / "process" / "odd_files"
MAXWELL = ROOT / "cases" / "complex" / "hb-mantis-maxwell-a.json"
POINTS = [(Fraction(i, 17), Fraction(i * 7 % 19, 19)) for i in range(17)]
ROUNDING = Fraction(1, 10**14)


def bspline(knots, x):
    if len(knots) == 2:
        return int(knots[0] <= x < knots[1])
    return sum((x - a) / (b - a) * bspline(part, x) for a, b, part in (
        (knots[0], knots[-2], knots[:-1]), (knots[-1], knots[1], knots[1:])) if a != b)


def lr_values(path):
    """The sums of weight times control point times B-spline, in a domain of 10 by 8."""
    rows = [[list(map(Fraction, part.split())) for part in row] for row in re.findall(
        r"(?m)^\d+: \[(.*?)\] x \[(.*?)\] (.*) \((.*)\)$", path.read_text())]
    return [sum(bspline(u, 10 * x) * bspline(v, 8 * y) * point[k] * weight[0]
                for u, v, point, weight in rows) for x, y in POINTS for k in range(2)]


def gismo_values(path):
    values = []
    geometries = ElementTree.parse(path).getroot().iter("Geometry")
    for patch, geometry in zip(splinecert.read(path), geometries, strict=True):
        numbers = list(map(Fraction, geometry.find("coefs").text.split()))
        basis = splinecert.basis(patch)
        values += [sum(term.weight * bspline(term.knots[0], x) * bspline(term.knots[1], y)
                       * numbers[2 * i + k] for i in range(len(basis)) for term in basis[i].terms)
                   for x, y in POINTS for k in range(2)]
    return values


class Written(InScratch):
    def do(self, command, source, name, *flags):
        outcome = run(command, source, "-o", self.folder / name, *flags)
        self.assertEqual(outcome.returncode, 0, outcome.stderr)
        return self.folder / name

    def assert_close(self, old, new):
        self.assertLess(max(abs(a - b) for a, b in zip(old, new, strict=True)), ROUNDING)
        self.assertGreater(len(set(old)), len(POINTS))

    def surface(self):
        """The dependent LR B-splines, with control points at random."""
        draw = random.Random(1)
        return self.write("surface.lr", re.sub(
            r"(?m)^(\d+: \[.*\]) .* \(", lambda row: f"{row[1]} {draw.random()} {draw.random()} (",
            self.do("convert", DEPENDENT, "plain.lr").read_text()))

    def test_converting_there_and_back_changes_no_value(self):
        start = self.surface()
        back = self.do("convert", self.do("convert", start, "there.g2.gz"), "back.lr")
        self.assertTrue(gzip.decompress((self.folder / "there.g2.gz").read_bytes()))
        self.assert_close(lr_values(start), lr_values(back))
        self.assertEqual(lr_values(start), lr_values(self.do("convert", start, "same.lr")))

    def test_an_lr_surface_stays_what_it_is(self):
        start = self.surface()
        for name, command, *flags in (
                ("mended.lr", "repair", "--by", "refinement"),
                ("local.lr", "repair", "--by", "refinement", "--require", "locally_independent"),
                ("dropped.lr", "repair", "--drop-only"),
                ("refined.lr", "refine", "--mark", "random:0.1", "--strategy", "n2s")):
            with self.subTest(name):
                result = self.do(command, start, name, *flags)
                self.assert_close(lr_values(start), lr_values(result))
                self.assertTrue(splinecert.check(result, only="independent"))

    def test_patches_keep_their_ids_interfaces_and_values(self):
        start = ODD / "nonconforming-when-reversed.xml"
        matched = self.do("repair", start, "matched.xml", "--glue", "--by", "refinement")
        refined = self.do("refine", matched, "refined.xml", "--mark", "[1,0.1]", "--steps", 2)
        self.assertFalse(splinecert.check(refined, glue=True)["conforming"])
        mended = self.do("repair", refined, "mended.xml", "--glue", "--by", "refinement")
        self.assertTrue(splinecert.check(mended, glue=True).is_basis)
        untruncated = self.do("convert", mended, "hb.xml", "--construction", "hb")
        for result in (matched, refined, mended, untruncated):
            self.assert_close(gismo_values(start), gismo_values(result))
            self.assertEqual(re.findall(r'id="(\d)"', result.read_text()), ["0", "1", "2"])
            self.assertIn("<interfaces>0 2 1 1 0 1 1 0</interfaces>", result.read_text())

    def test_what_a_format_cannot_hold_is_refused(self):
        for source, name, command, *flags in (
                (DEPENDENT, "out.xml", "convert"), (DEPENDENT, "out.h5", "convert"),
                (MAXWELL, "out.lr", "repair", "--by", "refinement"),
                (MAXWELL, "out.g2", "refine", "--mark", "diagonal"),
                (DEPENDENT, "out.g2", "repair"), (ODD / "trimmed.g2", "out.lr", "convert")):
            outcome = run(command, source, "-o", self.folder / name, *flags)
            self.assertEqual(outcome.returncode, 2, (source, name))
            self.assertIn(b"remedy", outcome.stderr)
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_a_fit_is_written_with_its_coefficients(self):
        data = self.write("data.csv", "".join(f"{i / 4},{j / 4},{i * j / 16},{i / 4 - 1}\n"
                                              for i in range(41) for j in range(33)))
        values = lr_values(self.do("fit", data, "fit.lr", "--start", DEPENDENT))
        wanted = [value for x, y in POINTS for value in (80 * x * y, 10 * x - 1)]
        self.assertLess(max(abs(a - b) for a, b in zip(values, wanted)), 1e-8)

    def test_the_command_that_a_check_names_mends_the_file(self):
        self.surface()
        advice = re.search(r"Refine to mend: +splinecert (.*)",
                           run("check", "surface.lr", cwd=self.folder).stdout.decode())
        words = shlex.split(advice[1])
        self.assertEqual(run(*words, cwd=self.folder).returncode, 0)
        self.assertTrue(words[-1].endswith(".lr"))
        self.assertTrue(splinecert.check(self.folder / words[-1]).is_basis)

    def test_python_writes_what_the_program_writes(self):
        start, ours = self.surface(), self.folder / "ours.g2"
        for call, options, flags in (
                (splinecert.repair, {"by": "refinement"}, ["--by", "refinement"]),
                (splinecert.repair, {"drop_only": True}, ["--drop-only"]),
                (splinecert.refine, {"mark": "diagonal"}, ["--mark", "diagonal"]),
                (splinecert.convert, {}, [])):
            call(start, output=ours, **options)
            self.assertEqual(ours.read_bytes(),
                             self.do(call.__name__, start, "theirs.g2", *flags).read_bytes())

    def test_the_geometry_lasts_through_a_loop_in_python(self):
        start = self.surface()
        done = splinecert.repair(splinecert.refine(start, [5, 3]).input, by="refinement")
        self.assertTrue(done)
        done.save(self.folder / "out.lr")
        self.assert_close(lr_values(start), lr_values(self.folder / "out.lr"))
        patches = ODD / "nonconforming-when-reversed.xml"
        splinecert.convert([splinecert.refine(own, "diagonal").input
                            for own in splinecert.read(patches)], self.folder / "out.xml")
        self.assert_close(gismo_values(patches), gismo_values(self.folder / "out.xml"))

    def test_without_a_remedy_nothing_is_written(self):
        source, output = ROOT / "cases" / "multipatch" / "degrees-differ.json", self.folder / "o"
        done = splinecert.repair(source, by="refinement", output=output)
        self.assertFalse(done)
        self.assertIn("degree", done.reason)
        self.assertRaises(splinecert.InputError, done.save, output)
        self.assertEqual(run("repair", source, "--by", "refinement", "-o", output).returncode, 1)
        self.assertFalse(output.exists())

    def test_the_complex_is_decided_drawn_and_mended(self):
        found = splinecert.complex(MAXWELL, vanish="all")
        picture, page = self.folder / "form.svg", self.folder / "form.html"
        outcome = run("complex", MAXWELL, "--vanish", "all", "--json", "--plot", picture,
                      "--html", page)
        self.assertEqual((outcome.returncode, json.loads(outcome.stdout)), (1, found.to_dict()))
        self.assertEqual((found.cohomology, found.witness.degree), ((0, 4, 1), 1))
        for drawn in (picture.read_text(), page.read_text(),
                      splinecert.plot(MAXWELL, show="exact").content):
            self.assertIn("spurious 1-form", drawn)
        done = splinecert.repair(MAXWELL, by="refinement", require="exact", vanish="all")
        self.assertTrue(done.refined and splinecert.complex(done.input))
        self.assertEqual(splinecert.repair(done.input, by="refinement", require="exact").refined,
                         ())

    def test_a_survey_counts_exact_meshes(self):
        study = self.write("study.json", json.dumps({
            "kind": "study", "family": "random-hierarchical", "degree": [2, 2], "spans": 4,
            "share": 0.2, "steps": 1, "count": {"free": ["exact"], "clamped": ["exact_clamped"]}}))
        run("survey", study, "--samples", 300, "--examples", self.folder)
        for name, vanish in (("free", None), ("clamped", "all")):
            self.assertTrue(splinecert.complex(self.folder / f"{name}.met.json", vanish=vanish))
            self.assertFalse(splinecert.complex(self.folder / f"{name}.unmet.json", vanish=vanish))
