"""Each folder includes only what docs/architecture.md allows it."""
import re
import unittest

from support import ROOT

EXACT = [f"exact/{name}" for name in
         ("numbers", "boxes", "algebra", "splines", "meshes", "coordinates")]
CORE = ["base", "exact", "constructions", "dimension", "checker", "analysis"]
MAY_USE = {
    "base": [],
    **{folder: ["base", *EXACT[:i]] for i, folder in enumerate(EXACT)},
    "constructions": ["base", "exact"],
    "dimension": ["base", "exact"],
    "checker": ["base", "exact", "dimension"],
    "analysis": CORE,
    "adaptive": CORE,
    "formats": [*CORE, "adaptive"],
    "certificate": [*CORE, "formats/json"],
    "verifier": [],
    "operations": [*CORE, "adaptive", "formats", "certificate", "verifier"],
    "api": [*CORE, "adaptive", "formats", "operations"],
}


class Layers(unittest.TestCase):
    def test_includes(self):
        for folder, allowed in MAY_USE.items():
            files = sorted((ROOT / folder).rglob("*.?pp"))
            self.assertTrue(files, folder)
            prefixes = tuple(f"{name}/" for name in (folder, *allowed))
            for file in files:
                for header in re.findall(r'^#include "(.*)"', file.read_text(), re.M):
                    with self.subTest(file=file.name, header=header):
                        self.assertTrue(header.startswith(prefixes))
