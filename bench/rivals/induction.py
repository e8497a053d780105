"""Backward induction in Numba.

It is exact over (jobs left, room) where that table fits, for unlimited copies, and for offers in a fixed order.
Otherwise it is over (position, room), skipping and cancelling at will, in the best of a few natural orders.
"""

import numpy as np

from .compiled import compiled
from .policy import NONE, Node, as_solution, is_unlimited, node, priced
from .problem import Answers, Floats, Ints, Problem
from .rules import best_price, by_profit_per_size, falling, offer_order

MOST_STATES = 2**28

Job = tuple[Ints, Floats, Floats]
"""The distinct sizes, rising, with their probabilities and their shares of the expected profit."""


def job_of(problem: Problem, item: int) -> Job:
    own = problem.of(item)
    sizes, positions = np.unique(problem.sizes[own], return_inverse=True)
    probs, gains = (np.bincount(positions, x) for x in (problem.probs[own], problem.probs[own] * problem.profits[own]))
    return sizes, probs.astype(float), gains.astype(float)


@compiled
def start(job: Job, after: Floats, may_cancel: bool) -> tuple[Floats, Ints]:
    """What starting the job is worth in each room, and when to cancel it."""
    sizes, probs, gains = job
    rooms, running = len(after), 1.0
    ended, best, cancels = np.zeros(rooms), np.zeros(rooms), np.full(rooms, NONE)
    for k, size in enumerate(sizes):
        running -= probs[k]
        later, prob, gain = ended[size:], probs[k], gains[k]
        for left in range(len(later)):
            later[left] += gain + prob * after[left]
        for left in range(len(later) if may_cancel else 0):
            if later[left] + running * after[left] > best[size + left]:
                best[size + left], cancels[size + left] = later[left] + running * after[left], size
    return (best if may_cancel else ended), cancels


def in_order(jobs: list[Job], order: Ints, rooms: int, may_cancel: bool) -> tuple[float, list[Node]]:
    worth, nodes = np.zeros(rooms), [node(NONE, NONE)]
    for position, item in reversed(list(enumerate(order))):
        started, cancels = start(jobs[item], worth, may_cancel)
        pays = started > worth
        nodes.append(node(np.where(pays, item, NONE), position + 1, np.where(pays, cancels, NONE)))
        worth = np.maximum(worth, started)
    return worth[-1], nodes[::-1]


@compiled
def fill_subsets(table: Floats, starts: Ints, sizes: Ints, probs: Floats, profits: Floats) -> None:
    started = np.empty(table.shape[1])
    for left in range(len(table)):
        for item in range(len(starts) - 1):
            if left >> item & 1:
                best, after = table[left], table[left ^ 1 << item]
                started.fill(0)
                for k in range(starts[item], starts[item + 1]):
                    later, prob, profit = started[sizes[k] :], probs[k], profits[k]
                    for room in range(len(later)):
                        later[room] += prob * (profit + after[room])
                for room in range(len(best)):
                    best[room] = max(best[room], started[room])


def over_subsets(problem: Problem, jobs: list[Job]) -> list[Node]:
    """Without cancelling. Only the states that can be reached go into the policy."""
    table = np.zeros((1 << len(jobs), problem.limit + 1))
    fill_subsets(table, problem.starts, problem.sizes, problem.probs, problem.profits)
    reached = np.zeros(table.shape, dtype=bool)
    reached[-1, -1] = True
    queue, position, nodes = [len(table) - 1], {len(table) - 1: 0}, []
    for left in queue:
        rooms, options = np.flatnonzero(reached[left]), [i for i in range(len(jobs)) if left >> i & 1]
        if len(rooms) == 0 or not options:
            nodes.append(node(NONE, NONE))
            continue
        worths = [start(jobs[item], table[left ^ 1 << item], False)[0][rooms] for item in options]
        items, nexts = np.take(options, np.argmax(worths, axis=0)), np.zeros_like(rooms)
        for item in np.unique(items).tolist():
            rest, after = left ^ 1 << item, rooms[items == item, None] - jobs[item][0]
            if rest not in position:
                position[rest] = len(queue)
                queue.append(rest)
            reached[rest, after[after >= 0]] = True
            nexts[items == item] = position[rest]
        nodes.append(node(items, nexts, rooms=rooms))
    return nodes


def repeating(jobs: list[Job], rooms: int, may_cancel: bool) -> list[Node]:
    """Sizes must be positive."""
    worth, items, cancels = np.zeros(rooms), np.full(rooms, NONE), np.full(rooms, NONE)
    for room in range(rooms):
        for item, (sizes, probs, gains) in enumerate(jobs):
            if fit := int(np.searchsorted(sizes, room, side="right")):
                after = worth[room - sizes[:fit]]
                worths = np.cumsum(gains[:fit] + probs[:fit] * after) + may_cancel * (1 - probs[:fit].cumsum()) * after
                k = worths.argmax() if may_cancel else -1
                if worths[k] > worth[room]:
                    worth[room], items[room], cancels[room] = worths[k], item, sizes[k] if may_cancel else NONE
    return [node(items, np.where(items == NONE, NONE, 0), cancels)]


def natural_orders(problem: Problem, jobs: list[Job]) -> list[Ints]:
    """By profit per mean size, per size cut off at the capacity, and per time with the best cancelling."""
    gains = problem.expected(problem.profits * (problem.sizes <= problem.limit))
    orders = [by_profit_per_size(problem), falling(gains / problem.expected(problem.sizes.clip(1e-9, problem.limit)))]
    if problem.stated.get("cancel"):
        rates = [g.cumsum() / (np.cumsum(p * s) + (1 - p.cumsum()) * s + 1e-9) for s, p, g in jobs]
        orders += [falling(np.array([rate[min(first, len(rate) - 1) :].max() for rate in rates])) for first in (0, 1)]
    return orders


def knapsack(problem: Problem) -> Answers:
    jobs = [job_of(problem, item) for item in range(problem.count)]
    rooms, may_cancel = problem.limit + 1, problem.stated.get("cancel", False)
    if is_unlimited(problem):
        yield as_solution(problem, repeating(jobs, rooms, may_cancel))
        return
    best = -1.0
    for order in natural_orders(problem, jobs):
        worth, nodes = in_order(jobs, order, rooms, may_cancel)
        if worth > best:
            best = worth
            yield as_solution(problem, nodes)
    if rooms << len(jobs) <= MOST_STATES and not may_cancel:
        yield as_solution(problem, over_subsets(problem, jobs))


def selection(problem: Problem) -> Answers:
    rooms, worth = np.arange(problem.limit + 1), np.zeros(problem.limit + 1)
    nodes = [priced(node(NONE, NONE), rooms, worth)]
    order = offer_order(problem, 0 if problem.stated["order"] == "fixed" else best_price(problem))
    for position, item in reversed(list(enumerate(order))):
        own = problem.of(item)
        left = rooms - problem.sizes[own, None]
        accepted = np.where(left >= 0, problem.profits[own, None] + worth[left.clip(0)], 0)
        worth = problem.probs[own] @ np.maximum(accepted, worth)
        nodes.append(priced(node(item, position + 1), rooms, worth))
    yield as_solution(problem, nodes[::-1])
