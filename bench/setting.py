"""What each row is given: the program, its peers, the inputs and a stopwatch."""

from dataclasses import dataclass, field
from pathlib import Path

from catalog import Catalog
from plot import Curve
from timing import Command, Stopwatch


@dataclass
class Bench:
    program: str
    stopwatch: Stopwatch
    inputs: Catalog
    rank_files: list[Path]
    certify_files: list[Path]
    mend_files: list[Path]
    rank_peer: Command
    refine_peer: Command
    thb_peer: Command
    all_sizes: bool
    curves: dict[str, Curve] = field(default_factory=dict)

    def command(self, name: str, file: Path, *flags: str, threads: int = 1) -> Command:
        return [self.program, name, str(file), "--json", "--quiet", "--threads", str(threads),
                *flags]

    def check(self, file: Path, *flags: str, threads: int = 1) -> Command:
        return self.command("check", file, *flags, threads=threads)

    def peer_or_words(self, peer: Command, file: Path | None = None) -> tuple[str, Command]:
        """Without a peer, `wc -w` on one large file at least gauges the machine."""
        if peer:
            return "peer", [*peer, str(file)] if file else peer
        words = self.inputs["structured-160.lr"]
        return f"wc -w {words.name}", ["wc", "-w", str(words)]
