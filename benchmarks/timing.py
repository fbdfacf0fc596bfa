"""Times whole processes, and prints ratios against their marks. Needs Linux or macOS, for peak memory."""

import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path
from statistics import median
from typing import NamedTuple

# A child's peak memory starts from its parent's, so a small process stands in between.
_STOPWATCH = """
import resource, subprocess, sys, time
start = time.perf_counter()
subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL)
print(time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
"""
SHARED = Path(__file__).resolve().parents[2] / "shared"
ADAPTER = [sys.executable, "-m", "fews_adapter"]


class Cost(NamedTuple):
    seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.3g} s, {self.megabytes:.0f} MB"


def side_by_side(*commands: Sequence[object], rounds: int = 1) -> list[Cost]:
    """The commands take turns, so that a busy moment falls on all alike. Median time, highest memory."""
    runs = [[_once(command) for command in commands] for _ in range(rounds)]
    return [Cost(median(c.seconds for c in own), max(c.megabytes for c in own)) for own in zip(*runs, strict=True)]


def _once(command: Sequence[object]) -> Cost:
    result = subprocess.run([sys.executable, "-c", _STOPWATCH, *map(str, command)], capture_output=True, text=True)
    if result.returncode:
        sys.exit(result.stderr)
    seconds, peak = result.stdout.split()
    return Cost(float(seconds), int(peak) * (1 if sys.platform == "darwin" else 1024) / 1e6)


def report(case: str, result: str, mark: str, is_met: bool) -> None:
    print(f"{'met   ' if is_met else 'MISSED'} {case}: {result} (mark: {mark})", flush=True)
