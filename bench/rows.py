"""The comparisons and their targets. A target against a peer applies only if it is given."""
import json
import statistics
import subprocess
import sys
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import hierarchy_rows
import library_rows
import mending_rows
import solver_rows
import table
from catalog import FAMILIES
from setting import Bench
from table import Target
from timing import ROOT, Command, Failure, Timing

EXPERIMENTS = ROOT / "examples" / "experiments"
INDEPENDENT = ("--only", "independent")
LARGE = [name for name, family in FAMILIES.items() if "1m" in family.sizes]


def rank(bench: Bench) -> None:
    """Independence of .lr files, against a dense rank"""
    generated = ("structured-08.lr", "minspan-08.lr", "volume-05.lr")
    peer = bench.rank_peer
    label = "peer" if peer else "plain dense rank"
    speeds, savings = [], []
    for file in bench.rank_files or [bench.inputs[name] for name in generated]:
        ours, theirs = bench.stopwatch.compare(
            bench.check(file, *INDEPENDENT),
            [*(peer or [bench.stopwatch.native, "rank"]), str(file)])
        table.report(file.name, ours)
        table.baseline(label, theirs)
        speeds.append(table.quotients(theirs.cpu, ours.cpu))
        savings.append(theirs.megabytes / ours.megabytes)
        table.result("times faster", speeds[-1])
        table.result("times less memory", savings[-1:])
    # The files' rounds are unrelated, so the range is from all their worst to all their best.
    ranges = [(min(rounds), statistics.median(rounds), max(rounds)) for rounds in speeds]
    means = [statistics.geometric_mean(column) for column in zip(*ranges)]
    table.result("times faster, geometric mean", means, Target(100, True) if peer else None)
    table.result("times less memory, on the worst file", [min(savings)],
                 Target(20, True) if peer else None)


def against_words(bench: Bench, name: str, *work: tuple[tuple[str, ...], float]) -> None:
    file = bench.inputs[name]
    words, *timings = bench.stopwatch.compare(["wc", "-w", str(file)],
                                              *(bench.check(file, *flags) for flags, _ in work))
    table.side(f"wc -w {file.name}", words, f"{file.stat().st_size / 1e6:.1f} MB of text")
    for (flags, bound), timing in zip(work, timings):
        table.report(" ".join(flags) or "full report", timing)
        table.ratio("times wc -w", timing, words, Target(bound))


def structured(bench: Bench) -> None:
    """A large independent .lr file, against counting its words"""
    against_words(bench, "structured-160.lr", (INDEPENDENT, 1.5), ((), 4))


def minspan(bench: Bench) -> None:
    """A large dependent .lr file with its exact relations, against counting its words"""
    against_words(bench, "minspan-11.lr", (INDEPENDENT, 5))


def splits(bench: Bench) -> None:
    """Building LR B-splines from their splits, and deciding independence"""
    label, baseline = bench.peer_or_words(bench.refine_peer)
    file = bench.inputs["structured-160.json"]
    ours, theirs = bench.stopwatch.compare(bench.check(file, *INDEPENDENT), baseline)
    table.report(file.name, ours)
    table.baseline(label, theirs)
    against(bench.refine_peer, ours, theirs, 50)


def against(peer: Command, ours: Timing, theirs: Timing, faster: float,
            leaner: bool = False) -> None:
    if not peer:
        table.ratio("times wc -w", ours, theirs)
        return
    table.ratio("times faster", theirs, ours, Target(faster, True))
    if leaner:
        table.result("times less memory", [theirs.megabytes / ours.megabytes], Target(1, True))


def thb_2d(bench: Bench) -> None:
    """Bicubic THB-splines on ten levels, against only building them"""
    file, smaller = bench.inputs["thb-2d-10.xml"], bench.inputs["thb-2d-07.xml"]
    label, baseline = bench.peer_or_words(bench.thb_peer, file)
    theirs, independent, full, small = bench.stopwatch.compare(
        baseline, bench.check(file, *INDEPENDENT), bench.check(file), bench.check(smaller))
    table.baseline(label, theirs)
    table.report(" ".join(INDEPENDENT), independent)
    against(bench.thb_peer, independent, theirs, 10)
    table.report("full report", full)
    against(bench.thb_peer, full, theirs, 3, leaner=True)
    table.report("full report, seven levels", small)
    table.ratio("ten levels against seven", full, small, Target(11))


def thb_3d(bench: Bench) -> None:
    """Triquadratic THB-splines on seven levels, against only building them"""
    file = bench.inputs["thb-3d-07.xml"]
    label, baseline = bench.peer_or_words(bench.thb_peer, file)
    theirs, full = bench.stopwatch.compare(baseline, bench.check(file))
    table.baseline(label, theirs)
    table.report("full report", full)
    against(bench.thb_peer, full, theirs, 1, leaner=True)


