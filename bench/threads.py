"""Two threads against one, on batches and on large searches."""

import json
import time
from collections.abc import Iterator
from itertools import chain
from pathlib import Path

import numpy as np

import cases
import instances
import lecam as library
from harness import lecam, print_table

QUERIES = 200
PROBE_SECONDS = 3
SEARCHES = (
    "planetlab-0303-200",
    "large-tree",
    "large-assignment",
    "large-cover",
    "large-partition",
    "jobs-100-D4",
    "tsp-runs-3600-cancel",
    "offers-150-free",
)
"""From each family of the suites whose search takes seconds."""

Rows = Iterator[tuple[object, ...]]


def compared(name: str, one: float, two: float) -> tuple[object, ...]:
    return name, one, two, f"{one / two:.2f}"


def batches(shared: Path, scratch: Path) -> Rows:
    roads, table = shared / "data/roads/manhattan.csv", scratch / "queries.csv"
    ends = np.random.default_rng(1).integers(1, 4000, size=(QUERIES, 2))
    np.savetxt(table, ends, "%d", ",", header="from,to", comments="")
    words = ("route", roads, "--queries", table, "--confidence", 0.9, "--json")
    yield compared(
        f"`route --queries`, {QUERIES} on Manhattan", *(lecam(*words, "--threads", n).seconds for n in (1, 2))
    )

    problems = [json.loads(path.read_text()) for path in sorted(shared.glob("cases/problems/small-*.json"))] * 20

    def seconds(workers: int) -> float:
        start = time.perf_counter()
        if any(result.solution is None for result in library.solve_many(problems, workers=workers)):
            raise RuntimeError("solve_many left a problem unsolved")
        return time.perf_counter() - start

    yield compared(f"`solve_many`, {len(problems)} small set problems", seconds(1), seconds(2))


def searches(shared: Path, scratch: Path) -> Rows:
    """The time to the gap that one thread proves in a probe. A search that ends sooner keeps its default gap."""
    chosen = [case for case in cases.suite_cases(shared) if case.name in SEARCHES]
    instances.write_grid(100, scratch / "grid.csv", continuous=True)
    query = ["route", "grid.csv", "--from", "0", "--to", "9999", "--deadline", "3000"]
    chosen.append(cases.Case("lognormal-grid-100x100", "Routes", query, scratch))
    exact = cases.written("knapsack-19", "Knapsacks", instances.knapsack(19, 200, 40), scratch)
    for case in [*chosen, exact]:
        words = [*case.words, "--json", "--gap", 0 if case is exact else 0.001]
        one = lecam(*words, "--threads", 1, "--time-limit", 10 if case is exact else PROBE_SECONDS, folder=case.folder)
        if one.result["status"] == "time_limit":
            words[-1] = one.result["gap"] * (1 + 1e-9)
            one = lecam(*words, "--threads", 1, folder=case.folder)
        two = lecam(*words, "--threads", 2, folder=case.folder)
        yield compared(
            f"{case.name}, to a gap of {max(one.result['gap'], two.result['gap']):.2g}", one.seconds, two.seconds
        )


def run(shared: Path, scratch: Path) -> None:
    headers = ["work", "one thread, s", "two threads, s", "ratio"]
    print_table("Threads", headers, chain(batches(shared, scratch), searches(shared, scratch)))
