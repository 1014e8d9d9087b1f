"""Files as solvers and people write them: the verdict is right, and it says what it is about."""
import json
import re
import xml.etree.ElementTree as ElementTree

from samples import LR
from support import ROOT, InScratch, run

FILES = ROOT / "tests" / "process" / "odd_files"
UNITY = " --only partition_of_unity"
FIT = " --start fit-start.json"


def basis(functions, **more):
    return {"functions": functions, "independent": True, "complete": True, **more}


# The command, its status, a pattern for its notes and errors, and figures of each report.
RUNS = [
    ("check map-knots.lr" + UNITY, 1, "^$", {}),
    ("check thin-cell.lr" + UNITY, 1, "^$", {}),
    ("check cut-short-points.lr" + UNITY, 0, "^$", {}),
    ("check cut-long-point.lr" + UNITY, 0, "^$", {}),
    ("check zero-area.lr", 0, "line 25 has no extent", basis(12)),
    ("check multiplicity-above-order.lr", 0, "above the order", basis(8, continuities=[-1])),
    ("check line-past-domain.lr", 0, "was cut", basis(6, cells=2, partition_of_unity=True)),
    ("check wrong-cell-list.lr", 0, "cell 1 omits function 5", basis(6)),
    ("check trimmed.g2", 0, "trimming", basis(4)),
    ("check with-points.g2", 0, "class 400", basis(4)),
    ("check tensor-zero.g2", 1, "knot 1 is repeated", {"functions": 10, "rank": 8}),
    ("check unsplit-volume.lr", 0, "functions 0, 1, 2, 3 and was never used to split",
     {"functions": 22, "space_dimension": 24}),
    ("check velocity-rough.lr", 0, "^$", {"continuities": [0]}),
    ("check greville.json --only interpolates", 1, "^$", {"interpolates": False}),
    ("check thb-patch-then-tensor-patch.xml", 0, "^$", basis(12), basis(9)),
    ("check equal-columns.xml", 0, "interfaces.*mapping matrix", basis(4), basis(4)),
    ("check nonconforming-when-reversed.xml", 0, "interfaces", basis(8), basis(8)),
    ("check trimmed-surface.xml", 0, "trimming", basis(16)),
    ("check thb-too-few-rows.xml", 0, "9 control points for 12 functions", basis(12)),
    ("check boxes-dropped-and-clipped.xml", 0, "line 8.*line 9 were dropped.*line 10 was cut",
     basis(48)),
    ("check control-written-leaves.xml", 0, "^$", {"functions": 51}),
    ("check curve-weight-zero.xml", 1, "weight of function 1 is 0", {"functions": 4, "rank": 3}),
    ("check negative-weight-pole.xml", 1, "^$", {"functions": None}),
    ("check manual-levels-1.xml", 0, "manualLevels", basis(100)),
    ("check comment-in-knots.xml", 0, "comment", basis(4)),
    ("check lenient-numbers.xml", 0, "^$", basis(48)),
    ("check thirds-decimal.json", 0, "rounded 1/3.*--snap", {"space_dimension": 64}),
    ("check thirds-decimal.json --snap", 0, "snapped", {"functions": 64, "space_dimension": 65}),
    ("check tenths-from-python.json", 0, "only by rounding.*--snap", {"functions": 168}),
    ("check tenths-from-python.json --snap", 0, "snapped", basis(156, cells=100)),
    ("check thirds-domain.json", 2, "not made of cells.*--snap"),
    ("check thirds-domain.json --snap", 0, "snapped", basis(31)),
    ("check too-few-knots.json", 0, "3 knots are too few", {"functions": 0}),
    ("check order-for-degree.json", 0, r"domain is only \[\[1,3\],\[1,3\]\].*order", basis(25)),
    ("check contains-holed.json --contains contains-other.json", 0, "domains differ", {}),
    ("check contains-other.json --contains contains-holed.json", 0, "domains differ", {}),
    ("check decoupled-without-a2.json --construction tdhb", 0, "^$",
     {"functions": 6, "in_space": False}),
    ("fit fit-pandas-header.csv" + FIT, 0, "taken for a header", {"points": 49}),
    ("fit fit-pandas-header.csv --header no" + FIT, 0, "^$", {"points": 50}),
    ("fit fit-pandas-header.csv --header yes --columns 1,0,2" + FIT, 0, "^$", {"points": 49}),
    ("fit fit-error-mid.csv" + FIT, 2, ":22:1: '#N/A'"),
]


def reports_of(outcome):
    return [{**report, **{name: verdict["holds"]
                          for name, verdict in report.get("properties", {}).items()}}
            for report in map(json.loads, outcome.stdout.splitlines())]


