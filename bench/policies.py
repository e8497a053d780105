"""Policies: a large knapsack, the largest exact ones, and the speed of `lecam next`."""

import json
import subprocess
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from harness import BUILD, lecam, print_table
from instances import Stated, knapsack


def unlimited(items: int, capacity: int) -> Stated:
    sizes = [{"law": "geometric", "mean": 3000 + 10 * k} for k in range(items)]
    jobs = [{"id": f"job{k}", "size": s, "profit": 300 + k, "copies": "unlimited"} for k, s in enumerate(sizes)]
    return {"format": 1, "problem": "knapsack", "capacity": capacity, "items": jobs}


def solved(scratch: Path) -> Iterator[tuple[object, ...]]:
    for name, problem, gap in (
        ("20 items, capacity 200", knapsack(20, 200, 40), 0),
        ("20 items, capacity 200, cancelling", knapsack(20, 200, 40, cancel=True), 0),
        ("3 unlimited, 1,000,000 cells", unlimited(3, 10**6), 0),
        ("6 unlimited, 1,000,000 cells", unlimited(6, 10**6), 0),
        ("10,000 items, capacity 10,000, cancelling", knapsack(10_000, 10_000, 60, cancel=True), 0.005),
        ("10,000 items, capacity 10,000", knapsack(10_000, 10_000, 60), 0.005),
    ):
        (scratch / "problem.json").write_text(json.dumps(problem))
        done = lecam("solve", scratch / "problem.json", "--gap", gap, "--json")
        (scratch / "result.json").write_bytes(done.output)
        yield name, f"{done.result['gap']:.2g}", done.seconds, round(done.megabytes), len(done.output) / 1e6


def decisions(result: Path) -> Iterator[tuple[object, ...]]:
    """One question at a time through pipes, as a scheduler would ask, and then the same questions in bulk."""
    sizes = {job["id"]: job["size"]["samples"] for job in json.loads(result.read_text())["instance"]["items"]}
    asked: list[str] = []
    with subprocess.Popen(
        [BUILD / "lecam", "next", result], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
    ) as child:

        def ask(question: dict[str, Any]) -> str | None:
            assert child.stdout is not None
            print(json.dumps(question), file=child.stdin, flush=True)
            item: str | None = json.loads(child.stdout.readline())["item"]
            asked.append(json.dumps(question))
            return item

        item, count, start = ask({"history": []}), 50_000, time.perf_counter()
        for k in range(count):
            item = ask({"event": {"item": item, "size": sizes[item][k % 4]}} if item else {"history": []})
        yield "from Python, waiting for each answer", count, round(count / (time.perf_counter() - start))
    start = time.perf_counter()
    subprocess.run(
        [BUILD / "lecam", "next", result], input="\n".join(asked), text=True, capture_output=True, check=True
    )
    yield "all at once, with loading", count, round(count / (time.perf_counter() - start))


def run(shared: Path, scratch: Path) -> None:
    print_table("Large knapsacks", ["instance", "gap", "seconds", "MB", "result, MB"], solved(scratch))
    print_table("Following a policy", ["asked", "decisions", "a second"], decisions(scratch / "result.json"))
