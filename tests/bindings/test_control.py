"""Errors, limits, threads and signals."""
import json
import pickle
import signal
import subprocess
import sys
import threading

import splinecert
from support import DEPENDENT, SLOW, InScratch, grid


class Errors(InScratch):
    def refusal(self, source, call=splinecert.check, **options):
        with self.assertRaises(splinecert.InputError) as caught:
            call(source, **options)
        self.assertIsInstance(caught.exception, ValueError)
        self.assertTrue(caught.exception.remedy)
        return pickle.loads(pickle.dumps(caught.exception))

    def test_the_place_is_in_the_file_or_in_the_dict(self):
        mesh = grid(2, splits=[{"at": [0.5, [0, 1.5]]}])
        self.assertEqual(str(self.refusal(mesh)),
                         "splits[0]: [0.5,[0,1.5]] stops inside the cell [[0,1],[1,2]]\n"
                         "  remedy: extend it to [0.5,[0,2]]")
        file = self.write("bad.json", "\n" + json.dumps(mesh))
        error = self.refusal(file)
        self.assertEqual((error.file, error.line, error.path), (str(file), 2, "splits[0]"))

    def test_what_json_cannot_hold(self):
        for value in float("nan"), 1j, {1, 2}, b"1", object(), "\ud800", None, [], True:
            self.assertEqual(self.refusal(grid(2, knots=[[0, value], [0, 1]])).path, "knots[0][1]")
        circle = []
        circle.append(circle)
        self.assertIn("holds itself", self.refusal(grid(2, splits=circle)).cause)
        self.refusal({1: 2})

    def test_what_is_no_input(self):
        for source in None, 3, [], "", "a\0b", b"", b"\xff\xfe\0", self.folder, "\udcff.lr":
            self.refusal(source)

    def test_wrong_arguments_are_named(self):
        for name, value in dict(only=["basis"], require=3, method="fast", threads=0, object=-1,
                                time_limit=-1, limit=5, vanish=3, progress=1).items():
            self.assertEqual(self.refusal(DEPENDENT, **{name: value}).path, name)
        for name, value in dict(steps=-1, strategy="best", keep=1, multiplicity=99).items():
            self.assertEqual(
                self.refusal(DEPENDENT, splinecert.refine, mark="diagonal", **{name: value}).path,
                name)

    def test_an_output_never_replaces_the_input(self):
        file = self.write("mesh.json", json.dumps(grid(2)))
        self.refusal(file, splinecert.repair, output=file)
        for output in self.folder / "none" / "out.json", self.folder / "out.lr", self.folder, 1:
            self.refusal(file, splinecert.repair, output=output)
        self.assertEqual([own.read_text() for own in self.folder.iterdir()], [json.dumps(grid(2))])


class Control(InScratch):
    def test_limits_belong_to_one_call(self):
        mesh = {"kind": "lr", "degree": [31], "knots": [{"from": 0, "to": 1, "spans": 1}]}
        self.assertEqual(splinecert.check(mesh, limit={"degree": 31.0}).functions, 32)
        with self.assertRaises(splinecert.LimitError):
            splinecert.check(mesh)

    def test_after_the_time_limit_the_rest_is_undecided(self):
        self.assertIsNone(splinecert.check(SLOW, only=["in_space"], time_limit=0.2).holds)

    def test_other_threads_run_meanwhile_and_progress_can_end_the_call(self):
        has_begun, has_run = threading.Event(), threading.Event()
        threading.Thread(target=lambda: has_begun.wait(60) and has_run.set()).start()

        def progress(seconds, activities):
            has_begun.set()
            if has_run.is_set() and "in_space" in activities:
                raise StopIteration

        with self.assertRaises(StopIteration):
            splinecert.check(SLOW, only=["in_space"], progress=progress)

    def test_ctrl_c_stops_the_call_and_not_the_interpreter(self):
        script = f"""if True:
            import signal, splinecert, sys, threading
            signal.signal(signal.SIGINT, signal.default_int_handler)
            threading.Timer(0.3, print, ["working"], {{"flush": True}}).start()
            try:
                splinecert.check({SLOW!r}, only=["in_space"])
            except KeyboardInterrupt:
                print(splinecert.check({DEPENDENT!r}).rank, "numpy" in sys.modules)"""
        with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE) as child:
            self.assertEqual(child.stdout.readline(), b"working\n")
            child.send_signal(signal.SIGINT)
            self.assertEqual(child.communicate(timeout=120)[0], b"81 False\n")
