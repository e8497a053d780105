"""The paper's schemes against the default method: time and quality as epsilon falls."""

import json
import shlex
from collections.abc import Iterator
from pathlib import Path

from harness import BUILD, lecam, measure, print_table

SECONDS = 3
EPSILONS = (0.2, 0.1, 0.03)

# One case for each scheme, and for sets both heavy and light items.
CASES = {
    "route": ["manhattan-618-1618-1378"],
    "sets": ["small-assignment", "large-matching", "large-cut", "light-cover", "light-partition"],
    "pack": ["surgery-150", "planetlab-0303-400"],
    "knapsack": ["burkardt-p07-D4", "tsp-unlimited-cancel", "offers-150-free"],
    "jobs": ["jobs-100-D6", "jobs-100-D7-cancel"],
}


def cell(shared: Path, command: str, *flags: object) -> str:
    """The value and the seconds, with a star if the run ended before it proved what was asked."""
    words = [*shlex.split(command), *flags, "--threads", 1, "--time-limit", SECONDS, "--json"]
    done = lecam(*words, folder=shared / "cases")
    star = "" if done.result["status"] in ("optimal", "within_gap") else " *"
    return f"{done.result['value']:.5g} in {done.seconds:.2f}{star}"


def rows(shared: Path) -> Iterator[list[str]]:
    for suite, names in CASES.items():
        commands = {case["name"]: case["command"] for case in json.loads((shared / f"cases/{suite}.json").read_text())}
        for name in names:
            scheme = f"{commands[name]} --method poisson"
            relaxed = [cell(shared, scheme, "--relax", "--epsilon", epsilon) for epsilon in EPSILONS]
            yield [name, cell(shared, commands[name]), cell(shared, scheme), *relaxed]


def signature_rows() -> Iterator[tuple[object, ...]]:
    flags = ["--benchmark_format=json", "--benchmark_filter=^rare_", "--benchmark_min_time=0.2"]
    timed = {one["name"]: one for one in measure(BUILD / "bench/lecam_kernel_bench", *flags).result["benchmarks"]}
    for items in (1000, 5000, 20000):
        ours, plain = timed[f"rare_by_signature/{items}"], timed[f"rare_by_convolution/{items}"]
        times = plain["real_time"] / 1e6, ours["real_time"] / 1e6
        yield f"{items:,}", *times, times[0] / times[1], f"{ours['error']:.0e}"


def run(shared: Path, _scratch: Path) -> None:
    headers = ["items", "by convolution, ms", "by signature, ms", "ratio", "certified error"]
    print_table("Signatures", headers, signature_rows())
    headers = ["case", "default", "ε = 0.1", *(f"relaxed, ε = {epsilon}" for epsilon in EPSILONS)]
    print_table("Schemes", headers, rows(shared))
