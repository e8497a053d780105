"""Frames and arrays as tables, so that the command's own reader decides what they mean."""

from collections.abc import Hashable, Iterable, Mapping
from typing import Any

import numpy as np

from . import _native
from ._labels import Labels, text_of
from ._values import doubles, is_a

# Only to give labels back as they came; the reader finds its columns by itself.
ID_HEADERS = {"id", "item", "name"}
NODE_HEADERS = {"from", "to", "source", "target", "tail", "head"}


def _quoted(value: object) -> bytes:
    return b'"' + text_of(value).replace('"', '""').encode() + b'"'


def _csv(headers: Iterable[object], columns: list[list[bytes]]) -> bytes:
    return b"\n".join([b",".join(map(_quoted, headers)), *map(b",".join, zip(*columns, strict=True)), b""])


def _steps(rows: int) -> list[bytes]:
    return [b"%d" % row for row in range(rows)]


def _text_cells(column: Any) -> list[bytes]:
    if column.dtype.kind == "m":
        column = column.map(lambda duration: f"{duration.total_seconds()}s", na_action="ignore")
    return [b"" if missing else _quoted(cell) for cell, missing in zip(column, column.isna(), strict=True)]


def _with_index(frame: Any) -> Any:
    """With the index as a column, if it says anything."""
    index = frame.index
    if index.dtype.kind in "mM" or is_a(index, "pandas", "PeriodIndex"):
        header = "time"
    elif index.nlevels > 1:
        return frame.reset_index()
    elif index.name is not None:
        header = index.name
    elif index.inferred_type == "string" and any(str(name).lower() in ("size", "law") for name in frame.columns):
        header = "id"
    else:
        return frame
    return frame if header in frame.columns else frame.rename_axis(header).reset_index()


def samples_of(frame: Any) -> Any:
    """Of a frame of numbers. Each column keeps the decimals of its own type."""
    if frame.dtypes.nunique() == 1 and isinstance(frame.dtypes.iloc[0], np.dtype):
        return frame.to_numpy()
    singles = np.array([str(kind).lower() == "float32" for kind in frame.dtypes], dtype=bool)
    samples = frame.to_numpy(dtype=np.float64, na_value=np.nan, copy=True)
    samples[:, singles] = doubles(samples[:, singles].astype(np.float32))
    return samples


def _frame_table(frame: Any, labels: Labels, roles: Mapping[str, Any]) -> bytes:
    frame = _with_index(frame)
    is_text = [kind.kind not in "iuf" for kind in frame.dtypes]
    for position, header in enumerate(frame.columns):
        labels.items.add(header)
        word = next((role for role, chosen in roles.items() if chosen == header), str(header).strip().lower())
        if word in ID_HEADERS | NODE_HEADERS:
            is_text[position] = True  # a long whole number would not survive as a double
            for label in frame.iloc[:, position].dropna().unique():
                (labels.items if word in ID_HEADERS else labels.nodes).add(label)
    texts, numbers = frame.loc[:, is_text], frame.loc[:, [not text for text in is_text]]
    headers = [*texts.columns, *numbers.columns]
    columns = [_text_cells(column) for _, column in texts.items()]
    if numbers.shape[1]:
        columns.append(_native.csv_rows(doubles(samples_of(numbers))))
    if all(text_of(header).replace(".", "").isdigit() for header in headers):
        return _csv(["step", *headers], [_steps(len(frame)), *columns])
    return _csv(headers, columns)


def table_of(data: Any, labels: Labels, roles: Mapping[str, Any] | None = None) -> bytes:
    """Of a frame, or of an array with a row for each moment and a column for each item."""
    if not isinstance(data, np.ndarray):
        return _frame_table(data, labels, roles or {})
    headers = ["step", *map(labels.items.add, range(data.shape[1]))]
    return _csv(headers, [_steps(len(data)), *([_native.csv_rows(doubles(data))] if data.shape[1] else [])])


def records_table(records: Iterable[Mapping[str, Any]]) -> bytes:
    """A field that is itself a dict, such as a capacity for each resource, gives a column for each of its keys."""
    rows = [
        {
            key: cell
            for field, value in record.items()
            for key, cell in (value.items() if isinstance(value, Mapping) else [(field, value)])
        }
        for record in records
    ]
    headers = list(dict.fromkeys(key for row in rows for key in row))
    return _csv(headers, [[_quoted(row.get(header, "")) for row in rows] for header in headers])


def places_table(places: Mapping[Hashable, Any]) -> bytes:
    coordinates = np.array(list(places.values()), dtype=np.float64).reshape(len(places), 2)
    return _csv(["id", "lon", "lat"], [list(map(_quoted, places)), _native.csv_rows(coordinates)])
