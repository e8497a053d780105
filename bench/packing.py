"""Packing: how soon there is a first answer, how it scales, and how close its bound comes."""

import re
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from harness import lecam, print_table


def write_fleet(day: Path, items: int, path: Path) -> None:
    """Draws traces from a real day and rotates each by a few moments, so that few are equal."""
    traces = np.loadtxt(day, delimiter=",", skiprows=1, dtype=np.uint8)[:, 1:]
    rng = np.random.default_rng(1)
    columns, turns = rng.integers(traces.shape[1], size=items), rng.integers(48, size=items)
    numerals = np.array([str(load) for load in range(257)], dtype=object)
    with path.open("w") as file:
        print(*(f"vm{k}" for k in range(items)), sep=",", file=file)
        for moment in range(len(traces)):
            loads = traces[(moment + turns) % len(traces), columns] + rng.integers(2, size=items)
            print(",".join(numerals[loads]), file=file)


def rows(shared: Path, scratch: Path) -> Iterator[tuple[object, ...]]:
    day, fleet = shared / "data/planetlab/20110303.csv", scratch / "fleet.csv"
    write_fleet(day, 100_000, fleet)
    for name, table, stop in (
        ("a PlanetLab day, first packing", day, ("--gap", 1)),
        ("100,000 items, 288 samples each", fleet, ("--time-limit", 9)),
    ):
        for model in ("independent", "both") if table == day else ("both",):
            done = lecam("pack", table, "--capacity", 400, "--risk", 0.01, "--model", model, *stop)
            bins, bound = re.findall(r"([\d,]+) bins of|fewer than ([\d,]+)", done.output.decode())
            yield name, model, bins[0], bound[1], done.seconds, round(done.megabytes)


def bounds(shared: Path) -> Iterator[tuple[object, ...]]:
    for day, capacity, risk in (("20110303", 200, 0.01), ("20110303", 400, 0.01), ("20110322", 800, 0.001)):
        table = shared / f"data/planetlab/{day}.csv"
        result = lecam("pack", table, "--capacity", capacity, "--risk", risk, "--model", "independent", "--json").result
        items = len(result["instance"]["items"])
        yield day, items, capacity, f"{risk:.1%}", result["value"], result["bound"], f"{result['gap']:.1%}"


def run(shared: Path, scratch: Path) -> None:
    print_table("Packing", ["instance", "model", "bins", "bound", "seconds", "MB"], rows(shared, scratch))
    print_table("Packing bounds", ["day", "items", "capacity", "risk", "bins", "bound", "gap"], bounds(shared))
