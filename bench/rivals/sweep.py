"""The mean-variance sweep: the lightest sets under mean + k * variance, each scored exactly.

Instead of a grid of k, it splits the lower hull of (mean, variance), first beside the best sets. So it misses no k.
"""

import heapq
from typing import NamedTuple

from .oracles import lightest
from .problem import Answers, Problem

MOST_SPLITS = 100


class Corner(NamedTuple):
    chance: float
    mean: float
    variance: float
    items: list[int]


def sweep(problem: Problem) -> Answers:
    def corner(k: float) -> Corner:
        items = lightest(problem, problem.means + k * problem.variances)
        mean, variance = problem.means[items].sum(), problem.variances[items].sum()
        return Corner(problem.chance_to_fit(items), mean, variance, items)

    best = corner(0)
    yield problem.named(best.items)
    steadiest = corner(1e6)
    sides = [(0.0, best, steadiest)]
    if steadiest.chance > best.chance:
        best = steadiest
        yield problem.named(best.items)
    for _ in range(MOST_SPLITS):
        if not sides or problem.seconds_left() < 0:
            return
        _, left, right = heapq.heappop(sides)
        if left.variance - right.variance < 1e-9:
            continue
        k = max(0.0, right.mean - left.mean) / (left.variance - right.variance)
        middle = corner(k)
        if middle.chance > best.chance:
            best = middle
            yield problem.named(best.items)
        if middle.mean + k * middle.variance < (left.mean + k * left.variance) * (1 - 1e-12):
            for one, other in ((left, middle), (middle, right)):
                heapq.heappush(sides, (-max(one.chance, other.chance), one, other))
