"""First fit decreasing, by percentiles or by a Gaussian margin.

The first answer is the rule as stated. If that breaks the risk, the bins that hold are kept and the rest are packed
again with a wider margin, until all hold.
"""

from collections.abc import Callable, Iterator
from functools import partial
from statistics import NormalDist

import numpy as np

from .problem import Answers, Floats, Ints, Problem, Solution

Bins = list[list[int]]
Rule = Callable[[Ints, int], Bins]
"""Packs these items, with a margin that was widened this many times."""


def holds(problem: Problem, items: list[int]) -> bool:
    risk, model = problem.stated["risk"] + 1e-12, problem.stated.get("model", "independent")
    if model != "independent":
        replayed = np.sum([problem.sizes[problem.of(item)] for item in items], axis=0)
        if np.mean(replayed > problem.limit) > risk:
            return False
    return bool(model == "aligned" or 1 - problem.chance_to_fit(items) <= risk)


def as_solution(problem: Problem, bins: Bins) -> Solution:
    return {"bins": [problem.named(items) for items in bins]}


def first_fit(items: Ints, loads: Floats, variances: Floats, z: float, capacity: float) -> Bins:
    """A bin takes an item if its load plus z standard deviations then fits. An empty bin takes any."""
    bins: Bins = []
    load, variance = np.zeros(len(items)), np.zeros(len(items))
    for item in items.tolist():
        used = len(bins)
        fits = load[: used + 1] + loads[item] + z * np.sqrt(variance[: used + 1] + variances[item]) <= capacity
        fits[used] = True
        chosen = int(fits.argmax())
        if chosen == used:
            bins.append([])
        bins[chosen].append(item)
        load[chosen] += loads[item]
        variance[chosen] += variances[item]
    return bins


def tightened(problem: Problem, bins: Bins, rule: Rule) -> Bins:
    kept: Bins = []
    widenings = 0
    while True:
        loose: list[int] = []
        for items in bins:
            if len(items) == 1 or holds(problem, items):
                kept.append(items)
            else:
                loose += items
        if not loose:
            return kept
        widenings += 1
        bins = rule(np.array(loose), widenings)


def percentile_rule(problem: Problem, level: float) -> Rule:
    loads = np.array([problem.quantile(item, level) for item in range(problem.count)], dtype=float)

    def rule(items: Ints, widenings: int) -> Bins:
        falling = items[np.argsort(-loads[items], kind="stable")]
        return first_fit(falling, loads, np.zeros_like(loads), 0, problem.limit * 0.98**widenings)

    return rule


def gaussian_rules(problem: Problem) -> list[Rule]:
    """The textbook's z and then lesser ones, each by falling effective size and by falling variance over mean."""

    def rule(keys: Floats, z: float, items: Ints, widenings: int) -> Bins:
        falling = items[np.argsort(-keys[items], kind="stable")]
        return first_fit(falling, problem.means, problem.variances, z + 0.05 * widenings, problem.limit)

    z = NormalDist().inv_cdf(1 - problem.stated["risk"])
    orders = [problem.means + z * np.sqrt(problem.variances), problem.variances / np.maximum(problem.means, 1e-9)]
    if not problem.variances.any():
        return [partial(rule, orders[0], z)]
    return [partial(rule, keys, z - less) for less in (0, 0.25) for keys in orders]


def packings(problem: Problem, rules: list[Rule]) -> Iterator[Bins]:
    """The first rule as stated, then each tightened rule that takes fewer bins than those before it."""
    fewest = problem.count + 1
    for rule in rules:
        bins = rule(np.arange(problem.count), 0)
        if rule is rules[0]:
            yield bins
        bins = tightened(problem, bins, rule)
        if len(bins) < fewest:
            fewest = len(bins)
            yield bins


def answers(problem: Problem, rules: list[Rule]) -> Answers:
    return (as_solution(problem, bins) for bins in packings(problem, rules))


def p95(problem: Problem) -> Answers:
    return answers(problem, [percentile_rule(problem, 0.95)])


def p99(problem: Problem) -> Answers:
    return answers(problem, [percentile_rule(problem, 0.99)])


def gaussian(problem: Problem) -> Answers:
    return answers(problem, gaussian_rules(problem))
