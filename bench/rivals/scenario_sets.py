"""Paths and sets by a sampled-scenario program: miss the deadline in as few scenarios as possible.

It starts from the least-mean set, takes four times the scenarios in each round, and scores every solution exactly.
"""

from collections.abc import Callable

import networkx as nx
import numpy as np

from .oracles import lightest
from .problem import Answers, Ints, Problem
from .program import Program, Solver

FIRST_SCENARIOS = 50
MOST_ENTRIES = 2_000_000


def conserve(problem: Problem, program: Program, flows: Ints, supplies: Ints) -> None:
    """`flows` has a row of columns along the edges, and perhaps one against them."""
    tails, heads = problem.ends
    for node, supply in enumerate(supplies):
        leaves = (tails == node).astype(int) - (heads == node)
        terms = [(row[leaves != 0], sign * leaves[leaves != 0]) for row, sign in zip(flows, (1, -1), strict=False)]
        program.require(*terms, low=supply, high=supply)


def path(problem: Problem, program: Program, chosen: Ints) -> None:
    supplies = np.zeros(len(problem.nodes), dtype=np.int64)
    supplies[list(problem.terminals)] = 1, -1
    conserve(problem, program, chosen[None], supplies)
    for node in range(len(problem.nodes)):
        program.require((chosen[problem.ends[0] == node], 1), high=int(supplies[node] >= 0))


def connect(problem: Problem, program: Program, chosen: Ints, root: int, directions: int) -> None:
    """The root sends a unit to each other node, over chosen edges."""
    others = len(problem.nodes) - 1
    flows = program.flows(directions * problem.count, others).reshape(directions, -1)
    conserve(problem, program, flows, np.where(np.arange(others + 1) == root, others, -1))
    for edge, column in enumerate(chosen):
        program.require((flows[:, edge], 1), (column, -others), high=0)


def tree(problem: Problem, program: Program, chosen: Ints) -> None:
    others, (tails, heads) = len(problem.nodes) - 1, problem.ends
    program.require((chosen, 1), low=others, high=others)
    for node in range(others + 1):
        program.require((chosen[(tails == node) | (heads == node)], 1), low=1)
    connect(problem, program, chosen, 0, 2)


def arborescence(problem: Problem, program: Program, chosen: Ints) -> None:
    heads = problem.ends[1]
    for node in np.unique(heads):
        program.require((chosen[heads == node], 1), low=1, high=1)
    (root,) = np.setdiff1d(np.arange(len(problem.nodes)), heads)
    connect(problem, program, chosen, root, 1)


def matching(problem: Problem, program: Program, chosen: Ints) -> None:
    tails, heads = problem.ends
    for node in range(len(problem.nodes)):
        program.require((chosen[(tails == node) | (heads == node)], 1), low=1, high=1)


def cut(problem: Problem, program: Program, chosen: Ints) -> None:
    (tails, heads), count = problem.ends, len(problem.nodes)
    uncut = np.array(program.start)[chosen] == 0
    rest = nx.Graph([(0, 0), *zip(tails[uncut].tolist(), heads[uncut].tolist(), strict=True)])
    sides = program.binaries(~np.isin(np.arange(count), list(nx.node_connected_component(rest, 0))))
    program.require((sides[0], 1), high=0)
    program.require((sides, 1), low=1)
    for column, one, other in zip(chosen, sides[tails], sides[heads], strict=True):
        for weights in ((1, -1, -1), (-1, 1, -1), (-1, -1, 1)):
            program.require(([column, one, other], weights), high=0)
        program.require(([column, one, other], 1), high=2)


def partition(problem: Problem, program: Program, chosen: Ints) -> None:
    for items, rank in problem.parts:
        program.require((chosen[items], 1), low=rank, high=rank)


def cover(problem: Problem, program: Program, chosen: Ints) -> None:
    program.require((chosen, [item["profit"] for item in problem.items]), low=problem.stated["target_profit"])


STRUCTURES: dict[str, Callable[[Problem, Program, Ints], None]] = {
    "path": path,
    "spanning_tree": tree,
    "matroid_intersection": arborescence,
    "matching": matching,
    "cut": cut,
    "matroid_base": partition,
    "cover": cover,
}


def fewest_misses(problem: Problem, start: list[int], sizes: Ints) -> tuple[Program, Ints]:
    """Also gives the items' columns. The mean breaks ties."""
    program, totals = Program(), sizes[:, start].sum(axis=1)
    chosen = program.binaries(np.isin(np.arange(problem.count), start), problem.means / (1 + problem.limit))
    STRUCTURES[problem.kind](problem, program, chosen)
    missed = program.binaries(totals > problem.limit, 1)
    big = max(totals.max() - problem.limit, 0) + 2 * totals.std() + 1  # small, for a tight relaxation
    for scenario, miss in zip(sizes, missed, strict=True):
        program.require((chosen, scenario), (miss, -big), high=problem.limit)
    return program, chosen


def travelled(problem: Problem, edges: list[int]) -> list[int]:
    """In order, and without stray cycles."""
    (node, target), (tails, heads) = problem.terminals, problem.ends
    leaving, ordered = {tails[edge]: edge for edge in edges}, []
    while node != target:
        ordered.append(leaving[node])
        node = heads[ordered[-1]]
    return ordered


def choose(solve: Solver, problem: Problem) -> Answers:
    best, rng, count = lightest(problem, problem.means), np.random.default_rng(1), FIRST_SCENARIOS
    yield problem.named(best)
    while problem.seconds_left() > 0.5:
        program, chosen = fewest_misses(problem, best, problem.scenarios(range(problem.count), count, rng))
        left = problem.seconds_left() - 0.2
        for values in solve(program, max(0.01, left if left < 4 else left / 2)):
            items = np.flatnonzero(values[chosen] > 0.5).tolist()
            items = travelled(problem, items) if problem.kind == "path" else items
            if problem.chance_to_fit(items) > problem.chance_to_fit(best):
                best = items
                yield problem.named(best)
        count = min(4 * count, max(FIRST_SCENARIOS, MOST_ENTRIES // problem.count))
