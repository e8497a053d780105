"""The policy recursion for arriving on time, then a best-first search for a path with it as the estimate.

This is SOTA-Py's method, with each time step as one sparse product over the edges that can be used in time.
Every edge must take at least one step.
"""

import heapq

import numpy as np
from scipy.sparse import csr_array

from .problem import Answers, Floats, Ints, Problem
from .roads import distances, shortest_path

TIE = 1e-10


def usable_edges(problem: Problem) -> Ints:
    """In the order of their tails."""
    (tails, heads), least = problem.ends, np.minimum.reduceat(problem.sizes, problem.starts[:-1])
    there, onward = distances(problem, least)
    edges = np.flatnonzero((there[tails] + least + onward[heads] <= problem.limit) & (tails != problem.terminals[1]))
    return edges[np.argsort(tails[edges], kind="stable")]


def policy_table(problem: Problem, edges: Ints) -> tuple[Floats, Ints]:
    """The best chance by time left and column, and each node's column. The target has the last."""
    tails, heads = problem.ends
    nodes, firsts = np.unique(tails[edges], return_index=True)
    width = len(nodes) + 1
    column, row = np.full(len(problem.nodes), width - 1), np.full(problem.count, -1)
    column[nodes], row[edges] = np.arange(len(nodes)), np.arange(len(edges))
    kept = (row[problem.owners] >= 0) & (problem.sizes <= problem.limit)
    owners, sizes = problem.owners[kept], problem.sizes[kept]
    longest = sizes.max()
    places = (row[owners], (longest - sizes) * width + column[heads[owners]])
    step = csr_array((problem.probs[kept], places), shape=(len(edges), longest * width))
    table = np.zeros((longest + problem.limit + 1, width))
    table[longest:, -1] = 1
    for left in range(problem.limit + 1):
        table[longest + left, :-1] = np.maximum.reduceat(step @ table[left : longest + left].ravel(), firsts)
    return table[longest:], column


def best_path(problem: Problem) -> Answers:
    usual = shortest_path(problem, problem.means)
    yield problem.named(usual)
    floor, edges = problem.chance_to_fit(usual) + TIE, usable_edges(problem)
    if floor >= 1 or len(edges) == 0:
        return
    table, column = policy_table(problem, edges)
    (source, target), (tails, heads) = problem.terminals, problem.ends
    firsts, onward = np.searchsorted(tails[edges], np.arange(len(column) + 1)), distances(problem, problem.means)[1]
    # Among equal estimates, the path that is nearest to the target comes first.
    queue: list[tuple[int, float, list[int], Floats]] = [(0, 0.0, [], np.ones(1))]
    while queue:
        _, _, path, total = heapq.heappop(queue)
        visited = [source, *heads[path].tolist()]
        if visited[-1] == target:
            yield problem.named(path)
            return
        for edge in edges[firsts[visited[-1]] : firsts[visited[-1] + 1]].tolist():
            if heads[edge] not in visited:
                longer = problem.add(total, edge)
                estimate = float(longer @ table[::-1, column[heads[edge]]][: len(longer)])
                if estimate > floor:
                    heapq.heappush(queue, (-round(estimate / TIE), onward[heads[edge]], [*path, edge], longer))
