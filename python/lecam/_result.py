"""What every solver returns."""

import functools
import json
import math
import os
import re
import warnings
from collections.abc import Hashable, Iterable
from pathlib import Path
from typing import Any

from . import _native
from ._command import Command, Output
from ._labels import Labels
from ._native import InputError
from ._policy import Policy
from ._result_tables import TABLES, table_names
from ._tasks import run_one

FIGURES = ("value", "bound", "gap", "relaxed", "reason")
KEY = re.compile(r'\s*[{,]\s*"(\w+)"\s*:\s*')


def _head_of(text: str) -> dict[str, Any]:
    """The keys before the copy of the problem, which can be a thousand times longer than they are."""
    head, position, decoder = {}, 0, json.JSONDecoder()
    while (key := KEY.match(text, position)) and key[1] != "instance":
        head[key[1]], position = decoder.raw_decode(text, key.end())
    return head


def _frame(rows: Iterable[dict[str, Any]], columns: list[str]) -> Any:
    import pandas

    listed = list(rows)
    return pandas.DataFrame(listed, columns=None if listed else columns)


class Result:
    """An answer, with what it is really worth and a proved bound. `result[key]` gives any key of the result file."""

    def __init__(self, output: Output, labels: Labels, error: Exception | None = None) -> None:
        self._output, self._labels = output, labels
        self.error = error
        """What `solve_many` caught for this problem, if `status` is "error"."""

    @property
    def value(self) -> float | None:
        """The solution is at least this good. None without a solution."""
        return self._figure("value")

    @property
    def bound(self) -> float | None:
        """No solution is better than this. None for an infeasible problem, and for an evaluation."""
        return self._figure("bound")

    @property
    def gap(self) -> float | None:
        return self._figure("gap")

    @property
    def status(self) -> str:
        """Why the search ended, such as "optimal" or "time_limit"; of an evaluation, its verdict."""
        return str(self._head.get("status") or self._head["verdict"])

    @property
    def reason(self) -> str | None:
        """Why there is no solution."""
        return self._head.get("reason")

    @property
    def relaxed(self) -> dict[str, float] | None:
        """The eased limits that `value` and the solution refer to under `relax=True`; `bound` never does."""
        return self._head.get("relaxed")

    @property
    def solution(self) -> dict[str, Any] | None:
        """As in the result file: it holds "items", "bins" or "policy", with ids as text."""
        return self._head.get("solution")

    @property
    def items(self) -> list[Hashable]:
        """The chosen items, by the labels that they were given under. A path's are in travel order."""
        return list(map(self._labels.items.label, self._part("items")))

    @property
    def bins(self) -> list[list[Hashable]]:
        """The items of each bin."""
        return [list(map(self._labels.items.label, bin_["items"])) for bin_ in self._part("bins")]

    @property
    def nodes(self) -> list[Hashable]:
        """Of a path, from its source to its target."""
        self._part("items")
        if "excerpt" not in self._head:
            raise AttributeError("only a path has nodes")
        steps = TABLES["items"][0](self._head, self._labels)
        return [self._labels.nodes.label(self["excerpt"]["source"]), *(step["to"] for step in steps)]

    @functools.cached_property
    def policy(self) -> Policy:
        self._part("policy")
        return Policy(self._output.json, self._labels.items)

    @property
    def notes(self) -> list[str]:
        """What was assumed in reading the input, and warnings about the answer."""
        notes = [note.removeprefix("Warning: ") for note in self._output.notes]
        return list(dict.fromkeys([*notes, *self._head.get("warnings", ())]))

    def __getitem__(self, key: str) -> Any:
        return self._head[key] if key in self._head else self.to_dict()[key]

    def to_json(self) -> str:
        """The result file."""
        return self._output.json.decode()

    def to_dict(self) -> dict[str, Any]:
        document: dict[str, Any] = json.loads(self._output.json)
        return document

    def to_html(self) -> str:
        """The page that `lecam report` writes."""
        return run_one(lambda _: _native.page(self._output.json, whole=True))

    def to_frame(self, table: str | None = None) -> Any:
        """A pandas frame with a row for each chosen or packed item, or for each rule of a policy.

        A packing also has the table "bins", and "moves", "trade_off" and "calibration" if they were asked for.
        """
        tables = table_names(self._head)
        if not tables or (table is not None and table not in tables):
            raise ValueError(f"this result has no table {table!r}, but {tables}" if tables else self._lack())
        rows, columns = TABLES[table or tables[0]]
        return _frame(rows(self._head if "bins" in tables else self.to_dict(), self._labels), columns)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the page if the name ends in .html, or the result file if in .json. An old file stays whole."""
        target = Path(path).resolve()
        if target.suffix.lower() not in (".json", ".html", ".htm"):
            raise InputError(f"{path}: the name must end in .json or .html; for a table, use to_frame()")
        content = self._output.json if target.suffix.lower() == ".json" else self.to_html().encode()
        _native.write_file(str(target), content)

    def simulate(self, runs: int = 10_000, **options: Any) -> dict[str, Any]:
        """A Monte Carlo check, as `lecam simulate` gives it."""
        if self._is_sharded:
            raise InputError("a sharded result does not repeat its items; check it with evaluate(loads, result)")
        command = Command("simulate").add_input("result", self._output.json).add_options({"runs": runs, **options})
        figures: dict[str, Any] = json.loads(run_one(functools.partial(command.run, _native.Wanted.RESULT)).json)
        return figures

    def __str__(self) -> str:
        return self._output.summary.rstrip("\n") or repr(self)

    def __repr__(self) -> str:
        figures = {name: getattr(self, name) for name in FIGURES}
        listed = "".join(f", {name}={figure!r}" for name, figure in figures.items() if figure is not None)
        return f"Result(status={self.status!r}{listed})"

    def _repr_html_(self) -> str | None:
        return None if self.error else _native.page(self._output.json, whole=False)

    def __reduce__(self) -> tuple[type["Result"], tuple[Output, Labels, Exception | None]]:
        return Result, (self._output, self._labels, self.error)

    @functools.cached_property
    def _head(self) -> dict[str, Any]:
        return _head_of(self.to_json())

    @property
    def _is_sharded(self) -> bool:
        return "shards" in self._head

    def _figure(self, key: str) -> float | None:
        figure: float | str | None = self._head.get(key)
        return math.inf if isinstance(figure, str) else figure

    def _lack(self) -> str:
        return f"there is no solution: {self.reason or self.status}"

    def _part(self, key: str) -> Any:
        if self.solution is None or key not in self.solution:
            raise AttributeError(self._lack() if self.solution is None else f"this kind of solution has no {key}")
        return self.solution[key]


def failed(error: Exception) -> Result:
    document = {"status": "error", "reason": str(error) or type(error).__name__}
    return Result(Output(json.dumps(document).encode(), "", []), Labels(), error)


def warn_of(notes: Iterable[str], callers: int = 2) -> None:
    """`callers` is the number of lecam's own functions between here and the user's line."""
    for note in notes:
        warnings.warn(note, stacklevel=2 + callers)


def load(path: str | os.PathLike[str]) -> Result:
    """A result file, as `save` or the command's `-o` wrote it."""
    try:
        document = json.loads(Path(path).read_bytes())
    except ValueError as error:
        raise InputError(f"{path}: not valid JSON: {error}") from None
    if not isinstance(document, dict) or not {"status", "verdict"} & document.keys():
        raise InputError(f"{path}: this is not the result of one search or evaluation")
    if document.get("format", 1) != 1:
        raise InputError(f"{path}: this lecam reads format 1, and the file has format {document['format']}")
    ordered = dict(sorted(document.items(), key=lambda entry: entry[0] == "instance"))  # other tools reorder keys
    return Result(Output(json.dumps(ordered).encode(), "", []), Labels())


def to_frame(results: Iterable[Result]) -> Any:
    """A pandas frame with a row for each result."""
    columns = ["status", *FIGURES]
    return _frame(({name: getattr(result, name) for name in columns} for result in results), columns)
