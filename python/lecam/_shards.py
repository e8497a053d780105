"""Packs a fleet that is too large for one solve.

Items are ranked by burstiness, since bursty items are cheapest together, and cut into shards. Each shard is packed by
itself, and the loosest bins of all shards are then packed again together. Every bin is one that the solver proved.
The bound is the larger of the whole fleet's weight (see native/fleet_weights.hpp) and the best bound of any one part.
"""

import functools
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import chain, zip_longest
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._command import Output
from ._native import Control, InputError
from ._result import Result, warn_of
from ._shard_items import Fleet, Part, fleet_of
from ._tasks import Interrupted, Task, run_each
from ._values import json_of

MOST_MERGED = 2000  # items; a search over many more gets nowhere in the time of one shard


class Bin(NamedTuple):
    items: list[int]  # by position in the fleet
    overflow: float
    mean_load: float


class Survey(NamedTuple):
    burstiness: NDArray[np.float64]
    largest: float
    row_totals: list[float]
    warnings: list[str]


@dataclass(frozen=True)
class Packed:
    status: str
    reason: str
    bound: float
    bins: list[Bin]
    weights: list[float]


@dataclass(frozen=True)
class Search:
    """What all shards have in common."""

    time_limit: float
    gap: float
    seed: int
    largest: float
    row_totals: list[float]

    def pack(self, part: Part, start: list[list[int]], control: Control, _: None) -> Packed:
        shard = part.read()
        status, reason, bound, bins = shard.pack(start, self.time_limit, self.gap, self.seed, control)
        placed = [Bin(part.positions[items].tolist(), overflow, mean) for items, overflow, mean in bins]
        return Packed(status, reason, bound, placed, shard.weigh(self.largest, self.row_totals))


def _survey_part(part: Part, _control: Control, _shared: None) -> Survey:
    burstiness, largest, row_totals, warnings = part.read().survey()
    return Survey(np.array(burstiness), largest, row_totals, warnings)


def _survey(fleet: Fleet, shard_size: int, workers: int | None) -> Survey:
    """On this machine, so that a cluster is sent each item once."""
    parts = _split(np.arange(len(fleet)), shard_size)
    tasks = (Task(functools.partial(_survey_part, fleet.part(positions))) for positions in parts)
    surveys = run_each(tasks, threads=workers)
    totals = [survey.row_totals for survey in surveys if survey.row_totals]
    if len(set(map(len, totals))) > 1:
        raise InputError("the items have different numbers of samples, and a replay needs the same moments for all")
    warnings = next((survey.warnings for survey in surveys if survey.warnings), [])
    return Survey(
        np.concatenate([survey.burstiness for survey in surveys]),
        max(survey.largest for survey in surveys),
        np.sum(totals, axis=0).tolist() if totals else [],
        [f"{text} (That count is of one part of the fleet.)" if len(parts) > 1 else text for text in warnings],
    )


def _split(positions: NDArray[np.intp], most: int) -> list[NDArray[np.intp]]:
    return np.array_split(positions, max(1, math.ceil(len(positions) / most)))


def _ranked(burstiness: NDArray[np.float64], seed: int) -> NDArray[np.intp]:
    """Ties are shuffled: among certain sizes, a shard needs small items to fill the gaps that large ones leave."""
    shuffled = np.random.default_rng(seed).permutation(len(burstiness))
    return shuffled[np.argsort(-burstiness[shuffled], kind="stable")]


def _loosest_first(shards: Iterable[Packed]) -> list[Bin]:
    """Each shard's loosest bin, then each one's second loosest, and so on."""
    ranked = (sorted(shard.bins, key=lambda bin_: (bin_.overflow, bin_.mean_load)) for shard in shards)
    return [bin_ for bin_ in chain.from_iterable(zip_longest(*ranked)) if bin_ is not None]


