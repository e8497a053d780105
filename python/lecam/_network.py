"""A network that is read once, for any number of route queries."""

import json
import math
import threading
from collections.abc import Hashable, Iterable, Mapping
from pathlib import Path
from typing import Any

from . import _native
from ._command import Command, is_path, is_table
from ._graphs import edges_of
from ._labels import Labels, text_of
from ._native import Control, InputError
from ._problems import holds_objects, items_of, plain_problem
from ._result import warn_of
from ._tasks import run_one
from ._values import is_a


def edge_items(network: Any, size: str, labels: Labels) -> list[dict[str, Any]] | None:
    """In the problem file's shape; None for a table or a file, which the command reads."""
    if is_a(network, "networkx", "Graph"):
        return edges_of(network, size, labels)
    if is_path(network) or (is_table(network) and not holds_objects(network)):
        return None
    items: list[dict[str, Any]] = plain_problem({"items": items_of(network)}, labels)["items"]
    return items


class Roads:
    """What a worker is sent. It reads the network when it is first asked."""

    def __init__(self, command: Command, is_json: bool) -> None:
        self._command, self._is_json = command, is_json
        self._lock = threading.Lock()
        self._read: _native.Roads | None = None

    def get(self, control: Control) -> _native.Roads:
        with self._lock:
            if self._read is None:
                words = ["route", *self._command.words]
                self._read = _native.read_roads(words, self._command.files, self._is_json, control)
            return self._read

    def __reduce__(self) -> tuple[type["Roads"], tuple[Command, bool]]:
        return Roads, (self._command, self._is_json)


class Network:
    """A network for many queries, through `lecam.route` or `lecam.solve_many`. It is safe to share between threads.

    `edges` is a networkx graph whose edges have the attribute named by `size`, a frame, a list of the problem file's
    items, a path problem, or the path of a table, TNTP, DIMACS or problem file. `options` are those of `lecam route`
    for reading. Unless the edges say otherwise, they are directed.
    """

    def __init__(
        self,
        edges: Any,
        *,
        directed: bool | None = None,
        size: str = "size",
        no_through: Iterable[Hashable] = (),
        **options: Any,
    ) -> None:
        if is_path(edges) and Path(edges).suffix.lower() == ".json":
            edges = json.loads(Path(edges).read_bytes())
        if isinstance(edges, Mapping) and edges.get("problem") == "path":
            directed = edges.get("directed") if directed is None else directed
            edges, no_through = edges["items"], [*no_through, *edges.get("no_through", ())]
        if is_a(edges, "networkx", "Graph"):
            if directed and not edges.is_directed():
                raise InputError("the edges of this graph have no direction")
            directed = edges.is_directed() if directed is None else directed
        if not isinstance(directed, bool | None):
            raise InputError(f"directed must be True or False, not {directed!r}")
        self._labels = Labels()
        items, closed = edge_items(edges, size, self._labels), list(map(text_of, no_through))
        if items is None and closed:
            raise InputError("no_through is for graphs and lists of items, and not for tables")
        content = edges if items is None else {"items": items, "no_through": closed}
        command = Command("route").add_input("network", content, self._labels, options.get("column"))
        command.add_options({"undirected": directed is False, "time_limit": math.inf} | options)
        self._roads = Roads(command.take_files_along(), items is not None)
        warn_of(run_one(self._roads.get).notes, callers=1)

    def query(self, source: Hashable, target: Hashable, **goal: Any) -> dict[str, Any]:
        """The problem for `solve_many`. The goal is `deadline=`, `confidence=` or `utility=`."""
        return {"problem": "path", "network": self, "source": source, "target": target, **goal}