def scale(name: str, bench: Bench) -> None:
    """The full report on ten times the functions"""
    family = FAMILIES[name]
    low, high, bound = ("100k", "1m", 13) if name in LARGE else ("10k", "100k", 15)
    files = {size: bench.inputs[f"{name}-{size}.json"]
             for size in (family.sizes if bench.all_sizes else (low, high))}
    timings = dict(zip(files, bench.stopwatch.compare(
        *(bench.check(file, "--construction", family.construction) for file in files.values()))))
    for size, timing in timings.items():
        table.report(files[size].name, timing)
    table.ratio(f"{high} against {low}", timings[high], timings[low], Target(bound))
    if name in LARGE:
        table.result("GB", [timings[high].megabytes / 1024], Target(4))
    bench.curves[name] = [(table.functions(timing), statistics.median(timing.cpu))
                          for timing in timings.values()]


def threads(name: str, bench: Bench) -> None:
    """The full report on two threads, in wall time"""
    file = bench.inputs[name]
    one, two = bench.stopwatch.compare(bench.check(file), bench.check(file, threads=2))
    table.report("--threads 1", one, wall=True)
    table.report("--threads 2", two, wall=True)
    table.result("times faster", table.quotients(one.wall, two.wall), Target(1.7, True))
    if len(one.outputs | two.outputs) > 1:
        raise Failure("the outputs differ")
    print("  = the outputs are identical")


def dimension(bench: Bench) -> None:
    """The dimension alone on volumes, against the full report"""
    for name in ("volume-07.lr", "thb-3d-07.xml"):
        file = bench.inputs[name]
        full, ours = bench.stopwatch.compare(bench.check(file), bench.command("dimension", file))
        table.report(name, full)
        table.side("dimension", ours)
        table.ratio("times the full report", ours, full, Target(3))


def extremes(bench: Bench) -> None:
    """Eight directions, 300 levels, and a job that is too large for 2 GB"""
    for name in ("eight-directions.json", "point-300.json"):
        timing, = bench.stopwatch.compare(bench.check(bench.inputs[name], "--limit", "levels=300"))
        table.report(name, timing)
        table.result("seconds", timing.cpu, Target(1))
    # The shell turns the status of a refusal into 0, and any other into 2.
    refused = ["sh", "-c", 'ulimit -v 2000000; "$@" 2>&1; test $? = 3 || exit 2', "sh",
               *bench.check(bench.inputs["too-large.json"])]
    timing, = bench.stopwatch.compare(refused)
    table.side("too-large.json", timing, "refused")
    table.result("seconds", timing.wall, Target(3))


def interpolation(bench: Bench) -> None:
    """Deciding interpolates on a surface and in a volume, against the full report"""
    for name in ("lr-diagonal-100k.json", "thb-3d-05.xml"):
        file = bench.inputs[name]
        full, ours = bench.stopwatch.compare(bench.check(file),
                                             bench.check(file, "--only", "interpolates"))
        table.report(name, full)
        table.report("--only interpolates", ours)
        table.ratio("times the full report", ours, full)


def traces(bench: Bench) -> None:
    """A trace of each split, against one check of the final mesh"""
    for name in ("band-7.json", "scattered.json", "volume.json"):
        check = bench.check(bench.inputs[name], "--only", "independent,complete")
        final, traced = bench.stopwatch.compare(check, [*check, "--trace"])
        table.report(name, final)
        table.side("--trace", traced, f"{len(json.loads(traced.output)['trace']):,} splits")
        table.ratio("times the check", traced, final)


def pictures(bench: Bench) -> None:
    """The picture and the page of about 100,000 functions, against the full report"""
    for name in ("lr-diagonal-100k.json", "thb-diagonal-100k.json", "thb-3d-07.xml",
                 "minspan-11.lr"):
        file = bench.inputs[name]
        svg, page = (bench.stopwatch.output.with_name(out) for out in ("plot.svg", "page.html"))
        full, *timings = bench.stopwatch.compare(
            bench.check(file), bench.command("plot", file, "-o", str(svg)),
            bench.check(file, "--html", str(page)))
        table.report(name, full)
        for out, timing in zip((svg, page), timings):
            table.side(out.name, timing, f"{out.stat().st_size // 1000:,} kB")
            table.ratio("times the full report", timing, full)


def certificates(bench: Bench) -> None:
    """The size and verification time of certificates for LR surfaces, by function"""
    proof = bench.stopwatch.output.with_name("proof.json")
    for file in bench.certify_files or [bench.inputs[f"band-{n}.json"] for n in range(2, 7)]:
        bench.stopwatch.run(bench.command("certify", file, "-o", str(proof)), Timing())
        functions = json.loads(proof.read_text())["claims"]["functions"]
        size = proof.stat().st_size
        timing, = bench.stopwatch.compare([bench.program, "verify", "--quiet", str(proof)])
        if "verified" not in timing.output:
            raise Failure(timing.output)
        table.side(f"verify {file.name}", timing, f"{functions:,} functions, {size // 1000:,} kB")
        table.result("bytes each", [size / functions])
        table.result("microseconds each", [1e6 * seconds / functions for seconds in timing.cpu])


