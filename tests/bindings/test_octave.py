"""The .m files under Octave, on a stand-in: GeoPDEs itself is not installed for these tests."""
import json
import os
import subprocess

from support import DEPENDENT, PROGRAM, ROOT, InScratch, run


class Octave(InScratch):
    def result_of(self, script, program=PROGRAM):
        """The script sets `result`. It must leave no temporary file."""
        temporary = self.folder / "it's $temporary"
        temporary.mkdir(exist_ok=True)
        outcome = subprocess.run(
            ["octave-cli", "--norc", "--no-history", "--path", ROOT / "api" / "octave", "--path",
             ROOT / "tests" / "bindings", "--eval",
             f"[hspace, hmsh] = geopdes_stand_in ();\n{script}\ndisp (jsonencode (result))"],
            capture_output=True, text=True, timeout=120, cwd=self.folder,
            env={**os.environ, "SPLINECERT": program, "TMPDIR": str(temporary)})
        self.assertEqual(outcome.returncode, 0, outcome.stderr)
        self.assertEqual(list(temporary.iterdir()), [])
        return json.loads(outcome.stdout)

    def error_of(self, call, **options):
        return self.result_of(f"try\n {call};\n catch e\n result = {{e.identifier, e.message}};\n"
                              "end", **options)

    def test_a_space_is_checked_as_the_construction_that_it_holds(self):
        thb, shb, wrong = self.result_of("""
            result = {splinecert_check(hspace, hmsh)};
            hspace.truncated = false; hspace.type = 'simplified';
            hspace.space_of_level(1).space_type = 'NURBS';
            result{2} = splinecert_check (hspace, hmsh, '--vanish', 'all', '--threads', 1);
            hspace.active{2}(2) = [];
            result{3} = splinecert_check (hspace, hmsh, '--require', 'as_listed');""")
        self.assertEqual((thb["construction"], thb["functions"], thb["status"]), ("thb", 42, 0))
        self.assertIs(thb["conditions"]["as_listed"]["holds"], True)
        self.assertEqual((shb["construction"], shb["dropped"]), ("shb", 22))
        self.assertIn("NURBS weights were not used", shb["notes"][0])
        self.assertEqual(wrong["status"], 1)
        self.assertIn("[1,0] of level 1", wrong["conditions"]["as_listed"]["witness"]["text"])

    def test_knots_are_written_as_they_were_meant(self):
        self.result_of("hspace.space_of_level(1).knots{1}(4) = 2^-30;"
                       "result = splinecert_write (hspace, hmsh, 'space.json');")
        knots = json.loads((self.folder / "space.json").read_text())["knots"]
        self.assertEqual(knots[1][3:6], ["0.1", "0.2", "0.3"])
        top, bottom = map(int, knots[0][3].split("/"))
        self.assertEqual(top << 30, bottom)

    def test_a_file_and_other_commands(self):
        report, columns = self.result_of(f"result = {{splinecert_check('{DEPENDENT}'), "
                                         "numel(splinecert_run('compare', hspace, hmsh))};")
        expected = json.loads(run("check", DEPENDENT, "--json").stdout)["relations"][0]
        self.assertEqual([term["number"] for term in report["properties"]["independent"]["witness"][
            "relation"]], [term["function"] for term in expected])
        self.assertEqual((report["status"], columns), (1, 8))

    def test_a_space_is_mended_and_its_complex_decided(self):
        forms, mended = self.result_of("""
            result = {splinecert_run('complex', hspace, hmsh).dimensions, ...
                      splinecert_run('repair', hspace, hmsh, '--by', 'refinement').mended};""")
        self.assertEqual((len(forms), forms[0], mended), (3, 42, True))

    def test_the_extraction_is_loaded(self):
        size, worst, name = self.result_of("""
            basis = splinecert_basis (hspace, hmsh, '--construction', 'tdhb');
            result = {size(basis.extraction), full(max(abs(sum(basis.extraction) - 1))), ...
                      basis.construction};""")
        self.assertEqual((size, name), ([42, 24 * 9], "tdhb"))
        self.assertLess(worst, 1e-14)

    def test_errors_have_a_remedy(self):
        for call, kind, options in (
                ("splinecert_check (hspace, hmsh, '--only', 'basis')", "input", {}),
                ("splinecert_check (hmsh, hspace)", "input", {}),
                ("hmsh.npatch = 2; splinecert_check (hspace, hmsh)", "input", {}),
                ("hspace.space_of_level(1).degree = [40 2]; splinecert_check (hspace, hmsh)",
                 "limit", {}),
                ("splinecert_check (hspace, hmsh)", "missing", {"program": "/no/splinecert"})):
            identifier, message = self.error_of(call, **options)
            self.assertEqual(identifier, f"splinecert:{kind}", message)
            self.assertIn("remedy", message)
