"""The Python package, and the basis itself, as a multiple of the program's report."""
from pathlib import Path

import table
from setting import Bench
from table import Target
from timing import ROOT, Command, Timing

LARGE = ("thb-blocks-100k.json", "thb-diagonal-100k.json", "lr-blocks-100k.json",
         "lr-diagonal-100k.json")


def from_python(bench: Bench, file: Path, form: str, repeats: int = 1) -> Command:
    """With the package that was built beside the program."""
    return ["env", f"PYTHONPATH={Path(bench.program).parent / 'python'}", "/usr/bin/python3",
            str(ROOT / "bench" / "python_check.py"), str(file), form, str(repeats)]


def own_seconds(timing: Timing, column: int) -> list[float]:
    """As the script has measured them, without the start of the interpreter."""
    return sorted(float(output.split()[column]) for output in timing.outputs)


def python(bench: Bench) -> None:
    """A check from Python against the program's, and a small one in milliseconds"""
    for name, form in [*((name, "dict") for name in LARGE), ("structured-160.lr", "path")]:
        file = bench.inputs[name]
        unit, timing = bench.stopwatch.compare(bench.check(file), from_python(bench, file, form))
        table.report(name, unit)
        calls = own_seconds(timing, 0)
        usual = sorted(unit.cpu)[len(unit.cpu) // 2]
        table.result(f"from a {form}, times the program", [own / usual for own in calls],
                     Target(1.2))
    for name in ("thb-100.json", "lr-100.json"):
        timing, = bench.stopwatch.compare(from_python(bench, bench.inputs[name], "dict", 500))
        table.result(f"{name}, {timing.output.split()[2]} functions: ms",
                     [1000 * own for own in own_seconds(timing, 1)], Target(1))


def export(bench: Bench) -> None:
    """Writing the Bézier extraction, against the full report"""
    for name, flags in [*((name, ()) for name in LARGE),
                        ("tdhb-100k.json", ("--construction", "tdhb"))]:
        file = bench.inputs[name]
        outputs = [bench.stopwatch.output.with_name(own) for own in ("basis.mat", "basis.json")]
        unit, *timings = bench.stopwatch.compare(
            bench.check(file, *flags),
            *(bench.command("export", file, *flags, "-o", str(own)) for own in outputs))
        table.report(name, unit)
        for output, timing in zip(outputs, timings):
            table.side(output.name, timing, f"{output.stat().st_size / 1e6:.0f} MB written")
            table.ratio("times the full report", timing, unit)
