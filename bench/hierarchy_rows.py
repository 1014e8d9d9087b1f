"""Work on a hierarchy, as a multiple of the full report on its THB-splines."""

import table
from setting import Bench
from table import Target
from timing import Failure

UNIT = "times the THB report"
OTHERS = [("--method", "rank"),
          *(("--construction", name) for name in ("hb", "dhb", "tdhb", "lr", "pb", "tpb", "dpb"))]


def constructions(name: str, bench: Bench) -> None:
    """The full report, computed and for other constructions, against THB's"""
    file = bench.inputs[name]
    unit, *timings = bench.stopwatch.compare(bench.check(file),
                                             *(bench.check(file, *flags) for flags in OTHERS))
    table.report(name, unit)
    for flags, timing in zip(OTHERS, timings):
        table.report(" ".join(flags), timing)
        table.ratio(UNIT, timing, unit, Target(10))


def certify(name: str, bench: Bench) -> None:
    """Writing and verifying a certificate, against the full report"""
    file, proof = bench.inputs[name], bench.stopwatch.output.with_name("proof.json")
    unit, written, verified = bench.stopwatch.compare(
        bench.check(file), bench.command("certify", file, "-o", str(proof)),
        bench.command("verify", proof))
    if '"verified":true' not in verified.output:
        raise Failure(verified.output)
    table.report(name, unit)
    table.side("certify", written)
    table.ratio(UNIT, written, unit, Target(10))
    table.result("times its memory", [written.megabytes / unit.megabytes], Target(3))
    table.result("bytes a function", [proof.stat().st_size / table.functions(unit)], Target(200))
    table.side("verify", verified)
    table.ratio(UNIT, verified, unit, Target(10))


def compare(name: str, bench: Bench) -> None:
    """All usual constructions side by side, against the full report"""
    file = bench.inputs[name]
    unit, timing = bench.stopwatch.compare(bench.check(file), bench.command("compare", file))
    table.report(name, unit)
    table.report("compare", timing)
    table.ratio(UNIT, timing, unit, Target(100))


def million(name: str, bench: Bench) -> None:
    """The rows certify and constructions on a million functions"""
    certify(name, bench)
    constructions(name, bench)


def incomplete(size: str, bench: Bench) -> None:
    """The report on an incomplete hierarchy, and its repair, against a complete one's report"""
    complete, file = (bench.inputs[f"thb-{shape}-{size}.json"] for shape in ("diagonal", "strip"))
    repair = [bench.program, "repair", str(file), "--quiet", "--threads", "1"]
    output = bench.stopwatch.output.with_name("basis.json")
    unit, *timings = bench.stopwatch.compare(
        bench.check(complete), bench.check(file), bench.command("dimension", file), repair,
        [*repair, "-o", str(output)])
    table.report(complete.name, unit)
    for label, timing in zip((file.name, "dimension", "repair", "repair -o"), timings):
        table.side(label, timing, timing.output.partition("\n")[0].partition(": ")[2][:60]
                   if label.startswith("repair") else "")
        table.ratio(UNIT, timing, unit, Target(3))
