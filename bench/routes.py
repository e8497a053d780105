"""Routes: the suite's queries against SOTA-Py's recorded times, and large grids."""

import timeit
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np

import lecam as library
from cases import suite_cases
from harness import lecam, print_table
from instances import write_grid

SIDE = 300


def against_sota_py(shared: Path, scratch: Path) -> Iterator[tuple[object, ...]]:
    """Each way counts the best of three runs on one thread."""

    def seconds(*words: object) -> float:
        return min(lecam(*words, "--threads", 1, "--json", folder=shared / "cases").seconds for _ in range(3))

    for city in ("manhattan", "aalborg"):
        roads, table = shared / f"data/roads/{city}.csv", scratch / "queries.csv"
        timed = [case for case in suite_cases(shared) if city in case.name and "sota_py_seconds" in case.marks]
        asked = [case.name.split("-")[1:] for case in timed]
        np.savetxt(table, asked, "%s", ",", header="from,to,deadline", comments="")
        network = library.Network(roads)
        queries = [network.query(source, target, deadline=int(deadline)) for source, target, deadline in asked]
        ours = (
            min(timeit.repeat(partial(library.solve_many, queries, workers=1, gap=1e-6), number=1, repeat=3)),
            seconds("route", roads, "--queries", table, "--gap", 1e-6),
            sum(seconds(*case.words) for case in timed),
        )
        theirs = sum(case.marks["sota_py_seconds"] for case in timed)
        yield (
            f"{city.title()}, {len(timed)} queries",
            theirs,
            *(f"{own:.3g} ({theirs / own:.0f} times)" for own in ours),
        )


def grids(scratch: Path) -> Iterator[tuple[object, ...]]:
    for name, continuous in (("12 samples an edge", False), ("lognormal", True)):
        write_grid(SIDE, scratch / "grid.csv", continuous=continuous)
        query = ["route", scratch / "grid.csv", "--from", 0, "--to", SIDE * SIDE - 1, "--json"]
        deadline = round(lecam(*query, "--confidence", 0.9, "--gap", 1).result["value"])
        done = lecam(*query, "--deadline", deadline)
        yield name, deadline, done.result["value"], done.result["gap"], done.seconds, round(done.megabytes)


def run(shared: Path, scratch: Path) -> None:
    headers = ["network", "SOTA-Py, s", "loaded, s", "one command, s", "a command each, s"]
    print_table("SOTA-Py", headers, against_sota_py(shared, scratch))
    print_table("Large grids", ["edges", "deadline", "value", "gap", "seconds", "MB"], grids(scratch))
