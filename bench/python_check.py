"""Prints the CPU and wall seconds of one full check from Python, and its number of functions.

Usage: python_check.py FILE path|dict REPEATS
"""
import json
import sys
import time
from pathlib import Path

import splinecert


def main() -> None:
    file, form, repeats = Path(sys.argv[1]), sys.argv[2], int(sys.argv[3])
    source = json.loads(file.read_text()) if form == "dict" else file
    # A small check is timed as users call it, with the default threads.
    threads = 1 if repeats == 1 else None
    cpu, wall = time.process_time(), time.perf_counter()
    for _ in range(repeats):
        report = splinecert.check(source, threads=threads)
    print((time.process_time() - cpu) / repeats, (time.perf_counter() - wall) / repeats,
          report.functions)


if __name__ == "__main__":
    main()
