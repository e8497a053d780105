"""Python and a cluster: what sharding loses, a million items, many route queries, and the command's start-up."""

import os
import resource
import statistics
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
from distributed import Client
from numpy.typing import NDArray

import lecam
from harness import BUILD, print_table

T = TypeVar("T")
FIRST_PACKING: dict[str, Any] = {"gap": 1, "time_limit": 3600}


def fleet(day: Path, items: int) -> NDArray[np.uint8]:
    """Draws traces from a real day and rotates each by a few moments, so that few are equal."""
    traces = np.loadtxt(day, delimiter=",", skiprows=1, dtype=np.uint8)[:, 1:]
    rng = np.random.default_rng(1)
    columns, turns = rng.integers(traces.shape[1], size=items), rng.integers(48, size=items)
    loads = np.empty((len(traces), items), dtype=np.uint8)
    for moment in range(len(traces)):
        loads[moment] = traces[(moment + turns) % len(traces), columns] + rng.integers(2, size=items)
    return loads


def timed(client: Any, work: Callable[[], T]) -> tuple[T, float, float]:
    """With the seconds on the clock, and those of the CPU in this process and the workers."""

    def cpu() -> float:
        return time.process_time() + float(sum(client.run(time.process_time).values()))

    start, spent = time.perf_counter(), cpu()
    return work(), time.perf_counter() - start, cpu() - spent


def loss_rows(client: Any, day: Path) -> Iterator[tuple[object, ...]]:
    loads = fleet(day, 100_000)
    for model in ("independent", "both"):
        whole = None
        for size in (100_000, 20_000, 5000):
            work = partial(lecam.pack_sharded, loads, 400, 0.01, model, client=client, shard_size=size, **FIRST_PACKING)
            result, seconds, cpu = timed(client, work)
            bins = len(result.bins)
            whole = whole or bins
            yield model, result["shards"], bins, f"{bins / whole - 1:+.2%}", result.bound, seconds, cpu


def day_rows(day: Path) -> Iterator[tuple[object, ...]]:
    loads = np.loadtxt(day, delimiter=",", skiprows=1)[:, 1:]
    for size in (1052, 263, 66):
        result = lecam.pack_sharded(loads, 400, 0.01, shard_size=size, **FIRST_PACKING)
        yield result["shards"], result.value, result.bound


def million_rows(client: Any, day: Path) -> Iterator[tuple[object, ...]]:
    work = partial(lecam.pack_sharded, fleet(day, 1_000_000), 400, 0.01, client=client, **FIRST_PACKING)
    result, seconds, cpu = timed(client, work)
    peaks = client.run(lambda: resource.getrusage(resource.RUSAGE_SELF).ru_maxrss).values()
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024, max(peaks) // 1024
    yield result["shards"], result.value, result.bound, round(seconds), round(cpu), *megabytes


def query_rows(client: Any, roads: Path) -> Iterator[tuple[object, ...]]:
    network = lecam.Network(roads)
    ends = np.random.default_rng(1).integers(1, 4000, size=(200, 2))
    queries = [network.query(source, target, deadline=1200) for source, target in ends]
    for name, where in (("threads", None), ("cluster", client)):
        results, seconds, cpu = timed(client, partial(lecam.solve_many, queries, where))
        yield name, sum(result.solution is not None for result in results), seconds, cpu


def start_up() -> float:
    """The median CPU time of `lecam --version`, in milliseconds."""
    times = []
    quiet = [(os.POSIX_SPAWN_OPEN, 1, os.devnull, os.O_WRONLY, 0)]
    for _ in range(200):
        usage = os.wait4(os.posix_spawn(BUILD / "lecam", ["lecam", "--version"], {}, file_actions=quiet), 0)[2]
        times.append(1e3 * (usage.ru_utime + usage.ru_stime))
    return statistics.median(times)


def run(shared: Path, _scratch: Path) -> None:
    day, roads = shared / "data/planetlab/20110303.csv", shared / "data/roads/manhattan.csv"
    print_table("Start-up", ["CPU ms"], [[start_up()]])
    with Client(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None) as client:
        times = ["seconds", "CPU seconds"]
        print_table("200 queries on Manhattan", ["on", "solved", *times], query_rows(client, roads))
        headers = ["shards", "bins", "bound", *times]
        print_table("1,000,000 items in shards", [*headers, "client MB", "worker MB"], million_rows(client, day))
        print_table("bins lost to sharding", ["model", *headers[:2], "lost", *headers[2:]], loss_rows(client, day))
    print_table("a real day in shards", headers[:3], day_rows(day))
