"""The exact expected profit of a stored policy, lecam's or a rival's.

It carries the probability of each (node, room) forwards, and fails if any run could use an item too often or leave a
fixed order. A policy on a coarser grid than the sizes has them rounded up, so its worth is then a lower bound.
"""

from collections import defaultdict
from typing import Any

import numpy as np

from rivals.compiled import compiled
from rivals.policy import NONE
from rivals.problem import Floats, Ints, Problem

Outcomes = tuple[Ints, Ints, Floats, Floats]
"""Where each item's outcomes start; their cells, probabilities and profits."""


@compiled
def run_job(outcomes: Outcomes, item: int, cancel: int, low: int, high: int, here: Floats, there: Floats) -> float:
    """Moves the mass of the rooms from `low` up to `high`, and gives the profit. `there` may be `here`."""
    starts, cells, probs, profits = outcomes
    earned, stays = 0.0, 0.0
    for k in range(starts[item], starts[item + 1] if here is there else 0):
        stays += probs[k] * (cells[k] == 0)
    for room in range(high - 1, low - 1, -1):
        mass, longest = here[room] / (1 - stays), room if cancel == NONE else min(cancel, room)
        for k in range(starts[item], starts[item + 1] if mass > 0 else 0):
            if cells[k] <= longest:
                earned += mass * probs[k] * profits[k]
                there[room - cells[k]] += mass * probs[k]
            elif cancel != NONE:
                there[room - longest] += mass * probs[k]
    return earned


@compiled
def see_offer(outcomes: Outcomes, item: int, worth: Floats, low: int, high: int, here: Floats, there: Floats) -> float:
    starts, cells, probs, profits = outcomes
    earned = 0.0
    for room in range(low, high):
        for k in range(starts[item], starts[item + 1] if here[room] > 0 else 0):
            accepted = cells[k] <= room and profits[k] + worth[room - cells[k]] >= worth[room]
            earned += here[room] * probs[k] * profits[k] * accepted
            there[room - cells[k] * accepted] += here[room] * probs[k]
    return earned


def worth_of(problem: Problem, policy: dict[str, Any]) -> float:
    nodes, step = policy["nodes"], policy["step"] * problem.scale
    cells, rooms = np.ceil(problem.sizes / step - 1e-9).astype(np.int64), int(problem.limit / step + 1e-9) + 1
    outcomes = problem.starts, cells, problem.probs, problem.profits
    kinds, stock = stock_of(problem, policy["alike"])
    # For each node that waits: the probability of each room, and the least stock with which any run arrives.
    waiting = {0: (np.eye(1, rooms, rooms - 1)[0], stock)}
    earned = 0.0
    for position, node in enumerate(nodes):
        if position not in waiting:
            continue
        here, stock = waiting[position]
        edges, cancels = [0, *node["rooms"][1:], rooms], node.get("cancel")
        for k in reversed(range(len(node["rooms"]))):
            item, following, low, high = node["item"][k], node["next"][k], edges[k], edges[k + 1]
            if following is None or not here[low:high].any():
                continue
            if following < position or (following == position and (item is None or stock[kinds[item]] < np.inf)):
                raise ValueError("only an item with unlimited copies may lead back, and only to its own node")
            left = stock if item is None else without(problem, stock, kinds[item])
            if following not in waiting:
                waiting[following] = np.zeros(rooms), left
            there = waiting[following][0]
            waiting[following] = there, np.minimum(waiting[following][1], left)
            if item is None:
                there[low:high] += here[low:high]
            elif problem.kind == "online_selection":
                worth = np.interp(np.arange(rooms), nodes[following]["knots"] or [0], nodes[following]["worths"] or [0])
                earned += see_offer(outcomes, item, worth, low, high, here, there)
            else:
                cancel = NONE if not cancels or cancels[k] is None else cancels[k]
                if cancel != NONE and not problem.stated.get("cancel"):
                    raise ValueError("the policy cancels, which the problem forbids")
                earned += run_job(outcomes, item, cancel, low, high, here, there)
        del waiting[position]
    return earned


def law_of(problem: Problem, item: int) -> dict[tuple[int, float], float]:
    own, law = problem.of(item), defaultdict[tuple[int, float], float](float)
    for size, profit, prob in zip(problem.sizes[own], problem.profits[own], problem.probs[own], strict=True):
        law[size, profit] += prob
    return {outcome: round(prob, 12) for outcome, prob in law.items()}


def stock_of(problem: Problem, alike: list[list[int]]) -> tuple[list[int], Floats]:
    """Each item's kind, and the copies of each kind. Items that the policy calls alike are one kind."""
    kinds = list(range(problem.count))
    for items in alike:
        for item in items:
            if law_of(problem, item) != law_of(problem, items[0]):
                raise ValueError(f"{problem.items[item]['id']} differs from the items that it stands in for")
            kinds[item] = items[0]
    copies = [np.inf if item.get("copies") == "unlimited" else item.get("copies", 1) for item in problem.items]
    return kinds, np.bincount(kinds, copies, problem.count).astype(float)


def without(problem: Problem, stock: Floats, kind: int) -> Floats:
    if stock[kind] < 1:
        raise ValueError(f"the policy uses {problem.items[kind]['id']} when it is gone")
    left = stock.copy()
    left[kind] -= 1
    if problem.stated.get("order") == "fixed":
        left[:kind] = 0
    return left
