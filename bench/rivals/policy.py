"""Policies in the form of lecam's result files, so that one evaluator scores them all."""

from typing import Any

import numpy as np

from .problem import Floats, Ints, Problem, Solution

Node = dict[str, Any]
NONE = -1


def node(items: Ints | int, nexts: Ints | int, cancels: Ints | int = NONE, *, rooms: Ints | None = None) -> Node:
    """Each argument is one number, or has one for each of `rooms`, which are by default all."""
    actions = np.broadcast_arrays(np.atleast_1d(items), nexts, cancels)
    changes = np.flatnonzero(np.append(True, np.any([row[1:] != row[:-1] for row in actions], axis=0)))
    columns = ([None if x == NONE else x for x in row[changes].tolist()] for row in actions)
    starts = changes if rooms is None else rooms[changes]
    return {"rooms": starts.tolist(), **dict(zip(("item", "next", "cancel"), columns, strict=True))}


def priced(plain: Node, knots: Ints, worths: Floats) -> Node:
    """An offer is accepted if its profit makes up for the fall in the worth of the node that follows."""
    return plain | {"knots": knots.tolist(), "worths": worths.tolist()}


def as_solution(problem: Problem, nodes: list[Node]) -> Solution:
    return {"policy": {"step": 1 / problem.scale, "alike": [], "nodes": nodes}}


def is_unlimited(problem: Problem) -> bool:
    """The suites have no mix of limited and unlimited jobs."""
    return all(item.get("copies") == "unlimited" for item in problem.items)
