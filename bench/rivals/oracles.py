"""The lightest feasible set for certain weights, by NetworkX or a table."""

from collections.abc import Callable
from typing import Any

import networkx as nx
import numpy as np

from .problem import Floats, Problem
from .roads import shortest_path


def graph_of(problem: Problem, weights: Floats, kind: Any = nx.Graph) -> Any:
    """Of parallel edges, the lightest stays."""
    graph, (tails, heads) = kind(), problem.ends
    for item in np.argsort(-weights).tolist():
        graph.add_edge(int(tails[item]), int(heads[item]), weight=weights[item], item=item)
    return graph


def tree(problem: Problem, weights: Floats) -> list[int]:
    edges = nx.minimum_spanning_edges(graph_of(problem, weights))
    return [data["item"] for _, _, data in edges]


def arborescence(problem: Problem, weights: Floats) -> list[int]:
    """The suite's intersections are of a graph's forests with one edge into each node but the root."""
    graph = graph_of(problem, weights, nx.DiGraph)
    return [graph.edges[edge]["item"] for edge in nx.minimum_spanning_arborescence(graph).edges]


def matching(problem: Problem, weights: Floats) -> list[int]:
    graph = graph_of(problem, weights)
    if nx.is_bipartite(graph):
        left = [node for node, side in nx.bipartite.color(graph).items() if side]
        pairs = nx.bipartite.minimum_weight_full_matching(graph, left).items()
    else:
        pairs = nx.min_weight_matching(graph)
    return list({graph.edges[pair]["item"] for pair in pairs})


def cut(problem: Problem, weights: Floats) -> list[int]:
    graph, (tails, heads) = nx.Graph(), problem.ends
    for tail, head, weight in zip(tails.tolist(), heads.tolist(), weights, strict=True):
        graph.add_edge(tail, head, weight=weight + graph.get_edge_data(tail, head, {"weight": 0})["weight"])
    side = nx.stoer_wagner(graph)[1][0]
    return [int(edge) for edge in np.flatnonzero(np.isin(tails, side) != np.isin(heads, side))]


def partition(problem: Problem, weights: Floats) -> list[int]:
    return [item for items, rank in problem.parts for item in items[np.argsort(weights[items])[:rank]].tolist()]


def cover(problem: Problem, weights: Floats) -> list[int]:
    """A table over the profit still needed, which is whole."""
    profits, target = [int(item["profit"]) for item in problem.items], int(problem.stated["target_profit"])
    least, taken = np.append(0, np.full(target, np.inf)), []
    for profit, weight in zip(profits, weights, strict=True):
        with_it = weight + np.append(np.zeros(profit), least)[: target + 1]
        taken.append(with_it < least)
        least = np.minimum(least, with_it)
    chosen = []
    for item in reversed(range(problem.count)):
        if taken[item][target]:
            chosen.append(item)
            target = max(0, target - profits[item])
    return chosen


ORACLES: dict[str, Callable[[Problem, Floats], list[int]]] = {
    "path": shortest_path,
    "spanning_tree": tree,
    "matroid_intersection": arborescence,
    "matching": matching,
    "cut": cut,
    "matroid_base": partition,
    "cover": cover,
}


def lightest(problem: Problem, weights: Floats) -> list[int]:
    return ORACLES[problem.kind](problem, weights)
