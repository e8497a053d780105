"""Shortest paths by SciPy, in directed networks without parallel edges."""

from typing import Any

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from .problem import Answers, Floats, Ints, Problem


def matrix_of(problem: Problem, weights: Floats | Ints) -> Any:
    tails, heads = (ends.astype(np.int32) for ends in problem.ends)
    return csr_array((weights, (tails, heads)), shape=(len(problem.nodes),) * 2)


def distances(problem: Problem, weights: Floats | Ints) -> tuple[Floats, Floats]:
    """From the source to each node, and from each node to the target."""
    matrix, (source, target) = matrix_of(problem, weights), problem.terminals
    return dijkstra(matrix, indices=source), dijkstra(matrix.T, indices=target)


def shortest_path(problem: Problem, weights: Floats) -> list[int]:
    (source, node), (tails, heads) = problem.terminals, problem.ends
    before = dijkstra(matrix_of(problem, weights), indices=source, return_predecessors=True)[1]
    edge_into = {heads[edge]: int(edge) for edge in np.flatnonzero(before[heads] == tails)}
    path = []
    while node != source:
        path.append(edge_into[node])
        node = before[node]
    return path[::-1]


def least_mean(problem: Problem) -> Answers:
    yield problem.named(shortest_path(problem, problem.means))
