"""A problem file as arrays, on the coarsest decimal grid that holds its sizes exactly."""

import time
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Solution = dict[str, Any]
Answers = Iterator[Solution]


def outcomes(item: dict[str, Any]) -> tuple[list[float], list[float], list[float]]:
    """Sizes, probabilities and profits."""
    if "outcomes" in item:
        listed = item["outcomes"]
        return [o["size"] for o in listed], [o["prob"] for o in listed], [o["profit"] for o in listed]
    size = item["size"]
    sizes = size.get("samples") or size["values"] if isinstance(size, dict) else [size]
    probs = size["probs"] if isinstance(size, dict) and "probs" in size else [1 / len(sizes)] * len(sizes)
    return sizes, probs, [item.get("profit", 0)] * len(sizes)


class Problem:
    """Outcome k belongs to item `owners[k]`, and item i has the outcomes from `starts[i]` up to `starts[i + 1]`."""

    def __init__(self, stated: dict[str, Any], end: float = np.inf) -> None:
        self.stated, self.end = stated, end
        self.kind: str = stated["problem"]
        self.items: list[dict[str, Any]] = stated["items"]
        self.count = len(self.items)
        sizes, probs, profits = zip(*map(outcomes, self.items), strict=True)
        self.starts: Ints = np.cumsum([0, *map(len, sizes)])
        self.owners: Ints = np.repeat(np.arange(self.count), np.diff(self.starts))
        self.probs: Floats = np.concatenate(probs, dtype=float)
        self.profits: Floats = np.concatenate(profits, dtype=float)
        flat = np.concatenate(sizes, dtype=float)
        self.scale: int = next(s for s in (1, 10, 100) if np.abs(flat * s - np.rint(flat * s)).max() < 1e-7)
        self.sizes: Ints = np.rint(flat * self.scale).astype(np.int64)
        self.limit = int(stated.get("capacity", stated.get("deadline", 0)) * self.scale + 1e-7)
        self.means = self.expected(self.sizes)
        self.variances = self.expected((self.sizes - self.means[self.owners]) ** 2)
        self._laws: dict[int, Floats] = {}

    def seconds_left(self) -> float:
        return self.end - time.monotonic()

    def expected(self, by_outcome: Floats | Ints) -> Floats:
        return np.add.reduceat(self.probs * by_outcome, self.starts[:-1])

    def of(self, item: int) -> slice:
        return slice(self.starts[item], self.starts[item + 1])

    def law(self, item: int) -> Floats:
        """The probability of each size that fits."""
        if item not in self._laws:
            law = np.bincount(self.sizes[self.of(item)], self.probs[self.of(item)])
            self._laws[item] = law[: self.limit + 1].astype(float)
        return self._laws[item]

    def add(self, total: Floats, item: int) -> Floats:
        return np.convolve(total, self.law(item))[: self.limit + 1]

    def chance_to_fit(self, chosen: Iterable[int]) -> float:
        total = np.ones(1)
        for item in chosen:
            total = self.add(total, item)
        return float(total.sum())

    def scenarios(self, chosen: Iterable[int], count: int, rng: np.random.Generator) -> Ints:
        """A row for each scenario. Latin hypercube sampling gives each item its due share of rare sizes."""
        columns = []
        for item in chosen:
            levels = (rng.permutation(count) + rng.random(count)) / count
            columns.append(self.quantile(item, levels))
        return np.column_stack(columns)

    def quantile(self, item: int, levels: Floats | float) -> Ints:
        sizes, probs = self.sizes[self.of(item)], self.probs[self.of(item)]
        rising = np.argsort(sizes)
        return sizes[rising][np.searchsorted(np.cumsum(probs[rising])[:-1], levels - 1e-12)]

    @cached_property
    def nodes(self) -> dict[str, int]:
        names = dict.fromkeys(item[end] for item in self.items for end in ("from", "to"))
        return {name: node for node, name in enumerate(names)}

    @cached_property
    def ends(self) -> tuple[Ints, Ints]:
        tails, heads = (np.array([self.nodes[item[end]] for item in self.items]) for end in ("from", "to"))
        return tails, heads

    @cached_property
    def terminals(self) -> tuple[int, int]:
        return self.nodes[self.stated["source"]], self.nodes[self.stated["target"]]

    @cached_property
    def parts(self) -> list[tuple[Ints, int]]:
        """The items and the rank of each part of a partition matroid."""
        position = {item["id"]: k for k, item in enumerate(self.items)}
        parts = self.stated["matroid"]["parts"]
        return [(np.array([position[name] for name in part["items"]]), part["rank"]) for part in parts]

    def named(self, chosen: Iterable[int]) -> Solution:
        return {"items": [self.items[item]["id"] for item in chosen]}
