"""IFEM's HDF5 results, written as IFEM writes them."""
import gzip
import json
import random
import re

from samples import LR
from support import InScratch, run

import h5py
import numpy

SURFACE = LR.format("")
TENSOR = "200 1 0 0\n1 0\n3 2\n0 0 1 2 2\n2 2\n0 0 1 1\n1 2 3 4 5 6\n"


def rational(*weights):
    left = list(weights)
    return re.sub(r"\] [\d.]+ \(", lambda _: f"] 0 0 0 {left.pop(0)} (",
                  SURFACE.replace("4 4 1 1 0", "4 4 1 4 0"))


class Ifem(InScratch):
    def setUp(self):
        super().setUp()
        if b"built without" in run("check", "-", input=b"\x89HDF\r\n\x1a\n").stderr:
            self.skipTest("built without HDF5")

    def results(self, texts):
        path = self.folder / "results.hdf5"
        with h5py.File(path, "w") as file:
            file["/0/timeinfo/level"] = [0.0]
            file["/0/Stokes-1/fields/basis/1"] = numpy.zeros(4)
            for name, text in texts.items():
                file[name] = numpy.frombuffer(text.encode(), dtype=numpy.int8)
        return path

    def reports(self, *arguments, **options):
        return [json.loads(line)
                for line in run("check", "--json", *arguments, **options).stdout.splitlines()]

    def test_patches_come_by_level_basis_and_number(self):
        order = [(2, "Stokes-2", 1), (2, "Stokes-10", 1), (2, "Stokes-proj", 2),
                 (2, "Stokes-proj", 10), (10, "Darcy-1", 1)]
        path = self.results({f"/{level}/{name}/basis/{patch}": TENSOR if patch == 10 else SURFACE
                             for level, name, patch in order})
        reports = self.reports(path)
        self.assertEqual([report["title"] for report in reports],
                         ["level {}, basis {}, patch {}".format(*own) for own in order])
        self.assertEqual([report["rank"] for report in reports], [4, 4, 4, 6, 4])
        self.assertEqual(["interfaces" in str(report["notes"]) for report in reports],
                         [False, False, True, True, False])
        piped = self.reports("-", input=gzip.compress(path.read_bytes()))
        self.assertEqual(piped, [{**report, "file": "-"} for report in reports])

    def test_the_old_layout_and_an_empty_patch(self):
        report, = self.reports(self.results({"/0/basis/Poisson-1/1": SURFACE,
                                             "/0/basis/Poisson-1/2": ""}))
        self.assertEqual(report["title"], "level 0, basis Poisson-1, patch 1")
        self.assertIn("/0/basis/Poisson-1/2 is empty", report["notes"][0])

    def test_a_fourth_coordinate_is_a_nurbs_weight(self):
        path = self.results({"/0/Shell-1/basis/1": rational(1, 0.7, 1, 0.7),
                             "/1/Shell-1/basis/1": rational(1, -0.7, 1, 0.7)})
        text = run("check", path).stdout.decode()
        self.assertRegex(text, r"(?s)4 rational LR B-splines.*A basis.*denominator is zero")

    def test_repair_writes_one_patch(self):
        path = self.results({"/0/A-1/basis/1": TENSOR, "/0/A-1/basis/2": SURFACE})
        out = self.folder / "patch.lr"
        self.assertIn(b"this object alone",
                      run("repair", path, "--object", 1, "--drop-only", "-o", out).stdout)
        self.assertEqual(self.reports(out)[0]["rank"], 4)

    def test_a_fault_is_named_with_its_dataset(self):
        for texts, complaint in (({}, b"holds no basis"),
                                 ({"/3/A-1/basis/1": SURFACE[:-9]}, b"/3/A-1/basis/1: element 0")):
            outcome = run("check", self.results(texts))
            self.assertEqual(outcome.returncode, 2)
            self.assertIn(complaint, outcome.stderr)

    def test_a_damaged_file_is_no_crash(self):
        whole = self.results({"/0/A-1/basis/1": SURFACE}).read_bytes()
        for size in (8, 100, len(whole) // 2, len(whole) - 1):
            outcome = run("check", self.write("cut", whole[:size]))
            self.assertEqual(outcome.returncode, 2)
            self.assertRegex(outcome.stderr, rb"^[^\n]*damaged[^\n]*\n  remedy: [^\n]*\n$")
        chance = random.Random(1)
        files = []
        for number in range(100):
            damaged = bytearray(whole)
            for _ in range(12):
                damaged[chance.randrange(8, len(whole))] = chance.randrange(256)
            files.append(self.write(f"damaged-{number}", bytes(damaged)))
        outcome = run("check", *files, "--quiet")
        self.assertEqual(outcome.returncode, 2)
        self.assertNotIn(b"internal error", outcome.stderr)
        refused = outcome.stderr.count(b"\n  remedy: ")
        self.assertEqual(len(outcome.stdout.splitlines()) + refused, 100)
