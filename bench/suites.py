"""The value, gap, time and memory of each case in a suite of the shared folder."""

import json
import shlex
from collections.abc import Iterator
from pathlib import Path

from harness import lecam, print_table


def rows(shared: Path, suite: str, usual: str) -> Iterator[tuple[object, ...]]:
    for case in json.loads((shared / f"cases/{suite}.json").read_text()):
        done = lecam(*shlex.split(case["command"]), "--json", folder=shared / "cases")
        figures = (f"{case[usual]:.6g}" if usual in case else "", f"{done.result['value']:.6g}")
        yield case["name"], *figures, f"{done.result['gap']:.4f}", f"{done.seconds:.2f}", round(done.megabytes)


def run_sets(shared: Path, scratch: Path) -> None:
    headers = ["case", "least mean", "value", "gap", "seconds", "MB"]
    print_table("Sets", headers, rows(shared, "sets", "least_mean"))


def run_policies(shared: Path, scratch: Path) -> None:
    both = [row for suite in ("knapsack", "jobs") for row in rows(shared, suite, "greedy")]
    print_table("Policies", ["case", "greedy", "value", "gap", "seconds", "MB"], both)
