"""A command line with its files in memory. Keywords become the command's options, so Python has whatever it has."""

import difflib
import functools
import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from . import _native
from ._labels import Labels, text_of
from ._tables import places_table, table_of
from ._values import is_a, json_of

OUTPUTS = ("output", "save-problem")


class Output(NamedTuple):
    json: bytes
    summary: str
    notes: list[str]


@functools.cache
def _catalogue() -> dict[str, dict[str, tuple[str, bool]]]:
    return _native.options()


def takes(command: str, keyword: str) -> bool:
    return keyword.replace("_", "-") in _catalogue()[command]


def near_option(command: str, keyword: str) -> str | None:
    near = difflib.get_close_matches(keyword.replace("_", "-"), _catalogue()[command], 1, cutoff=0.8)
    return near[0].replace("-", "_") if near else None


def unknown_option(command: str, keyword: str) -> TypeError:
    near = near_option(command, keyword)
    return TypeError(f"{command} has no option {keyword!r}" + (f"; did you mean {near!r}?" if near else ""))


def is_path(value: object) -> bool:
    return isinstance(value, str | os.PathLike)


def is_table(value: object) -> bool:
    return is_a(value, "pandas", "DataFrame") or (isinstance(value, np.ndarray) and value.ndim == 2)


def _word(value: Any) -> str:
    if isinstance(value, Mapping):
        return ",".join(f"{key}={_word(entry)}" for key, entry in value.items())
    if isinstance(value, list | tuple | set) or np.ndim(value) > 0:
        return ",".join(map(_word, value))
    if hasattr(value, "total_seconds"):
        return f"{value.total_seconds()}s"
    return str(value)


@dataclass
class Command:
    name: str
    words: list[str] = field(default_factory=list)
    files: dict[str, bytes] = field(default_factory=dict)
    paths: list[str] = field(default_factory=list)

    def file(self, name: str, content: Any, labels: Labels | None = None, roles: Any = None) -> str:
        """The name under which the command finds a path, bytes, a table, a result or JSON."""
        if is_path(content):
            path = os.fspath(content)
            Path(path).stat()  # for Python's usual error
            self.paths.append(f"./{path}" if path.startswith("-") else path)
            return self.paths[-1]
        if is_table(content):
            content = table_of(content, labels or Labels(), roles if isinstance(roles, Mapping) else None)
        elif hasattr(content, "to_json"):
            content = content.to_json().encode()
        self.files[f"<{name}>"] = content if isinstance(content, bytes) else json_of(content)
        return f"<{name}>"

    def add_input(self, name: str, content: Any, labels: Labels | None = None, roles: Any = None) -> "Command":
        self.words.append(self.file(name, content, labels, roles))
        return self

    def add_options(self, options: Mapping[str, Any]) -> "Command":
        known = _catalogue()[self.name]
        for keyword, value in options.items():
            name = keyword.replace("_", "-")
            if name not in known:
                raise unknown_option(self.name, keyword)
            if value is not None:
                self._add_option(name, value, *known[name])
        return self

    def _add_option(self, name: str, value: Any, placeholder: str, repeats: bool) -> None:
        if not placeholder:
            self.words += [f"--{name}"] if value else []
            return
        if placeholder == "FILE" and name not in OUTPUTS:
            is_places = name == "nodes" and isinstance(value, Mapping)
            texts = [self.file(name, places_table(value) if is_places else value)]
        elif name == "utility" and not isinstance(value, str):
            points = value["points"] if isinstance(value, Mapping) else value
            texts = [",".join(f"{_word(total)}:{_word(worth)}" for total, worth in points)]
        elif placeholder == "NODE":
            texts = [text_of(value)]
        elif repeats and isinstance(value, Mapping):
            texts = [f"{key}={'' if entry is None else _word(entry)}" for key, entry in value.items()]
        else:
            texts = list(map(_word, value)) if repeats and isinstance(value, list | tuple) else [_word(value)]
        for text in texts:
            self.words += [f"--{name}={text}"] if text else [f"--{name}", ""]

    def take_files_along(self) -> "Command":
        """For another machine, which need not have them."""
        self.files |= {path: Path(path).read_bytes() for path in self.paths if path not in self.files}
        return self

    def run(self, wanted: _native.Wanted, control: _native.Control, roads: _native.Roads | None = None) -> Output:
        return Output(*_native.run([self.name, *self.words], self.files, wanted, control, roads))
