"""Runs commands in turn, so that a change in the machine's load meets all of them alike."""
import os
import shlex
import statistics
import subprocess
from dataclasses import dataclass, field
from pathlib import Path

Command = list[str]

ROOT = Path(__file__).resolve().parent.parent
SAMPLE_SECONDS = 0.2  # a shorter command is repeated, and its mean is one sample
QUICK_SECONDS = 5.0  # a comparison that takes less gets up to three times the rounds


class Failure(Exception):
    """A comparison that cannot be made."""


@dataclass
class Timing:
    cpu: list[float] = field(default_factory=list)  # seconds, one sample a round
    wall: list[float] = field(default_factory=list)
    megabytes: float = 0
    outputs: set[str] = field(default_factory=set)

    @property
    def output(self) -> str:
        return min(self.outputs)


class Stopwatch:
    def __init__(self, folder: Path, rounds: int) -> None:
        self.rounds = rounds
        self.native = str(folder / "native")
        self.output = folder / "output"
        sources = sorted(map(str, (ROOT / "bench" / "native").glob("*.cpp")))
        subprocess.run([*shlex.split(os.environ.get("CXX", "c++")), "-std=c++20", "-O2",
                        f"-I{ROOT}", *sources, "-o", self.native], check=True)

    def run(self, command: Command, timing: Timing) -> tuple[float, float]:
        """Runs it once, notes its memory and output, and gives its CPU and wall time."""
        usage = subprocess.run([self.native, "time", self.output, *command], check=True,
                               stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, text=True,
                               env={**os.environ, "LC_ALL": "C"})
        status, cpu, wall, kilobytes = map(float, usage.stdout.split())
        if status not in (0, 1):  # 1 is a verdict
            raise Failure(f"{shlex.join(command)} ended with status {status:.0f}")
        timing.megabytes = max(timing.megabytes, kilobytes / 1024)
        timing.outputs.add(self.output.read_text(errors="replace"))
        return cpu, wall

    def sample(self, command: Command, timing: Timing) -> float:
        """Adds one sample, and gives the time that this took."""
        runs = [self.run(command, timing)]
        while (spent := sum(wall for _, wall in runs)) < SAMPLE_SECONDS:
            runs.append(self.run(command, timing))
        timing.cpu.append(statistics.mean(cpu for cpu, _ in runs))
        timing.wall.append(spent / len(runs))
        return spent

    def compare(self, *commands: Command) -> list[Timing]:
        timings = [Timing() for _ in commands]
        spent = 0.0
        for done in range(3 * self.rounds):
            if done >= self.rounds and spent > QUICK_SECONDS:
                break
            spent += sum(map(self.sample, commands, timings))
        return timings
