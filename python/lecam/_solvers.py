"""A function for each kind of problem.

Each takes the options of its command as keywords, such as `time_limit=5`, `gap=0.01` or `method="poisson"`, and
`on_progress`, which is called with a Progress now and then. Ctrl-C raises Interrupted, with the best answer so far.
"""

import os
from collections.abc import Hashable, Mapping, Sequence
from typing import Any

from ._command import is_path, takes
from ._graphs import places_of
from ._jobs import Job, evaluation_job, packing_job, plain_job, problem_job, table_job
from ._labels import Labels
from ._native import InputError
from ._network import Network, edge_items
from ._problems import holds_objects, items_of, plain_problem
from ._result import Result
from ._values import is_a

Problem = Mapping[str, Any] | str | os.PathLike[str] | Result
Amount = float | str
Points = Sequence[tuple[float, float]]


def _take_reading(command: str, options: dict[str, Any], *more: str) -> dict[str, Any]:
    """Takes out the options that say how to read the table: those that `solve` has no need of."""
    keys = [key for key in options if key in more or (takes(command, key) and not takes("solve", key))]
    return {key: options.pop(key) for key in keys if key != "save_problem"}


def _is_for_reader(data: Any) -> bool:
    return is_path(data) or (is_a(data, "pandas", "DataFrame") and not holds_objects(data))


def _items_job(command: str, kind: str, data: Any, profits: Any, options: dict[str, Any]) -> Job:
    if _is_for_reader(data) and profits is None:
        return table_job(command, data, options)
    if is_path(data):
        raise InputError("a file states its profits in a column of its own")
    usual: dict[str, Any] = {"copies": "unlimited"} if options.pop("unlimited", False) else {}
    items = [
        usual | ({} if "outcomes" in item or kind == "cover" else {"profit": 1}) | item
        for item in items_of(data, profits)
    ]
    return problem_job({"problem": kind, "items": items}, options)


def _with_places(network: Any, options: dict[str, Any]) -> dict[str, Any]:
    return {"nodes": places_of(network)} | options if is_a(network, "networkx", "Graph") else options


def _graph_job(command: str, kind: str, network: Any, size: str, options: dict[str, Any]) -> Job:
    labels = Labels()
    items = edge_items(network, size, labels)
    if items is None:
        return table_job(command, network, options)
    return plain_job({"problem": kind, "items": items}, labels, _with_places(network, options))


def solve(problem: Problem, **options: Any) -> Result:
    """Solves a dict in the problem file's shape, or the file at a path.

    In a dict, a size may also be a list or an array of samples, or a frozen scipy.stats law.
    """
    return problem_job(problem, options).run()


def evaluate(problem: Any, solution: Any, **options: Any) -> Result:
    """What a solution is worth. It is a Result, a list of items, a list of each bin's items, a frame or a path.

    `problem` may also be new loads to replay a packing on, as `pack` takes tables. `status` is "feasible",
    "infeasible" or "undecided".
    """
    return evaluation_job(problem, solution, options).run()


def pack(
    items: Any,
    capacity: Amount | Mapping[str, Amount] | None = None,
    risk: Amount | Sequence[float] | None = None,
    model: str | None = None,
    **options: Any,
) -> Result:
    """The fewest bins such that each exceeds `capacity` with probability at most `risk`.

    `items` is a wide or long table (a frame or a path), an array with a row for each moment and a column for each
    item, or sizes in a dict or a list. `model` is "independent", "aligned" or "both"; the default is "both" for a
    table or an array that is aligned in time. For several resources, `items` and `capacity` are dicts by resource.
    Further keywords include `holdout`, `calibrate`, `bin_types`, `apart`, `together`, `pins`, `current`, `max_moves`.
    """
    return packing_job(items, options | {"capacity": capacity, "risk": risk, "model": model}).run()


def route(
    network: Any,
    source: Hashable,
    target: Hashable,
    *,
    deadline: Amount | None = None,
    confidence: Amount | None = None,
    utility: Points | None = None,
    **options: Any,
) -> Result:
    """The best path for one goal: most likely within `deadline`, soonest at `confidence`, or of the best `utility`.

    `network` is a Network, or whatever one is made from; its keywords may be given here.
    """
    if "queries" in options:
        raise TypeError("for many queries, use solve_many with Network.query")
    if not isinstance(network, Network):
        reading = _take_reading("route", options, "directed", "size", "no_through")
        options = _with_places(network, options)
        network = Network(network, **reading)
    query = network.query(source, target, deadline=deadline, confidence=confidence, utility=utility)
    return problem_job(query, options).run()


def tree(network: Any, *, size: str = "size", **options: Any) -> Result:
    """The best spanning tree for `deadline=`, `confidence=` or `utility=`, of a graph, frame, item list or file."""
    return _graph_job("tree", "spanning_tree", network, size, options).run()


def match(network: Any, *, size: str = "size", **options: Any) -> Result:
    """The best perfect matching. The arguments are those of `tree`."""
    return _graph_job("match", "matching", network, size, options).run()


def cut(network: Any, *, size: str = "size", **options: Any) -> Result:
    """The best cut, whose edges' total should be small. The arguments are those of `tree`."""
    return _graph_job("cut", "cut", network, size, options).run()


def cover(items: Any, target_profit: float, *, profits: Any = None, **options: Any) -> Result:
    """The best set with at least `target_profit`, for `deadline=`, `confidence=` or `utility=`."""
    return _items_job("cover", "cover", items, profits, options | {"target_profit": target_profit}).run()


def chance_knapsack(items: Any, capacity: Amount, risk: float, *, profits: Any = None, **options: Any) -> Result:
    """The most profitable set that exceeds `capacity` with probability at most `risk`."""
    labels = Labels()
    if _is_for_reader(items) and profits is None:  # a cover's table has the same columns
        reading = _take_reading("cover", options)
        job = table_job("cover", items, reading | {"target_profit": 0, "deadline": capacity})
        read = job.problem()
        labels, stated, capacity = job.labels, read["items"], read["deadline"]  # in the table's unit
    else:
        stated = plain_problem({"items": items_of(items, profits)}, labels)["items"]
    problem = {"problem": "chance_knapsack", "capacity": capacity, "risk": risk, "items": stated}
    return plain_job(problem, labels, options).run()


def knapsack(items: Any, capacity: Amount, *, profits: Any = None, cancel: bool = False, **options: Any) -> Result:
    """The policy for which job to start next and, with `cancel`, when to give up on it.

    `items` is a long table, or sizes (a dict, a list, or the columns of an array or a frame) with `profits` by id or
    by position. Without profits, each job earns 1.
    """
    options |= {"capacity": capacity, "cancel": cancel}
    return _items_job("knapsack", "knapsack", items, profits, options).run()


def select(items: Any, capacity: Amount, *, profits: Any = None, order: str = "fixed", **options: Any) -> Result:
    """The policy for which offers to accept, seen in a "fixed" or a "free" order. `items` are as in `knapsack`."""
    options |= {"capacity": capacity, "order": order}
    return _items_job("select", "online_selection", items, profits, options).run()
