"""What the benchmarks share: running the command with its time and memory, and printing tables."""

import json
import os
import subprocess
import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

BUILD = Path(__file__).resolve().parent.parent / "build"


@dataclass(frozen=True)
class Run:
    output: bytes
    seconds: float
    megabytes: float

    @property
    def result(self) -> dict[str, Any]:
        parsed: dict[str, Any] = json.loads(self.output)
        return parsed


def lecam(*words: object, folder: Path | None = None) -> Run:
    """Runs the command to its end. The time includes loading; the memory is at least that of this script."""
    start = time.perf_counter()
    with subprocess.Popen([BUILD / "lecam", *map(str, words)], stdout=subprocess.PIPE, cwd=folder) as child:
        assert child.stdout is not None
        output = child.stdout.read()
        _, status, usage = os.wait4(child.pid, 0)
    if status != 0:
        raise RuntimeError(f"lecam {words} failed")
    return Run(output, time.perf_counter() - start, usage.ru_maxrss / 1024)


def print_table(title: str, headers: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    print(f"\n{title}\n\n| {' | '.join(headers)} |\n|{'---|' * len(headers)}")
    for row in rows:
        print("|", " | ".join(f"{cell:.3g}" if isinstance(cell, float) else str(cell) for cell in row), "|", flush=True)
