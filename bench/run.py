#!/usr/bin/env python3
"""Times splinecert against baselines on generated inputs, and prints ratios and peak memory."""
import argparse
import shlex
import shutil
import sys
import tempfile
from pathlib import Path

import plot
from catalog import FAMILIES, GENERATORS, Catalog
from rows import ROWS
from setting import Bench
from timing import ROOT, Failure, Stopwatch


def existing(name: str) -> Path:
    if not Path(name).is_file():
        raise argparse.ArgumentTypeError(f"no file {name}")
    return Path(name)


def replacement(argument: str) -> tuple[str, Path]:
    name, _, file = argument.partition("=")
    if name not in GENERATORS:
        raise argparse.ArgumentTypeError(f"no input {name}; there are {', '.join(GENERATORS)}")
    return name, existing(file)


def make_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=__doc__, epilog=f"rows: {', '.join(ROWS)}")
    add = parser.add_argument
    add("rows", nargs="*", metavar="ROW",
        help="a row, or the start of some rows' names (default: all but the slowest)")
    add("--program", default=str(ROOT / "build" / "splinecert"), help="default: build/splinecert")
    add("--runs", type=int, default=3, metavar="N", help="least number of rounds (default: 3)")
    add("--plot", type=Path, metavar="OUT.svg", help="run the scale rows at all sizes, and plot")
    add("--inputs", type=Path, metavar="FOLDER", help="keep the generated files, or reuse them")
    add("--use", type=replacement, action="append", default=[], metavar="NAME=FILE",
        help="a file in place of the generated one of that name")
    for row, flag in (("rank", "--rank-file"), ("certificates", "--certify"),
                      ("mend", "--mend-file")):
        add(flag, type=existing, action="extend", nargs="+", default=[], metavar="FILE",
            help=f"the files of the row {row}")
    for flag, job in (("--rank-peer", "tests the .lr file that is appended for independence"),
                      ("--refine-peer", "builds the functions of structured-160.json"),
                      ("--thb-peer", "builds the THB basis of the XML file that is appended")):
        add(flag, type=shlex.split, default=[], metavar="COMMAND", help=job)
    return parser


def chosen_rows(parser: argparse.ArgumentParser, starts: list[str]) -> list[str]:
    for start in starts:
        if not any(name.startswith(start) for name in ROWS):
            parser.error(f"no row {start}; there are {', '.join(ROWS)}")
    return [name for name, row in ROWS.items()
            if (name.startswith(tuple(starts)) if starts else row.by_default)]


def run_rows(bench: Bench, names: list[str]) -> bool:
    """Says whether all could be measured; a missed target is a result, not a failure."""
    measured = True
    for name in names:
        print(f"\n{name}: {ROWS[name].title}", flush=True)
        try:
            ROWS[name].run(bench)
        except Failure as failure:
            print(f"  FAILED: {failure}")
            measured = False
    return measured


def main() -> int:
    parser = make_parser()
    options = parser.parse_intermixed_args()
    names = chosen_rows(parser, options.rows)
    if options.runs < 1:
        parser.error("--runs must be at least 1")
    if options.plot and not any(name.startswith("scale") for name in names):
        parser.error("--plot needs a scale row")
    if not shutil.which(options.program):
        parser.error(f"no program {options.program}; build it, or give --program")
    with tempfile.TemporaryDirectory() as scratch:
        folder = options.inputs or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        bench = Bench(program=options.program, stopwatch=Stopwatch(Path(scratch), options.runs),
                      inputs=Catalog(folder, dict(options.use)), rank_files=options.rank_file,
                      certify_files=options.certify, mend_files=options.mend_file,
                      rank_peer=options.rank_peer,
                      refine_peer=options.refine_peer, thb_peer=options.thb_peer,
                      all_sizes=bool(options.plot))
        print("Median CPU time and peak memory; after =, the median and range of the rounds.")
        measured = run_rows(bench, names)
    if options.plot and bench.curves:
        options.plot.write_text(plot.svg({FAMILIES[name].label: curve
                                          for name, curve in bench.curves.items()}))
    return 0 if measured else 1


if __name__ == "__main__":
    sys.exit(main())
