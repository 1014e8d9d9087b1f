"""The space that a solver uses, as a multiple of the plain report on as many functions."""

import table
from setting import Bench
from table import Target

WORK: dict[str, list[tuple[str, ...]]] = {
    "thb": [("trim",), ("trim", "--construction", "hb"), ("slot",), ("vanish",), ("periodic",),
            ("index",), ("four",), ("many",), ("gismo", "--glue"), ("unequal",)],
    "lr": [("trim",), ("slot",), ("vanish",), ("four",), ("many",)]}


def solver(family: str, size: str, bench: Bench) -> None:
    """Trimmed, clamped, periodic and glued, against the full report on the whole open patch"""
    plain = bench.inputs[f"{family}-blocks-{size}.json"]
    files = [bench.inputs[f"{name}-{family}-{size}.{'xml' if name == 'gismo' else 'json'}"]
             for name, *_ in WORK[family]]
    unit, *timings = bench.stopwatch.compare(
        bench.check(plain),
        *(bench.check(file, *flags) for file, (_, *flags) in zip(files, WORK[family])))
    table.report(plain.name, unit)
    for file, (_, *flags), timing in zip(files, WORK[family], timings):
        table.report(" ".join([file.name, *flags]), timing)
        table.ratio("times the plain report", timing, unit, Target(5))
