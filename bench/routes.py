"""Routes: the suite's Manhattan queries against SOTA-Py's recorded times, and large grids."""

import json
import shlex
from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np

from harness import lecam, print_table

SIDE = 300
Rng = np.random.Generator


def manhattan(shared: Path) -> Iterator[tuple[object, ...]]:
    cases = json.loads((shared / "cases/route.json").read_text())
    timed = [case for case in cases if case["name"].startswith("manhattan") and "sota_py_seconds" in case]
    theirs = sum(case["sota_py_seconds"] for case in timed)
    commands = [[*shlex.split(case["command"]), "--threads", 1, "--json"] for case in timed]
    ours = sum(min(lecam(*words, folder=shared / "cases").seconds for _ in range(3)) for words in commands)
    yield len(timed), ours, theirs, theirs / ours


def congested(rng: Rng) -> str:
    usual, delay = rng.integers(10, 31), rng.integers(5, 41)
    return ",".join(map(str, usual + rng.integers(4, size=12) + delay * (rng.random(12) < 0.15)))


def lognormal(rng: Rng) -> str:
    mean = rng.uniform(10, 30)
    return f"lognormal,{mean:.2f},{mean * rng.uniform(0.1, 0.5):.2f}"


def write_grid(path: Path, columns: str, size: Callable[[Rng], str]) -> None:
    rng = np.random.default_rng(1)
    with path.open("w") as file:
        print("from,to", columns, sep=",", file=file)
        for node in range(SIDE * SIDE):
            for neighbour in [node + 1] * (node % SIDE < SIDE - 1) + [node + SIDE] * (node < SIDE * (SIDE - 1)):
                print(node, neighbour, size(rng), sep=",", file=file)
                print(neighbour, node, size(rng), sep=",", file=file)


def grids(scratch: Path) -> Iterator[tuple[object, ...]]:
    samples = ",".join(f"s{k}" for k in range(12))
    for name, columns, size in (("12 samples an edge", samples, congested), ("lognormal", "law,mean,sd", lognormal)):
        write_grid(scratch / "grid.csv", columns, size)
        query = ["route", scratch / "grid.csv", "--from", 0, "--to", SIDE * SIDE - 1, "--json"]
        for level in (0.2, 0.9):
            deadline = round(lecam(*query, "--confidence", level, "--gap", 1).result["value"])
            done = lecam(*query, "--deadline", deadline)
            yield name, deadline, done.result["value"], done.result["gap"], done.seconds, round(done.megabytes)


def run(shared: Path, scratch: Path) -> None:
    print_table(
        "Manhattan, on one thread, with loading", ["queries", "lecam, s", "SOTA-Py, s", "ratio"], manhattan(shared)
    )
    headers = ["edges", "deadline", "value", "gap", "seconds", "MB"]
    print_table(f"Corner to corner on a {SIDE} x {SIDE} grid", headers, grids(scratch))
