"""A mixed 0-1 program to minimise, stated once for HiGHS and CP-SAT."""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from .problem import Floats, Ints


@dataclass
class Row:
    columns: Ints
    weights: Floats
    low: float
    high: float


@dataclass
class Program:
    costs: list[float] = field(default_factory=list)
    uppers: list[float] = field(default_factory=list)
    binary: list[bool] = field(default_factory=list)
    start: list[float] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)

    def binaries(self, start: ArrayLike, cost: ArrayLike = 0) -> Ints:
        """New columns, in the shape of their starting values."""
        return self._columns(np.asarray(start, dtype=float), cost, 1, binary=True)

    def flows(self, count: int, most: float) -> Ints:
        """Continuous columns. HiGHS works out their starting values."""
        return self._columns(np.zeros(count), 0, most, binary=False)

    def require(self, *terms: tuple[ArrayLike, ArrayLike], low: float = -np.inf, high: float = np.inf) -> None:
        """Limits a sum of terms, each of which is columns and their weights."""
        columns = np.concatenate([np.ravel(columns) for columns, _ in terms])
        weights = np.concatenate([np.broadcast_to(weights, np.size(columns)) for columns, weights in terms])
        self.rows.append(Row(columns[weights != 0], weights[weights != 0].astype(float), low, high))

    def _columns(self, start: Floats, cost: ArrayLike, upper: float, *, binary: bool) -> Ints:
        first = len(self.costs)
        self.costs += np.broadcast_to(cost, start.shape).ravel().tolist()
        self.uppers += [upper] * start.size
        self.binary += [binary] * start.size
        self.start += start.ravel().tolist()
        return np.arange(first, len(self.costs)).reshape(start.shape)


Solver = Callable[[Program, float], list[Floats]]
"""The solutions found within so many seconds on one thread, the best last."""
