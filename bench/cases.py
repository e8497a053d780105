"""The cases of the races: the shared suites, small networks, and ladders of growing size."""

import json
import shlex
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import instances

SUITES = {"pack": "Packing", "route": "Routes", "sets": "Sets", "knapsack": "Knapsacks", "jobs": "Knapsacks"}

RIVALS = {
    "Packing": {
        "p95": "first_fit.p95",
        "p99": "first_fit.p99",
        "Gaussian": "first_fit.gaussian",
        "CP-SAT": "cp_sat.pack",
        "HiGHS": "highs.pack",
    },
    "Routes": {"least mean": "roads.least_mean", "recursion": "route_recursion.best_path"},
    "Small networks": {
        "least mean": "roads.least_mean",
        "recursion": "route_recursion.best_path",
        "HiGHS": "highs.choose",
    },
    "Sets": {"sweep": "sweep.sweep", "HiGHS": "highs.choose"},
    "Knapsacks": {"greedy": "rules.greedy", "induction": "induction.knapsack"},
    "Selection": {"bid price": "rules.bid_price", "induction": "induction.selection"},
}
"""For each job, the names of the alternatives and their functions in rivals/."""


@dataclass(frozen=True)
class Case:
    name: str
    job: str
    words: list[str]
    folder: Path
    marks: dict[str, Any] = field(default_factory=dict)

    @property
    def sign(self) -> int:
        """1 if more is better."""
        return -1 if self.job == "Packing" else 1


def suite_cases(shared: Path) -> Iterator[Case]:
    folder = shared / "cases"
    for suite, job in SUITES.items():
        for case in json.loads((folder / f"{suite}.json").read_text()):
            selects = case["name"].startswith("offers")
            yield Case(case["name"], "Selection" if selects else job, shlex.split(case["command"]), folder, case)


def written(name: str, job: str, problem: instances.Stated, scratch: Path) -> Case:
    (scratch / f"{name}.json").write_text(json.dumps({"format": 1} | problem))
    return Case(name, job, ["solve", f"{name}.json"], scratch)


def small_networks(scratch: Path) -> Iterator[Case]:
    for side in (4, 6, 8):
        yield written(f"grid-{side}x{side}", "Small networks", instances.grid_route(side), scratch)


def ladders(shared: Path, scratch: Path) -> Iterator[Case]:
    """One family for each solver at 1, 10 and 100 times a size. The names count the items."""
    for count in (48, 480, 4800):
        instances.write_machines(shared / "data/planetlab", count, scratch / f"pack-{count}.csv")
        words = shlex.split(f"pack pack-{count}.csv --capacity 200 --risk 0.01 --model independent")
        yield Case(f"pack-{count}", "Packing", words, scratch)
    for side in (10, 31, 95):
        problem = instances.grid_route(side)
        yield written(f"route-{len(problem['items'])}", "Small networks" if side == 10 else "Routes", problem, scratch)
    for count in (100, 1000, 10_000):
        yield written(f"tree-{count}", "Sets", instances.tree(count), scratch)
    for count in (100, 1000, 10_000):
        yield written(f"knapsack-{count}", "Knapsacks", instances.knapsack(count, 2 * count, 60), scratch)
