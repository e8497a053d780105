import enum
from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

version: str

class InputError(ValueError):
    """A problem, solution or option makes no sense. The message names the place and the cause."""

class Control:
    """Lets one thread stop and watch the searches of others."""

    def __init__(self) -> None: ...
    def stop(self) -> None: ...
    def take_progress(self) -> tuple[float, float | None, float] | None:
        """Seconds, value and bound, if a search has reported them since the last call."""

class Wanted(enum.Enum):
    PROBLEM = 0
    RESULT = 1
    SUMMARY = 2

class Roads:
    @property
    def notes(self) -> list[str]: ...

def read_roads(words: Sequence[str], files: Mapping[str, bytes], is_json: bool, control: Control, /) -> Roads: ...
def run(
    words: Sequence[str], files: Mapping[str, bytes], wanted: Wanted, control: Control, roads: Roads | None
) -> tuple[bytes, str, list[str]]:
    """Runs a command line, with `files` in place of those on disk. Gives JSON, the summary and notes."""

def options() -> dict[str, dict[str, tuple[str, bool]]]:
    """By command and option: the value's placeholder, empty for a flag, and whether the option repeats."""

def page(result: bytes, whole: bool) -> str: ...
def write_file(path: str, content: bytes, /) -> None:
    """The old file stays whole until the new one is."""

def csv_rows(table: NDArray[np.float64], /) -> list[bytes]: ...
def widen(singles: NDArray[np.float64]) -> None:
    """Turns each number, which came from a float32, into the shortest decimal that names that float32."""

class PolicyRun:
    def copy(self) -> PolicyRun: ...
    def next(self) -> tuple[str, float | None] | None: ...
    def accepts(self, item: str, size: float, profit: float, /) -> bool: ...
    def record(self, item: str, size: float, accepted: bool, /) -> None: ...

def start_policy(result: bytes, /) -> PolicyRun: ...

class Shard:
    def add_columns(self, ids: Sequence[str], table: NDArray[np.float64], /) -> None: ...
    def survey(self) -> tuple[list[float], float, list[float], list[str]]:
        """Each item's burstiness, the largest size, the total of each replayed row, and warnings of too few samples."""

    def weigh(self, largest: float, row_totals: Sequence[float], /) -> list[float]:
        """For the survey of the whole fleet: totals that, summed over all shards, are each a bound on its bins."""

    def pack(
        self, start: Sequence[Sequence[int]], time_limit: float, gap: float, seed: int, control: Control, /
    ) -> tuple[str, str, float, list[tuple[list[int], float, float]]]:
        """Status, reason, bound, and each bin's items by position, overflow and mean load."""

def read_shard(problem: bytes, /) -> Shard: ...