def survey(bench: Bench) -> None:
    """120,000 random patchworks of each degree, against counting the words of an .lr file"""
    label, words = bench.peer_or_words([])
    studies = sorted(EXPERIMENTS.glob("dpb-table1-*.json"))
    baseline, *timings = bench.stopwatch.compare(
        words, *(bench.command("survey", study, "--samples", "120000") for study in studies))
    table.baseline(label, baseline)
    for study, timing in zip(studies, timings):
        table.side(study.name, timing, f"{json.loads(timing.output)['counts']}")
        table.ratio("times wc -w", timing, baseline)
        table.result("seconds", timing.cpu, Target(10))


def fit(bench: Bench) -> None:
    """Adaptive fits of 68,370 points to 5e-4, against one fit on their start"""
    data = bench.stopwatch.output.with_name("waves.csv")
    data.write_bytes(subprocess.check_output([sys.executable, EXPERIMENTS / "data.py", "waves"]))
    for start, construction in (("patchwork", "pb"), ("patchwork", "tpb"), ("patchwork", "dpb"),
                                ("hierarchical", "thb"), ("hierarchical", "tdhb"), ("lr", "lr")):
        once = bench.command("fit", data, "--start", str(EXPERIMENTS / f"waves-{start}.json"),
                             "--construction", construction)
        first, timing = bench.stopwatch.compare(once, [*once, "--mark", "absolute:5e-4"])
        last = json.loads(timing.output)["steps"][-1]
        table.side(construction, timing, f"rank {last['rank']:,}, error {last['max_error']:.3g}")
        table.ratio("times step 0", timing, first)
        table.result("seconds", timing.cpu, Target(30))


@dataclass(frozen=True)
class Row:
    title: str
    run: Callable[[Bench], None]
    by_default: bool = True


def row(function: Callable[..., None], *arguments: str, by_default: bool = True) -> Row:
    return Row(function.__doc__ or "", partial(function, *arguments), by_default)


ROWS = {
    "rank": row(rank),
    "structured": row(structured),
    "minspan": row(minspan),
    "splits": row(splits),
    "thb-2d": row(thb_2d),
    "thb-3d": row(thb_3d),
    **{f"scale-{name}": row(scale, name) for name in FAMILIES},
    **{f"threads-{name}": row(threads, f"{name}-1m.json") for name in LARGE},
    **{f"threads-{name}": row(threads, file)
       for name, file in (("thb-2d", "thb-2d-10.xml"), ("thb-3d", "thb-3d-07.xml"))},
    **{f"{work.__name__}-{name}": row(work, file)
       for work in (hierarchy_rows.constructions, hierarchy_rows.certify, hierarchy_rows.compare)
       for name, file in (("2d", "thb-2d-07.xml"), ("3d", "thb-3d-05.xml"))},
    "incomplete": row(hierarchy_rows.incomplete, "100k"),
    **{f"solver-{name}": row(solver_rows.solver, name, "100k") for name in solver_rows.WORK},
    "mend": row(mending_rows.mend),
    "keep": row(mending_rows.keep),
    "complex-2d": row(mending_rows.de_rham, "thb-2d-10.xml", "5"),
    "complex-3d": row(mending_rows.de_rham, "thb-3d-07.xml", "20"),
    "complex-spurious": row(mending_rows.de_rham, "thb-speckled.json", "5"),
    "dimension": row(dimension),
    "extremes": row(extremes),
    "python": row(library_rows.python),
    "survey": row(survey),
    "fit": row(fit),
    "million-2d": row(hierarchy_rows.million, "thb-2d-12.xml", by_default=False),
    "million-3d": row(hierarchy_rows.million, "thb-3d-10.xml", by_default=False),
    "million-complex-2d": row(mending_rows.de_rham, "thb-2d-12.xml", "5", by_default=False),
    "million-complex-3d": row(mending_rows.de_rham, "thb-3d-10.xml", "20", by_default=False),
    "million-incomplete": row(hierarchy_rows.incomplete, "1m", by_default=False),
    **{f"million-solver-{name}": row(solver_rows.solver, name, "1m", by_default=False)
       for name in solver_rows.WORK},
    "interpolation": row(interpolation, by_default=False),
    "traces": row(traces, by_default=False),
    "pictures": row(pictures, by_default=False),
    "export": row(library_rows.export, by_default=False),
    "certificates": row(certificates, by_default=False),
}
