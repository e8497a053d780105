"""Routes: the suite's queries against SOTA-Py's recorded times, and large grids."""

from collections.abc import Callable, Iterator
from pathlib import Path
from statistics import median

import numpy as np

from cases import suite_cases
from harness import lecam, print_table
from instances import Rng, congested, grid_edges

SIDE = 300


def against_sota_py(shared: Path, scratch: Path) -> Iterator[tuple[object, ...]]:
    """Each way counts the best of three runs on one thread."""

    def seconds(*words: object) -> float:
        return min(lecam(*words, "--threads", 1, "--json", folder=shared / "cases").seconds for _ in range(3))

    for city in ("manhattan", "aalborg"):
        timed = [case for case in suite_cases(shared) if city in case.name and "sota_py_seconds" in case.marks]
        theirs = [case.marks["sota_py_seconds"] for case in timed]
        ours = [seconds(*case.words) for case in timed]
        asked = [
            [case.words[case.words.index(flag) + 1] for flag in ("--from", "--to", "--deadline")] for case in timed
        ]
        np.savetxt(scratch / "queries.csv", asked, "%s", ",", header="from,to,deadline", comments="")
        batch = seconds(*timed[0].words[:2], "--queries", scratch / "queries.csv", "--gap", 1e-6)
        name, middle = f"{city.title()}, {len(timed)} queries", median(np.divide(theirs, ours))
        yield name, sum(theirs), sum(ours), sum(theirs) / sum(ours), middle, batch, sum(theirs) / batch


def sampled(rng: Rng) -> str:
    return ",".join(map(str, congested(rng)))


def lognormal(rng: Rng) -> str:
    mean = rng.uniform(10, 30)
    return f"lognormal,{mean:.2f},{mean * rng.uniform(0.1, 0.5):.2f}"


def write_grid(path: Path, columns: str, size: Callable[[Rng], str]) -> None:
    rng = np.random.default_rng(1)
    path.write_text(f"from,to,{columns}\n" + "".join(f"{tail},{head},{size(rng)}\n" for tail, head in grid_edges(SIDE)))


def grids(scratch: Path) -> Iterator[tuple[object, ...]]:
    samples = ",".join(f"s{k}" for k in range(12))
    for name, columns, size in (("12 samples an edge", samples, sampled), ("lognormal", "law,mean,sd", lognormal)):
        write_grid(scratch / "grid.csv", columns, size)
        query = ["route", scratch / "grid.csv", "--from", 0, "--to", SIDE * SIDE - 1, "--json"]
        for level in (0.2, 0.9):
            deadline = round(lecam(*query, "--confidence", level, "--gap", 1).result["value"])
            done = lecam(*query, "--deadline", deadline)
            yield name, deadline, done.result["value"], done.result["gap"], done.seconds, round(done.megabytes)


def run(shared: Path, scratch: Path) -> None:
    headers = ["network", "SOTA-Py, s", "a command each, s", "ratio", "median ratio", "one `--queries`, s", "ratio"]
    print_table("SOTA-Py", headers, against_sota_py(shared, scratch))
    print_table("Large grids", ["edges", "deadline", "value", "gap", "seconds", "MB"], grids(scratch))
