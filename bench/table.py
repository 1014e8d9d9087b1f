"""Prints ratios with their spread, and says whether they meet their targets."""
import json
import statistics
from dataclasses import dataclass

from timing import Timing


@dataclass(frozen=True)
class Target:
    bound: float
    at_least: bool = False

    def judge(self, value: float) -> str:
        met = value >= self.bound if self.at_least else value <= self.bound
        side = "least" if self.at_least else "most"
        return f"target at {side} {self.bound:g}: {'met' if met else 'MISSED'}"


def figure(value: float) -> str:
    return f"{value:,.0f}" if value >= 99.95 else f"{value:#.3g}"


def functions(timing: Timing) -> int:
    reports = map(json.loads, timing.output.splitlines())
    return sum(report["functions"] or report.get("patch_functions", 0) for report in reports)


def summary(timing: Timing) -> str:
    """What a report covers, so that speed that comes from deciding less shows."""
    reports = [json.loads(line) for line in timing.output.splitlines()]
    relations = sum(len(report.get("relations") or []) for report in reports)
    undecided = sorted({name for report in reports
                        for name, verdict in report.get("properties", {}).items()
                        if verdict["holds"] is None})
    return (f"{functions(timing):,} functions"
            + (f", {relations} relations" if relations else "")
            + (f", UNDECIDED: {', '.join(undecided)}" if undecided else ""))


def side(label: str, timing: Timing, note: str = "", wall: bool = False) -> None:
    seconds = statistics.median(timing.wall if wall else timing.cpu)
    print(f"  {label:44}{figure(seconds):>9} s{figure(timing.megabytes):>8} MB  {note}".rstrip())


def report(label: str, timing: Timing, wall: bool = False) -> None:
    side(label, timing, summary(timing), wall)


def baseline(label: str, timing: Timing) -> None:
    """With the end of its output, to show that it did the same work."""
    side(label, timing, timing.output.strip().rpartition("\n")[2][:40])


def quotients(above: list[float], below: list[float]) -> list[float]:
    return [a / b for a, b in zip(above, below, strict=True)]


def result(label: str, values: list[float], target: Target | None = None) -> None:
    """The median of the rounds' values, and their range."""
    median = statistics.median(values)
    spread = f"({figure(min(values))} to {figure(max(values))})" if len(values) > 1 else ""
    verdict = target.judge(median) if target else ""
    print(f"  = {label:42}{figure(median):>9} {spread:20}{verdict}".rstrip())


def ratio(label: str, above: Timing, below: Timing, target: Target | None = None) -> None:
    result(label, quotients(above.cpu, below.cpu), target)
