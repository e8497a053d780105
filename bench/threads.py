"""Two threads against one, on batches and on large searches."""

import json
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from itertools import chain
from pathlib import Path

import numpy as np

import cases
import instances
import lecam as library
from harness import lecam, print_table

QUERIES = 200
PROBE_SECONDS = 3
ROUNDS = 5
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


def compared(name: str, seconds: Callable[[int], float]) -> tuple[object, ...]:
    """`seconds` times the work on so many threads. Two lone runs at once show what the machine has to give."""
    with ThreadPoolExecutor(2) as pool:
        rounds = [(seconds(1), seconds(2), sum(pool.map(seconds, (1, 1))) / 2) for _ in range(ROUNDS)]
    one, two, side_by_side = np.min(rounds, axis=0).tolist()
    return name, one, two, f"{one / two:.2f}", f"{2 * one / side_by_side:.2f}"


def timed(*words: object, folder: Path | None = None) -> Callable[[int], float]:
    return lambda threads: lecam(*words, "--threads", threads, folder=folder).seconds


def batches(shared: Path, scratch: Path) -> Rows:
    roads, table = shared / "data/roads/manhattan.csv", scratch / "queries.csv"
    ends = np.random.default_rng(1).integers(1, 4000, size=(QUERIES, 2))
    np.savetxt(table, ends, "%d", ",", header="from,to", comments="")
    words = ("route", roads, "--queries", table, "--confidence", 0.9, "--json")
    yield compared(f"`route --queries`, {QUERIES} on Manhattan", timed(*words))

    problems = [json.loads(path.read_text()) for path in sorted(shared.glob("cases/problems/small-*.json"))] * 20

    def seconds(workers: int) -> float:
        start = time.perf_counter()
        if any(result.solution is None for result in library.solve_many(problems, workers=workers)):
            raise RuntimeError("solve_many left a problem unsolved")
        return time.perf_counter() - start

    yield compared(f"`solve_many`, {len(problems)} small set problems", seconds)


def searches(shared: Path, scratch: Path) -> Rows:
    """The time to the gap that one thread proves in a probe. A search that ends sooner keeps its default gap."""
    chosen = [case for case in cases.suite_cases(shared) if case.name in SEARCHES]
    instances.write_grid(100, scratch / "grid.csv", continuous=True)
    query = ["route", "grid.csv", "--from", "0", "--to", "9999", "--deadline", "3000"]
    chosen.append(cases.Case("lognormal-grid-100x100", "Routes", query, scratch))
    exact = cases.written("knapsack-19", "Knapsacks", instances.knapsack(19, 200, 40), scratch)
    for case in [*chosen, exact]:
        words = [*case.words, "--json", "--gap", 0 if case is exact else 0.001]
        limit = 10 if case is exact else PROBE_SECONDS
        probe = lecam(*words, "--threads", 1, "--time-limit", limit, folder=case.folder).result
        if probe["status"] == "time_limit":
            words[-1] = probe["gap"] * (1 + 1e-9)
        yield compared(f"{case.name}, to a gap of {probe['gap']:.2g}", timed(*words, folder=case.folder))


def run(shared: Path, scratch: Path) -> None:
    headers = ["work", "one thread, s", "two threads, s", "ratio", "two separate runs"]
    print_table("Threads", headers, chain(batches(shared, scratch), searches(shared, scratch)))
