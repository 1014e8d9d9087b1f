"""For tests of the program as a process. SPLINECERT names it."""
import os
import re
import resource
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = os.environ.get("SPLINECERT", str(ROOT / "build" / "splinecert"))
DEPENDENT = str(ROOT / "cases" / "lr" / "fig16-after.json")
SANITIZED = os.environ.get("SPLINECERT_SANITIZED") == "1"
caps_addresses = unittest.skipIf(SANITIZED, "AddressSanitizer reserves terabytes of addresses")


def capped(which, most):
    return lambda: resource.setrlimit(which, (most, most))


def run(*arguments, keeps_progress=False, **options):
    """Whether there are lines of progress depends on the machine, so they are dropped."""
    options.setdefault("stdout", subprocess.PIPE)
    outcome = subprocess.run([PROGRAM, *map(str, arguments)], stderr=subprocess.PIPE, timeout=120,
                             **options)
    if not keeps_progress:
        outcome.stderr = re.sub(rb"(?m)^splinecert: \d+ s.*\n", b"", outcome.stderr)
    return outcome


def unfolded(printed):
    """As text, with each indented line joined to the one before. Folds depend on file names."""
    return re.sub(r"\n +", " ", printed.decode())


def writers(source):
    """The commands that write a file, each but for its name."""
    return (["repair", source, "-o"], ["check", source, "--certificate"],
            ["certify", source, "-o"], ["check", source, "--html"],
            ["plot", source, "-o"],
            ["refine", source, "--mark", "diagonal", "-o"])


def grid(spans, degree=3, **more):
    knots = {"from": 0, "to": spans, "spans": spans}
    return {"kind": "lr", "degree": [degree, degree], "knots": [knots, knots], **more}


class InScratch(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def write(self, name, content):
        path = self.folder / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path


# A polynomial, as the sum of two B-splines with a knot that the mesh lacks. Only its pieces on all
# cells show that it lies in the space, which takes little memory and over a minute.
FIRST = [0] * 9 + [7]
SLOW = {"kind": "functions",
        "functions": [{"terms": [{"knots": [[0] * 9 + ["1/3"], FIRST, FIRST]},
                                 {"knots": [[0] * 8 + ["1/3", 7], FIRST, FIRST],
                                  "weight": "20/21"}]}],
        "mesh": {"kind": "hierarchical", "degree": [8] * 3,
                 "knots": [{"from": 0, "to": 7, "spans": 7}] * 3,
                 "levels": [{"domain": [[[0, 5]] * 3]}]}}
