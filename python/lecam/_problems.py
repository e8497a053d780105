"""Problems in the problem file's shape, from the objects that Python users hold."""

import json
import math
import sys
from collections.abc import Hashable, Iterable, Mapping
from decimal import Decimal
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._labels import Labels
from ._laws import is_law, size_of_law
from ._native import InputError


def is_a(value: object, module: str, kind: str) -> bool:
    """Without importing the module, which is optional."""
    return module in sys.modules and isinstance(value, getattr(sys.modules[module], kind))


def doubles(array: Any) -> NDArray[np.float64]:
    """A float32 stands for its shortest decimal, as a double does. What is masked is missing."""
    if array.dtype.kind not in "biufO":
        raise InputError(f"sizes must be numbers, and this array holds {array.dtype}")
    wide = array.astype(np.float64, order="C", copy=False)
    plain: NDArray[np.float64] = wide.filled(np.nan) if hasattr(wide, "filled") else np.asarray(wide)
    if array.dtype == np.float32:
        _native.widen(plain)
    return plain


def _plain(value: Any) -> Any:
    if is_law(value):
        return size_of_law(value)
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, Decimal):
        return float(value)
    if is_a(value, "pandas", "Series") or is_a(value, "pandas", "Index"):
        return value.to_numpy(na_value=np.nan) if value.hasnans else value.to_numpy()
    if isinstance(value, np.ndarray | np.generic):
        return (doubles(np.asanyarray(value)) if value.dtype.kind == "f" else value).tolist()
    if isinstance(value, set | frozenset | range):
        return list(value)
    raise InputError(f"a problem cannot hold a {type(value).__name__}")


def _finite(value: Any) -> Any:
    """With JSON's spellings of infinity and of a missing number, and text for keys."""
    if isinstance(value, float):
        return value if math.isfinite(value) else None if math.isnan(value) else str(value)
    if isinstance(value, dict):
        return {str(key): _finite(entry) for key, entry in value.items()}
    if isinstance(value, list | tuple):
        return [_finite(entry) for entry in value]
    return value if isinstance(value, str | int | None) else _finite(_plain(value))


def json_of(value: object) -> bytes:
    try:
        return json.dumps(value, default=_plain, allow_nan=False).encode()
    except (ValueError, TypeError):  # only then is it worth visiting every number
        return json.dumps(_finite(value)).encode()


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
