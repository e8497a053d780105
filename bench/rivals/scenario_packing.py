"""Packing by a sampled-scenario program: a bin may overflow in `risk` of the scenarios.

One program for all bins has millions of entries on the larger cases, and finds nothing in time. So this starts from
the best first fit, and again and again repacks the lightest bin with a few others so as to drain it. A solver
exploits its sample, so each answer is checked exactly, and the program's capacity is lowered after one that breaks.
"""

from itertools import islice

import numpy as np

from .first_fit import Bins, as_solution, gaussian_rules, holds, packings, percentile_rule
from .problem import Answers, Ints, Problem
from .program import Program, Solver

MOST_BINS = 12
MOST_ENTRIES = 30_000
SECONDS_A_PROGRAM = 1.0


def draining(problem: Problem, bins: Bins, sizes: Ints, capacity: int) -> tuple[Program, Ints]:
    """Minimises the mean load of the first bin. Also gives the column of each bin and item."""
    items, program = np.concatenate(bins), Program()
    now = np.array([np.isin(items, one) for one in bins])
    costs = np.zeros(now.shape)
    costs[0] = np.ceil(10 * problem.means[items]) + 1
    placed = program.binaries(now, costs)
    for places in placed.T:
        program.require((places, 1), low=1, high=1)
    allowed = int(problem.stated["risk"] * len(sizes) + 1e-9)
    for columns, held in zip(placed, now, strict=True):
        if allowed == 0:
            for scenario in sizes:
                program.require((columns, scenario), high=capacity)
            continue
        overflows = program.binaries(sizes @ held > capacity)
        program.require((overflows, 1), high=allowed)
        for scenario, overflow in zip(sizes, overflows, strict=True):
            program.require((columns, scenario), (overflow, -capacity), high=capacity)
    return program, placed


def sample(problem: Problem, items: Ints, count: int, rng: np.random.Generator) -> Ints:
    """Where the table's rows must hold too, half of the scenarios are such rows."""
    sizes = problem.scenarios(items, count, rng)
    if problem.stated.get("model", "independent") != "independent":
        moments = rng.choice(problem.starts[1], count // 2)
        sizes[: len(moments)] = problem.sizes[moments[:, None] + problem.starts[items]]
    return sizes


def pack(solve: Solver, problem: Problem) -> Answers:
    def load(items: list[int]) -> float:
        return float(problem.means[items].sum())

    rng = np.random.default_rng(1)
    for bins in islice(packings(problem, [percentile_rule(problem, 0.95), *gaussian_rules(problem)]), 1, None):
        yield as_solution(problem, bins)
    certain = not problem.variances.any()
    count = 1 if certain else max(100, round(1 / problem.stated["risk"]))
    width = int(np.clip(np.sqrt(MOST_ENTRIES * len(bins) / (count * problem.count)), 2, MOST_BINS))
    fewest = np.ceil(problem.means.sum() / problem.limit) if certain else 1
    share = 1.0
    while problem.seconds_left() > 0.2 and len(bins) > fewest:
        bins.sort(key=load)
        room = np.maximum([problem.limit - load(items) for items in bins[1:]], 1e-3)
        others = 1 + rng.choice(len(room), min(width - 1, len(room)), replace=False, p=room / room.sum())
        group = [bins[k] for k in (0, *others)]
        items: Ints = np.concatenate(group)
        program, placed = draining(problem, group, sample(problem, items, count, rng), int(share * problem.limit))
        found = solve(program, float(np.clip(problem.seconds_left() - 0.1, 0.01, SECONDS_A_PROGRAM)))
        repacked = [items[chosen].tolist() for chosen in found[-1][placed] > 0.5 if chosen.any()] if found else []
        if not found:
            share = min(1.0, share + 0.01)
        elif not all(holds(problem, one) for one in repacked):
            share -= 0.02
        elif len(repacked) < len(group) or min(map(load, repacked)) <= load(group[0]):
            bins = [one for one in bins if one not in group] + repacked
            if len(repacked) < len(group):
                yield as_solution(problem, bins)
