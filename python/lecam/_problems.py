"""Problems in the problem file's shape, from the objects that Python users hold."""

from collections.abc import Hashable, Iterable, Mapping
from typing import Any

import numpy as np

from ._labels import Labels
from ._laws import is_law, size_of_law
from ._native import InputError
from ._values import is_a


def _size(value: Any) -> Any:
    if is_law(value):
        return size_of_law(value)
    is_samples = isinstance(value, list | tuple | range) or getattr(value, "ndim", 0) > 0
    return {"samples": value} if is_samples else value


def _item(item: Any, labels: Labels) -> Any:
    """What is not as expected is left for the reader, whose message gives its place."""
    if not isinstance(item, Mapping):
        return item
    plain = dict(item)
    for key, names in (("id", labels.items), ("from", labels.nodes), ("to", labels.nodes)):
        if isinstance(item.get(key), Hashable) and item.get(key) is not None:
            plain[key] = names.add(item[key])
    try:
        if "size" in item:
            plain["size"] = _size(item["size"])
        if isinstance(item.get("sizes"), Mapping):
            plain["sizes"] = {resource: _size(size) for resource, size in item["sizes"].items()}
        if isinstance(item.get("outcomes"), list | tuple):
            plain["outcomes"] = [_item(outcome, labels) for outcome in item["outcomes"]]
    except InputError as error:
        raise InputError(f"item {item.get('id')!r}: {error}") from None
    return plain


def plain_problem(problem: Mapping[str, Any], labels: Labels) -> dict[str, Any]:
    plain = dict(problem)
    if isinstance(problem.get("items"), list | tuple):
        plain["items"] = [_item(item, labels) for item in problem["items"]]
    for key in {"source", "target"} & problem.keys():
        plain[key] = labels.nodes.add(problem[key])
    return plain


def _entries(data: Any) -> Iterable[tuple[Hashable, Any]]:
    if hasattr(data, "items"):  # a mapping, a series, or a frame's columns
        return list(data.items())
    if isinstance(data, np.ndarray):
        if data.ndim not in (1, 2):
            raise InputError(f"an array has a row for each moment and a column for each item, not {data.ndim} axes")
        return enumerate(data.T)
    if isinstance(data, Iterable) and not isinstance(data, str | bytes):
        return enumerate(data)
    raise TypeError(f"items cannot be taken from a {type(data).__name__}")


def holds_objects(frame: Any) -> bool:
    """Whether the frame has a row for each item, with a law or samples in each cell of its `size` column."""
    if "size" not in getattr(frame, "columns", ()) or frame["size"].dtype != object:
        return False
    return any(is_law(cell) or isinstance(cell, Mapping) or np.ndim(cell) > 0 for cell in frame["size"])


def items_of(data: Any, profits: Any = None) -> list[dict[str, Any]]:
    """From sizes by id or by position, or from items that are already in the problem file's shape."""
    if is_a(data, "pandas", "DataFrame") and holds_objects(data):
        data = dict(zip(data.index, data.to_dict("records"), strict=True))
    items = []
    for key, entry in _entries(data):
        is_item = isinstance(entry, Mapping) and bool({"size", "sizes", "outcomes", "id"} & entry.keys())
        items.append({"id": key, **entry} if is_item else {"id": key, "size": entry})
    if profits is None:
        return items
    if not hasattr(profits, "keys"):
        if len(profits) != len(items):
            raise InputError(f"there are {len(items)} items, but {len(profits)} profits")
        return [item | {"profit": profit} for item, profit in zip(items, profits, strict=True)]
    if missing := [item["id"] for item in items if item["id"] not in profits]:
        raise InputError(f"item {missing[0]!r} has no profit")
    return [item | {"profit": profits[item["id"]]} for item in items]
