"""What is too large is refused with its cause, before it takes the memory."""
import gzip
import json
import resource

from samples import G2, JSON, LR, XML
from support import SANITIZED, SLOW, InScratch, capped, caps_addresses, grid, run, unfolded

TWO_GB = None if SANITIZED else capped(resource.RLIMIT_AS, 2 * 10**9)


def levels(number):
    return {**grid(4), "kind": "hierarchical", "levels": [{"domain": [[[0, 4], [0, 4]]]}] * number}


def sample(template, old, new):
    text = template.format("")
    assert old in text
    return text.replace(old, new)


TINY = "1e-999999999999"
LONG = "0." + "1" * 20_000
HUGE = {
    "a billion spans": (json.dumps(grid(10**9)), "--limit knots=N"),
    "ten billion cells": (json.dumps(grid(10**5)), "--limit cells=N"),
    "40 full levels": (json.dumps(levels(40)), "beyond the limit"),
    "40 full levels of G+Smo": (sample(XML, '"1">0 2', f'"40">0 {2**41}'), "beyond the limit"),
    "40 full levels of triangles": (json.dumps(
        {"kind": "zwart-powell", "domain": [[0, 4], [0, 4]], "spacing": 1,
         "levels": levels(40)["levels"]}), "beyond the limit"),
    "20 full levels of triangles": (json.dumps(
        {"kind": "zwart-powell", "domain": [[0, 4], [0, 4]], "spacing": 1,
         "levels": levels(20)["levels"]}), "beyond the limit"),
    "a huge patch": (json.dumps({"kind": "patchwork", "degree": [3, 3], "patches": [
        {"region": [[[0, 10**5]] * 2], "knots": grid(10**5)["knots"]}]}), "--limit cells=N"),
    "a header of LRsplines": (sample(LR, "2 2 4", "2 2 2000000000"), "the rest of the file"),
    "a header of GoTools": (sample(G2, "\n4\n", "\n2000000000\n"), "the rest of the file"),
    "uniform knots of G+Smo": (sample(XML, '"2">0 0 0 0.5 1 1 1',
                                      '"2" mode="uniform" csize="2000000000">'), "knots"),
    "millions of long knots": (json.dumps({**grid(1), "knots": [
        {"from": "1e-9999", "to": "1e9999", "spans": 10**6}] * 2}), "--limit bytes=N"),
    "open brackets": ("[" * 10**6, "--limit nesting=N"),
    "open tags": ("<a>" * 10**6, "not well formed"),
    "nine directions": (json.dumps({**grid(1), "degree": [1] * 9}), "8 directions"),
    "a high degree": (json.dumps(grid(1, 10**9)), "--limit degree=N"),
    **{f"{fault} in format {i}": (sample(template, old, number), f"--limit {fault}=N")
       for i, (template, old) in enumerate([(JSON, "0.5"), (LR, "1.5"), (G2, "1.5"), (XML, "0.5")])
       for fault, number in (("exponent", TINY), ("digits", LONG))},
}


class Limits(InScratch):
    def refuse(self, file, cause):
        outcome = run("check", file, "--threads", 64, "--quiet", preexec_fn=TWO_GB)
        self.assertIn(outcome.returncode, (2, 3))
        self.assertIn(cause, unfolded(outcome.stderr))
        self.assertEqual(outcome.stdout, b"")

    def test_huge_inputs_are_refused(self):
        for name, (content, cause) in HUGE.items():
            with self.subTest(name):
                self.refuse(self.write("huge", content), cause)

    def test_a_small_file_with_a_huge_text_is_refused(self):
        self.refuse(self.write("bomb", gzip.compress(b" " * 10**7) * 300), "--limit bytes=N")

    @caps_addresses
    def test_running_out_of_memory_is_no_crash(self):
        outcome = run("check", self.write("large", json.dumps(grid(900))),
                      preexec_fn=capped(resource.RLIMIT_AS, 3 * 10**8))
        self.assertEqual(outcome.returncode, 3)
        self.assertIn(b"out of memory\n", outcome.stderr)

    @caps_addresses
    def test_a_job_that_cannot_fit_is_refused_by_its_size(self):
        for kind in ({}, {"kind": "hierarchical", "levels": []}):
            outcome = run("check", self.write("large", json.dumps(grid(3000, **kind))),
                          preexec_fn=TWO_GB)
            self.assertEqual(outcome.returncode, 3)
            self.assertIn("this needs more than 2952 MB, and there are 2000 MB",
                          unfolded(outcome.stderr))

    def test_too_many_steps_at_one_point_are_refused_at_the_first(self):
        outcome = run("refine", self.write("start", json.dumps(levels(0))), "--mark", "[1.3,2.1]",
                      "--steps", 300)
        self.assertEqual(outcome.returncode, 3)
        self.assertIn("each step adds a level, so 300", unfolded(outcome.stderr))

    def test_limits_can_be_raised(self):
        line = {"kind": "lr", "degree": [40], "knots": [{"from": 0, "to": 1, "spans": 2}]}
        empty = {**levels(0), "levels": [{"domain": []}] * 300}
        for content, setting, rank in ((json.dumps(line), "degree=40", 42),
                                       (json.dumps(empty), "levels=3e2", 49),
                                       (sample(JSON, "0.25", LONG), "digits=20001", 7)):
            with self.subTest(setting):
                file = self.write("raised", content)
                self.assertEqual(run("check", file).returncode, 3)
                outcome = run("check", file, "--json", "--limit", setting, "--method", "rank",
                              "--only", "independent")
                self.assertEqual(json.loads(outcome.stdout)["rank"], rank)
        for setting in ("degree=64", "degree=3", "degree", "degree=x", "directions=9", "cels=2e7"):
            self.assertEqual(run("check", file, "--limit", setting).returncode, 2)

    def test_the_time_limit_leaves_undecided_what_is_not_proved(self):
        file = self.write("slow", json.dumps(SLOW))
        # There, time runs out before the functions are even built.
        large = self.write("large", json.dumps(grid(1000)))
        for source, seconds in ((large, 0.01), (file, 1.3)):
            outcome = run("check", source, "--json", "--time-limit", seconds, "--method", "rank",
                          "--require", "in_space", keeps_progress=True)
            self.assertEqual(outcome.returncode, 3)
            self.assertIn(b"undecided: the time limit", outcome.stdout)
            self.assertIsNone(json.loads(outcome.stdout)["properties"]["in_space"]["holds"])
        self.assertRegex(outcome.stderr, rb"^splinecert: 1 s: ")
        self.assertEqual(run("dimension", large, "--time-limit", 0.01).returncode, 3)
        self.assertEqual(run("check", file, "--time-limit", 0).returncode, 2)
