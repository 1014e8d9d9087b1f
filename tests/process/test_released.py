"""What users stored with a release still opens, and its reports keep their keys and values.

released/ holds what earlier programs wrote, in a folder for their commit or for a format; never
write these files again.
"""
import json
import shutil

from support import ROOT, InScratch, run

FIRST = ROOT / "tests" / "process" / "released" / "6b7d621"
WORDING = {"method", "reason", "notes", "message", "text"}


class Released(InScratch):
    def setUp(self):
        super().setUp()
        shutil.copytree(FIRST, self.folder, dirs_exist_ok=True)

    def json_of(self, command):
        outcome = run(*command.split(), "--json", "--quiet", cwd=self.folder)
        return outcome.returncode, [json.loads(line) for line in outcome.stdout.splitlines()]

    def assert_keeps(self, old, new):
        if isinstance(old, dict):
            self.assertLessEqual(set(old), set(new))
            for key in set(old) - WORDING:
                self.assert_keeps(old[key], new[key])
        elif isinstance(old, list):
            self.assertEqual(len(old), len(new))
            for one, other in zip(old, new):
                self.assert_keeps(one, other)
        elif isinstance(old, float):
            self.assertAlmostEqual(old, new, delta=1e-3 * abs(old) + 1e-9)
        else:
            self.assertEqual(old, new)

    def test_each_command_answers_as_it_did(self):
        for line in (FIRST / "runs.jsonl").read_text().splitlines():
            old = json.loads(line)
            with self.subTest(old["command"]):
                status, reports = self.json_of(old["command"])
                self.assert_keeps([old["status"], old["reports"]], [status, reports])

    def test_certificates_of_hierarchies_stay_tied_to_their_input(self):
        proofs = sorted((FIRST.parent / "certificates").glob("proof-*.json"))
        self.assertEqual(len(proofs), 3)
        for proof in proofs:
            outcome = run("verify", proof, "--input", proof.with_name("hierarchy.json"),
                          "--construction", proof.stem.split("-")[1])
            self.assertEqual(outcome.returncode, 0, outcome.stdout)

    def test_the_certificate_and_the_repair_of_clamped_patches_open(self):
        folder = FIRST.parent / "patches"
        outcome = run("verify", folder / "proof.json", "--input", folder / "input.json")
        self.assertEqual(outcome.returncode, 0, outcome.stdout)
        outcome = run("check", folder / "basis.json", "--require", "independent,complete")
        self.assertEqual(outcome.returncode, 0, outcome.stdout)

    def test_mended_meshes_open_as_a_basis(self):
        for name, *flags in (["mended.lr"], ["mended.g2"], ["mended.xml", "--glue"]):
            outcome = run("check", FIRST.parent / "meshes" / name, *flags,
                          "--require", "independent,complete")
            self.assertEqual(outcome.returncode, 0, outcome.stdout)

    def test_the_extraction_is_written_as_it_was(self):
        folder = FIRST.parent / "extraction"
        outcome = run("export", folder / "input.json", "-o", "-")
        self.assert_keeps(json.loads((folder / "basis.json").read_text()),
                          json.loads(outcome.stdout))

    def test_a_checkpoint_is_gone_on_from(self):
        survey = "survey study.json --samples 60 --seed 1"
        self.assertEqual(self.json_of(survey + " --checkpoint checkpoint.json"),
                         self.json_of(survey))

    def test_coefficients_are_written_as_they_were(self):
        self.json_of("fit data.csv --start hierarchy.json --coefficients new.json")
        self.assert_keeps(*(json.loads((self.folder / name).read_text())
                            for name in ("coefficients.json", "new.json")))