def _merged(
    fleet: Fleet, shards: list[Packed], search: Search, shard_size: int, client: Any
) -> tuple[list[Bin], float]:
    """All bins, of which the loosest are packed again, and a bound that this proved."""
    bins = _loosest_first(shards)
    counts = np.cumsum([len(bin_.items) for bin_ in bins])
    taken = max(len(shards), int(np.searchsorted(counts, min(MOST_MERGED, shard_size), "right")))
    start = [list(range(end - len(bin_.items), end)) for bin_, end in zip(bins[:taken], counts.tolist(), strict=False)]
    part = fleet.part(np.array([item for bin_ in bins[:taken] for item in bin_.items], dtype=np.intp))
    again = run_each([Task(functools.partial(search.pack, part, start))], client=client)[0]
    return (bins[taken:] + again.bins if 0 < len(again.bins) < taken else bins), again.bound


def _outcome(fleet: Fleet, shards: Sequence[Packed], bins: list[Bin], bound: float, gap: float) -> dict[str, Any]:
    weight = max(map(math.fsum, zip(*(shard.weights for shard in shards), strict=True)), default=0)
    bound = round(max(math.ceil(weight * (1 - 1e-9)), bound, *(shard.bound for shard in shards)))
    if bound > len(bins):
        raise RuntimeError("internal error: a packing beats its bound")
    reached = (len(bins) - bound) / max(len(bins), 1)
    limits = [status for status in ("memory_limit", "time_limit") if any(shard.status == status for shard in shards)]
    status = "optimal" if reached == 0 else "within_gap" if reached <= gap else [*limits, "stalled"][0]
    listed = [
        {"overflow": overflow, "mean_load": mean, "items": [fleet.ids[item] for item in sorted(items)]}
        for items, overflow, mean in bins
    ]
    return {"status": status, "value": len(bins), "bound": bound, "gap": reached, "solution": {"bins": listed}}


def _failure(shards: Sequence[Packed]) -> dict[str, Any]:
    worst = min((shard for shard in shards if shard.reason), key=lambda shard: shard.status != "infeasible")
    reason = f"in one of {len(shards)} shards, {worst.reason}" if len(shards) > 1 else worst.reason
    return {"status": worst.status, "value": None, "bound": None, "gap": None, "reason": reason}


def pack_sharded(
    items: Any,
    capacity: float | str,
    risk: float,
    model: str | None = None,
    *,
    client: Any = None,
    workers: int | None = None,
    shard_size: int = 20_000,
    time_limit: float = 10,
    gap: float = 0.001,
    seed: int = 0,
    **reading: Any,
) -> Result:
    """Packs as `pack` does, in shards of at most `shard_size` like items, with one proved bound for the whole fleet.

    Shards run on a `dask.distributed.Client`, or else on `workers` local threads. `time_limit` is for each shard.
    An array, which may be memory-mapped, or a wide frame is the leanest input. The result does not repeat the items.
    """
    if shard_size < 1:
        raise InputError(f"a shard must hold at least one item, not {shard_size}")
    try:
        fleet = fleet_of(items, {"capacity": capacity, "risk": risk, "model": model, **reading})
        survey = _survey(fleet, shard_size, workers)
        search = Search(time_limit, gap, seed, survey.largest, survey.row_totals)
        parts = _split(_ranked(survey.burstiness, seed), shard_size)
        tasks = (Task(functools.partial(search.pack, fleet.part(np.sort(positions)), [])) for positions in parts)
        shards = run_each(tasks, client=client, threads=workers)
        if any(shard.reason for shard in shards):
            outcome = _failure(shards)
        else:
            bins, bound = _merged(fleet, shards, search, shard_size, client) if len(shards) > 1 else (shards[0].bins, 0)
            outcome = _outcome(fleet, shards, bins, bound, gap)
    except KeyboardInterrupt:
        raise Interrupted from None
    head = {"format": 1, "problem": "bin_packing", "method": "sharded", "shards": len(shards)}
    outcome |= {"warnings": survey.warnings} if survey.warnings else {}
    warn_of(survey.warnings, callers=1)
    return Result(Output(json_of(head | outcome | {"excerpt": fleet.rules}), "", []), fleet.labels)