class OddFiles(InScratch):
    def test_each_run(self):
        for command, status, pattern, *figures in RUNS:
            with self.subTest(command):
                outcome = run(*command.split(), "--json", "--quiet", cwd=FILES)
                reports = reports_of(outcome)
                self.assertEqual((outcome.returncode, len(reports)), (status, len(figures)))
                for report, wanted in zip(reports, figures):
                    self.assertEqual({key: report[key] for key in wanted}, wanted)
                words = outcome.stderr.decode() + "".join(
                    note for report in reports for note in report["notes"])
                self.assertRegex(words, re.compile(pattern, re.S))

    def test_no_command_fails_within_on_any_of_them(self):
        out = self.folder / "out"
        commands = (["check", "--method", "rank", "--require", "interpolates", "--html", out],
                    ["check", "--certificate", out], ["compare"], ["dimension"],
                    ["repair", "-o", out], ["plot", "-o", out], ["refine", "--mark", "diagonal"])
        for file in sorted(set(FILES.iterdir()) - set(FILES.glob("*.csv"))):
            for command in commands:
                with self.subTest(file=file.name, command=command):
                    outcome = run(*command, file, "--object", 0, "--snap")
                    self.assertIn(outcome.returncode, (0, 1, 2, 3))
                    self.assertNotIn(b"internal error", outcome.stderr)
                    if "--certificate" in command and b"denominator is" not in outcome.stdout:
                        verified = run("verify", out, "--input", file, "--snap")
                        self.assertEqual(verified.returncode, 0)

    def test_the_text_calls_functions_what_they_are(self):
        for name, words in (("trimmed-surface.xml", b"16 tensor-product B-splines"),
                            ("curve-weight-zero.xml", b"4 NURBS functions"),
                            ("negative-weight-pole.xml", b"positive. Not a basis."),
                            ("velocity-rough.lr", b"Continuity between cells: C0 everywhere.")):
            self.assertIn(words, run("check", FILES / name).stdout)

    def test_pictures_mark_the_new_findings(self):
        out = self.folder / "out.svg"
        for label, *arguments in (("never split", "unsplit-volume.lr"),
                                  ("only C0 here", "tenths-from-python.json", "--snap", "--show",
                                   "continuities"),
                                  ("one Greville point", "greville.json", "--show",
                                   "interpolates")):
            with self.subTest(label):
                self.assertEqual(run("plot", *arguments, "-o", out, cwd=FILES).returncode, 0)
                self.assertIn(label, list(ElementTree.parse(out).getroot().itertext()))

    def test_verify_says_what_its_input_holds_beyond_the_certificate(self):
        proof, file = self.folder / "proof", FILES / "trimmed.g2"
        run("check", file, "--certificate", proof)
        outcome = run("verify", proof, "--input", file)
        self.assertEqual(outcome.returncode, 0)
        self.assertIn(b"trimming was not used", outcome.stderr)

    def test_method_rank_takes_no_theorem_for_interpolates(self):
        for method, words in (("auto", b"theorem"), ("rank", b"the values")):
            outcome = run("check", FILES / "trimmed.g2", "--only", "interpolates", "--all",
                          "--method", method)
            self.assertIn(b"Method for interpolates: " + words, outcome.stdout)

    def test_a_flag_for_one_object_takes_the_refined_one(self):
        report, = reports_of(run("check", FILES / "thb-patch-then-tensor-patch.xml", "--json",
                                 "--certificate", self.folder / "proof"))
        self.assertEqual(report["functions"], 12)
        self.assertIn("were not examined", report["notes"][0])


class Repair(InScratch):
    def test_it_keeps_the_other_patches_and_writes_the_cells_anew(self):
        patches = LR.format("") + (FILES / "wrong-cell-list.lr").read_text() + LR.format("")
        out = self.folder / "out.lr"
        outcome = run("repair", self.write("in.lr", patches), "--object", 1, "--drop-only",
                      "-o", out)
        self.assertIn(b"other patches were copied", outcome.stdout)
        self.assertEqual([(report["functions"], report["notes"])
                          for report in reports_of(run("check", out, "--json"))],
                         [(4, []), (6, []), (4, [])])
        self.assertIn("1 [2] : (1, 0) x (2, 1) {1, 3, 4, 5}", out.read_text())

    def test_it_says_what_json_leaves_out(self):
        for name, ending, words in (("equal-columns.xml", "json", "this object alone"),
                                    ("curve-weight-zero.xml", "json", "polynomial numerators")):
            outcome = run("repair", FILES / name, "--object", 0, "-o", self.folder / f"a.{ending}")
            self.assertIn(words, outcome.stdout.decode())
