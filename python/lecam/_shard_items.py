"""A large fleet's items, from which any part can be taken and sent to a worker."""

import math
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._command import takes
from ._jobs import table_job
from ._labels import Labels
from ._native import InputError
from ._pack_arguments import tables_in
from ._problems import holds_objects, items_of, plain_problem
from ._tables import samples_of
from ._values import doubles, is_a, json_of


@dataclass(frozen=True)
class Part:
    positions: NDArray[np.intp]
    problem: bytes
    ids: list[str] | None = None
    samples: Any = None  # in its own type, which may be far smaller than doubles

    def read(self) -> _native.Shard:
        shard = _native.read_shard(self.problem)
        if self.ids is not None:
            shard.add_columns(self.ids, doubles(self.samples))
        return shard


@dataclass(frozen=True)
class Fleet:
    rules: dict[str, Any]  # the problem without its items
    ids: list[str]
    labels: Labels
    items: Any  # a list in the problem file's shape, or an array with a column for each

    def __post_init__(self) -> None:
        if len(set(self.ids)) < len(self.ids):
            raise InputError(f'two items have the id "{Counter(self.ids).most_common(1)[0][0]}"')

    def __len__(self) -> int:
        return len(self.ids)

    def part(self, positions: NDArray[np.intp]) -> Part:
        if isinstance(self.items, list):
            return Part(positions, json_of(self.rules | {"items": [self.items[k] for k in positions]}))
        ids = [self.ids[k] for k in positions.tolist()]
        return Part(positions, json_of(self.rules | {"items": []}), ids, self.items.take(positions, axis=1))


def _is_wide(frame: Any) -> bool:
    """Whether it is plain that each column is an item. The first one might be the time, which the reader can tell."""
    if frame.shape[1] < 100 or any(kind.kind not in "iuf" for kind in frame.dtypes):
        return False
    start = frame.iloc[:, :2]
    return len(table_job("pack", start, {"capacity": 1, "risk": 1}).problem()["items"]) == 2


def fleet_of(data: Any, options: dict[str, Any]) -> Fleet:
    """`options` are those of `pack`."""
    labels = Labels()
    stated = {key: value for key, value in options.items() if value is not None}
    tables = tables_in(data) or {}
    if tables.keys() - {""} or isinstance(stated.get("capacity"), Mapping) or np.ndim(stated.get("risk", 0)) > 0:
        raise InputError("a sharded packing has one resource and one risk")
    if ignored := [key for key in stated if takes("solve", key)]:
        raise TypeError(f"pack_sharded has no option {ignored[0]!r}")
    plain = stated.keys() <= {"capacity", "risk", "model"} and not isinstance(stated.get("capacity"), str)
    rules: dict[str, Any] = {"format": 1, "problem": "bin_packing"} | stated
    is_frame = is_a(data, "pandas", "DataFrame") and not holds_objects(data)
    if plain and is_frame and _is_wide(data):
        return Fleet({"model": "both"} | rules, list(map(labels.items.add, data.columns)), labels, samples_of(data))
    if tables and not isinstance(data, np.ndarray):
        job = table_job("pack", data, {"time_limit": math.inf} | stated)
        labels, rules = job.labels, job.problem()
        items = rules.pop("items")
        if extra := rules.keys() - {"format", "problem", "capacity", "risk", "model"}:
            raise InputError(f"a sharded packing cannot have {extra.pop()!r}")
    elif not plain:
        raise TypeError("sizes that are not in a table take a number as capacity, a risk, a model, and no more")
    elif isinstance(data, np.ndarray) and data.ndim == 2:
        return Fleet({"model": "both"} | rules, list(map(labels.items.add, range(data.shape[1]))), labels, data)
    else:
        items = plain_problem({"items": items_of(data)}, labels)["items"]
    return Fleet(rules, [item["id"] for item in items], labels, items)
