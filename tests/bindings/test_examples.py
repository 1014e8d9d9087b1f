"""The examples run, and the sessions in the manual print what they show."""
import contextlib
import doctest
import inspect
import re
import subprocess
import sys
import unittest

import splinecert
from support import ROOT


def output_of(name, *arguments):
    return subprocess.run([sys.executable, ROOT / "examples" / "python" / name, *arguments],
                          check=True, stdout=subprocess.PIPE, text=True).stdout


class Examples(unittest.TestCase):
    def test_the_loop_takes_a_step_back(self):
        printed = output_of("refinement_loop.py")
        self.assertIn("step 4: min-span taken back, 13 of the 186 functions add up to zero\n"
                      "step 4: full-span kept", printed)
        self.assertRegex(printed, r"verified: (\d+) functions of rank \1, .* \1, complete")

    def test_poisson_converges_at_the_expected_order(self):
        for degree in 2, 3:
            order, = re.findall(r"order ([\d.]+)", output_of("poisson.py", str(degree)))
            self.assertAlmostEqual(float(order) / (degree / 2), 1, delta=0.15)

    def test_the_manual(self):
        for page in "python.md", "export.md":
            blocks = re.findall(r"```pycon\n(.*?)```", (ROOT / "docs" / page).read_text(), re.S)
            session = doctest.DocTestParser().get_doctest("\n".join(blocks), {}, page, page, 0)
            with contextlib.chdir(ROOT):
                failed, tried = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(session)
            self.assertEqual((failed, tried > 3), (0, True))

    def test_all_that_is_public_is_explained(self):
        for name in splinecert.__all__:
            public = getattr(splinecert, name)
            methods = inspect.getmembers(public, inspect.isfunction) if isinstance(
                public, type) else []
            for own in [public, *(own for key, own in methods if key[0] != "_")]:
                self.assertTrue(own.__doc__, own)
