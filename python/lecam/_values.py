"""The numbers, arrays and laws that Python users hold, as doubles and as JSON."""

import json
import math
import sys
from collections.abc import Mapping
from decimal import Decimal
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native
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
