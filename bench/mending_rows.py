"""Mending by refinement, and the de Rham complex, as multiples of the full report."""
import json

import table
from setting import Bench
from table import Target
from timing import ROOT, Failure

UNIT = "times the report"
FAULTY = ("minspan-08.lr", "minspan-11.lr", "thb-strip-100k.json")


def mend(bench: Bench) -> None:
    """`repair --by refinement`: its growth, and its time against the full report"""
    for file in bench.mend_files or [bench.inputs[name] for name in FAULTY]:
        unit, timing = bench.stopwatch.compare(bench.check(file),
                                               bench.command("repair", file, "--by", "refinement"))
        reports = [json.loads(line) for line in timing.output.splitlines()]
        if not all(report["mended"] for report in reports):
            raise Failure(f"{file.name} was not mended")
        table.report(file.name, unit)
        table.report("repair --by refinement", timing)
        before = sum(report["functions_before"] for report in reports)
        table.result("times the functions", [table.functions(timing) / before], Target(1.25))
        table.ratio(UNIT, timing, unit, Target(50))


def keep(bench: Bench) -> None:
    """Nine min-span steps along the diagonal with `--keep basis`, against those without"""
    plain = bench.command("refine", ROOT / "examples" / "experiments" / "one-cell.json",
                          "--strategy", "min-span", "--mark", "diagonal", "--steps", "9")
    unit, timing = bench.stopwatch.compare(plain, [*plain, "--keep", "basis"])
    before, after = (json.loads(own.output)["steps"][-1]["functions"] for own in (unit, timing))
    table.side("refine", unit, f"{before:,} functions")
    table.side("refine --keep basis", timing, f"{after:,} functions")
    table.result("times the functions", [after / before])
    table.ratio("times the time", timing, unit)


def de_rham(name: str, bound: str, bench: Bench) -> None:
    """`complex`, free and clamped, against the full report"""
    file = bench.inputs[name]
    work = [(), ("--vanish", "all")]
    unit, *timings = bench.stopwatch.compare(
        bench.check(file), *(bench.command("complex", file, *flags) for flags in work))
    table.report(name, unit)
    for flags, timing in zip(work, timings):
        report = json.loads(timing.output)
        table.side(" ".join(["complex", *flags]), timing,
                   f"{sum(report['dimensions']):,} forms, cohomology {report['cohomology']}")
        table.ratio(UNIT, timing, unit, Target(float(bound)))
        table.result("gigabytes", [timing.megabytes / 1024], Target(4))
