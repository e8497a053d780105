"""The solver knows ids and nodes as text. Results give back the objects that the user named them by."""

from collections.abc import Hashable
from dataclasses import dataclass, field

import numpy as np

from ._native import InputError


def text_of(label: object) -> str:
    return str(label.item() if isinstance(label, np.generic) else label)


class Names:
    def __init__(self) -> None:
        self._labels: dict[str, Hashable] = {}

    def add(self, label: Hashable, text: str | None = None) -> str:
        label = label.item() if isinstance(label, np.generic) else label
        text = str(label) if text is None else text
        if self._labels.setdefault(text, label) != label:
            raise InputError(f"{self._labels[text]!r} and {label!r} differ, but are both written as {text}")
        return text

    def label(self, text: str) -> Hashable:
        return self._labels.get(text, text)

    def texts(self) -> dict[Hashable, str]:
        return {label: text for text, label in self._labels.items()}


@dataclass(frozen=True)
class Labels:
    items: Names = field(default_factory=Names)
    nodes: Names = field(default_factory=Names)
