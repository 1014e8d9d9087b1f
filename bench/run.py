#!/usr/bin/env python3
"""Times build/splinecert on generated inputs. Compare ratios within one run, not across runs."""
import argparse
import json
import os
import statistics
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

import inputs

PROGRAM = Path(__file__).resolve().parent.parent / "build" / "splinecert"


@dataclass
class Timing:
    seconds: list[float]  # CPU time of each run
    megabytes: float
    output: str

    @property
    def median(self) -> float:
        return statistics.median(self.seconds)

    def __str__(self) -> str:
        return f"{self.median:6.2f} s ({min(self.seconds):.2f} to {max(self.seconds):.2f})"


def measure(arguments: list[str], runs: int) -> Timing:
    timing = Timing([], 0, "")
    for _ in range(runs):
        with tempfile.TemporaryFile("w+") as output:
            process = subprocess.Popen([PROGRAM, *arguments], stdout=output)
            _, status, usage = os.wait4(process.pid, 0)
            process.returncode = os.waitstatus_to_exitcode(status)
            if process.returncode not in (0, 1):
                sys.exit(f"splinecert {' '.join(arguments)} ended with status {process.returncode}")
            output.seek(0)
            timing.output = output.read()
        timing.seconds.append(usage.ru_utime + usage.ru_stime)
        timing.megabytes = usage.ru_maxrss / 1024
    return timing


def full_reports(folder: Path, runs: int) -> None:
    """Each construction at about 10,000 functions, against THB-splines of that size."""
    work = [("thb", inputs.hierarchical(29, 4)), ("tdhb", inputs.hierarchical(29, 4)),
            ("tpb", inputs.patchwork(38)), ("dpb", inputs.patchwork(38)),
            ("thzp", inputs.zwart_powell(29, 4)), ("hzp", inputs.zwart_powell(29, 4))]
    print(f"{'full report':12}{'functions':>10}{'CPU time':>12}{'ratio':>22}{'peak':>8}")
    baseline = 0.0
    for construction, content in work:
        file = folder / f"{construction}.json"
        file.write_text(json.dumps(content))
        timing = measure(["check", str(file), "--construction", construction, "--json"], runs)
        baseline = baseline or timing.median
        functions = json.loads(timing.output)["functions"]
        print(f"{construction:12}{functions:>10}    {timing}{timing.median / baseline:7.1f}"
              f"{timing.megabytes:5.0f} MB")


def traces(folder: Path, runs: int) -> None:
    """About 10,000 splits, against one check of the final mesh."""
    print(f"\n{'--trace':12}{'splits':>10}{'CPU time':>12}{'ratio':>22}")
    for name, content in [("band", inputs.lr_band(40, 7)),
                          ("scattered", inputs.lr_scattered(150, 10_000))]:
        file = folder / f"{name}.json"
        file.write_text(json.dumps(content))
        arguments = ["check", str(file), "--only", "independent,complete", "--json"]
        timing = measure([*arguments, "--trace"], runs)
        splits = len(json.loads(timing.output)["trace"])
        ratio = timing.median / measure(arguments, runs).median
        print(f"{name:12}{splits:>10}    {timing}{ratio:7.1f}")


def certificates(folder: Path, files: list[Path], runs: int) -> None:
    """Size and verification time, each also by function, to show how they grow."""
    print(f"\n{'verify':36}{'functions':>10}{'kB':>8}{'B each':>8}{'CPU time':>12}{'us each':>22}")
    proof = folder / "proof.json"
    for file in files:
        measure(["check", str(file), "--only", "independent", "--certificate", str(proof)], 1)
        functions = json.loads(proof.read_text())["claims"]["functions"]
        size = proof.stat().st_size
        timing = measure(["verify", str(proof)], runs)
        if "verified" not in timing.output:
            sys.exit(timing.output)
        print(f"{file.name:36}{functions:>10}{size // 1000:>8}{size // functions:>8}    {timing}"
              f"{1e6 * timing.median / functions:7.0f}")


def generated_surfaces(folder: Path) -> list[Path]:
    files = [folder / f"band-{levels}.json" for levels in range(2, 7)]
    for levels, file in enumerate(files, start=2):
        file.write_text(json.dumps(inputs.lr_band(40, levels)))
    return files


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=3, help="of each command (default: 3)")
    parser.add_argument("--certify", type=Path, nargs="+", metavar="FILE",
                        help="time only certificates, of these files")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        if not options.certify:
            full_reports(folder, options.runs)
            traces(folder, options.runs)
        certificates(folder, options.certify or generated_surfaces(folder), options.runs)


if __name__ == "__main__":
    main()
