"""What the benchmarks share: running a command with its time and memory, and printing tables."""

import json
import subprocess
import tempfile
import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
BUILD = ROOT / "build"

printed: dict[str, str] = {}
"""The tables so far, by title."""


@dataclass(frozen=True)
class Run:
    output: bytes
    seconds: float
    megabytes: float
    status: int

    @property
    def result(self) -> dict[str, Any]:
        parsed: dict[str, Any] = json.loads(self.output)
        return parsed


def measure(*words: object, folder: Path | None = None) -> Run:
    """Runs a command to its end. GNU time starts it, because a child of ours would inherit our peak memory."""
    with tempfile.NamedTemporaryFile("r") as peak:
        command = ["time", "--quiet", "--format=%M", f"--output={peak.name}", *map(str, words)]
        start = time.perf_counter()
        done = subprocess.run(command, stdout=subprocess.PIPE, cwd=folder, check=False)
        return Run(done.stdout, time.perf_counter() - start, int(peak.read()) / 1024, done.returncode)


def lecam(*words: object, folder: Path | None = None, statuses: Sequence[int] = (0,)) -> Run:
    """The time includes loading. An exit status outside `statuses` is an error."""
    done = measure(BUILD / "lecam", *words, folder=folder)
    if done.status not in statuses:
        raise RuntimeError(f"lecam {' '.join(map(str, words))} ended with status {done.status}")
    return done


def cell_text(cell: object) -> str:
    if not isinstance(cell, float):
        return str(cell)
    return f"{cell:,.0f}" if abs(cell) >= 100 else f"{cell:.3g}"


def print_table(title: str, headers: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """`run.py --write` copies the table to wherever the docs have the line `<!-- bench: TITLE -->`."""
    lines = [f"| {' | '.join(headers)} |", f"|{'---|' * len(headers)}"]
    print(f"\n{title}\n", *lines, sep="\n")
    for row in rows:
        lines.append(f"| {' | '.join(map(cell_text, row))} |")
        print(lines[-1], flush=True)
    printed[title] = "\n".join(lines)
