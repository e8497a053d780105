"""Problems of any size, from fixed seeds."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import numpy as np

from rivals.oracles import lightest
from rivals.problem import Problem

Stated = dict[str, Any]
Rng = np.random.Generator


def write_machines(days: Path, count: int, path: Path) -> None:
    """A wide table of real traces, drawn from all days without repeats."""
    traces = np.hstack([np.loadtxt(day, int, delimiter=",", skiprows=1)[:, 1:] for day in sorted(days.glob("*.csv"))])
    drawn = np.random.default_rng(1).permutation(traces, axis=1)[:, :count]
    np.savetxt(path, drawn, "%d", ",", header=",".join(f"vm{k}" for k in range(count)), comments="")


def congested(rng: Rng) -> list[int]:
    """Twelve samples of a time that is now and then delayed."""
    usual, delay = rng.integers(10, 31), rng.integers(5, 41)
    samples: list[int] = (usual + rng.integers(4, size=12) + delay * (rng.random(12) < 0.15)).tolist()
    return samples


def lognormal(rng: Rng) -> list[str]:
    mean = rng.uniform(10, 30)
    return ["lognormal", f"{mean:.2f}", f"{mean * rng.uniform(0.1, 0.5):.2f}"]


def grid_edges(side: int) -> Iterator[tuple[int, int]]:
    for node in range(side * side):
        for neighbour in [node + 1] * (node % side < side - 1) + [node + side] * (node < side * (side - 1)):
            yield node, neighbour
            yield neighbour, node


def write_grid(side: int, path: Path, *, continuous: bool) -> None:
    """A network table with lognormal laws, or else with samples."""
    rng = np.random.default_rng(1)
    with path.open("w") as file:
        print("from,to", *(["law,mean,sd"] if continuous else [f"s{k}" for k in range(12)]), sep=",", file=file)
        for tail, head in grid_edges(side):
            print(tail, head, *(lognormal(rng) if continuous else congested(rng)), sep=",", file=file)


def on_edges(edges: Iterable[tuple[int, int]], **keys: str) -> Stated:
    """The deadline is a standard deviation above the least mean."""
    rng = np.random.default_rng(1)
    items = [
        {"id": f"e{k}", "from": f"n{tail}", "to": f"n{head}", "size": {"samples": congested(rng)}}
        for k, (tail, head) in enumerate(edges)
    ]
    problem = Problem({**keys, "items": items})
    usual = lightest(problem, problem.means)
    return problem.stated | {"deadline": round(problem.means[usual].sum() + problem.variances[usual].sum() ** 0.5)}


def grid_route(side: int) -> Stated:
    return on_edges(grid_edges(side), problem="path", source="n0", target=f"n{side * side - 1}")


def tree(edges: int) -> Stated:
    """A ring with random chords, five edges to a node."""
    nodes, rng = edges // 5, np.random.default_rng(1)
    tails = np.arange(edges) % nodes
    heads = (tails + np.where(np.arange(edges) < nodes, 1, rng.integers(2, nodes, edges))) % nodes
    return on_edges(zip(tails, heads, strict=True), problem="spanning_tree")


def knapsack(items: int, capacity: int, largest: int, *, cancel: bool = False) -> Stated:
    rng = np.random.default_rng(1)
    jobs = []
    for k in range(items):
        sizes = np.round(rng.integers(2, largest) * rng.exponential(size=4))
        profit = round(sizes.mean() * rng.uniform(0.7, 1.5) + 2, 1)
        jobs.append({"id": f"job{k}", "size": {"samples": sizes.tolist()}, "profit": profit})
    return {"format": 1, "problem": "knapsack", "capacity": capacity, "cancel": cancel, "items": jobs}
