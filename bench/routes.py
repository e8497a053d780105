"""Routes: the suite's queries against SOTA-Py's recorded times, and large grids."""

from collections.abc import Iterator
from pathlib import Path
from statistics import median

import numpy as np

from cases import suite_cases
from harness import lecam, print_table
from instances import write_grid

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


def grids(scratch: Path) -> Iterator[tuple[object, ...]]:
    for name, continuous in (("12 samples an edge", False), ("lognormal", True)):
        write_grid(SIDE, scratch / "grid.csv", continuous=continuous)
        query = ["route", scratch / "grid.csv", "--from", 0, "--to", SIDE * SIDE - 1, "--json"]
        for level in (0.2, 0.9):
            deadline = round(lecam(*query, "--confidence", level, "--gap", 1).result["value"])
            done = lecam(*query, "--deadline", deadline)
            yield name, deadline, done.result["value"], done.result["gap"], done.seconds, round(done.megabytes)


def run(shared: Path, scratch: Path) -> None:
    headers = ["network", "SOTA-Py, s", "a command each, s", "ratio", "median ratio", "one `--queries`, s", "ratio"]
    print_table("SOTA-Py", headers, against_sota_py(shared, scratch))
    print_table("Large grids", ["edges", "deadline", "value", "gap", "seconds", "MB"], grids(scratch))
