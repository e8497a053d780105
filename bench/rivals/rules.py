"""The usual rules: greedy by profit per size for knapsacks, and a fixed bid price for selection."""

import numpy as np

from .policy import NONE, as_solution, is_unlimited, node, priced
from .problem import Answers, Floats, Ints, Problem

PRICES = 60


def falling(keys: Floats) -> Ints:
    return np.argsort(-keys, kind="stable")


def by_profit_per_size(problem: Problem) -> Ints:
    return falling(problem.expected(problem.profits) / np.maximum(problem.means, 1e-12))


def greedy(problem: Problem) -> Answers:
    """Passes over jobs that cannot fit, and never cancels."""
    least, repeats, nodes = np.minimum.reduceat(problem.sizes, problem.starts[:-1]), is_unlimited(problem), []
    for position, job in enumerate(by_profit_per_size(problem)):
        nexts = np.array([position + 1, position if repeats else position + 1])
        nodes.append(node(np.array([NONE, job]), nexts, rooms=np.array([0, least[job]])))
    yield as_solution(problem, [*nodes, node(NONE, NONE)])


def offer_order(problem: Problem, price: float) -> Ints:
    """A free order begins with the items whose accepted offers pay most for their size."""
    if problem.stated["order"] == "fixed":
        return np.arange(problem.count)
    accepted = problem.profits >= price * problem.sizes
    paid, used = problem.expected(problem.profits * accepted), problem.expected(problem.sizes * accepted)
    return falling(paid / np.maximum(used, 1e-12))


def earned_at(problem: Problem, price: float) -> float:
    worth = np.zeros(problem.limit + 1)
    accepted = (problem.profits >= price * problem.sizes) & (problem.sizes <= problem.limit)
    for item in offer_order(problem, price)[::-1]:
        after = worth.copy()
        for k in problem.starts[item] + np.flatnonzero(accepted[problem.of(item)]):
            size = problem.sizes[k]
            worth[size:] += problem.probs[k] * (problem.profits[k] + after[: len(after) - size] - after[size:])
    return float(worth[-1])


def best_price(problem: Problem) -> float:
    """Tuned on the exact profit, over the offers' own rates."""
    rates = np.unique(problem.profits / np.maximum(problem.sizes, 1e-12)) * (1 - 1e-9)
    return float(max(rates[:: 1 + len(rates) // PRICES], key=lambda price: earned_at(problem, price)))


def bid_price(problem: Problem) -> Answers:
    price, knots = best_price(problem), np.array([0, problem.limit])
    nodes = [node(item, position + 1) for position, item in enumerate(offer_order(problem, price))]
    yield as_solution(problem, [priced(plain, knots, price * knots) for plain in [*nodes, node(NONE, NONE)]])
