"""Runs tasks on a Dask cluster. Only a call with a client imports this, since Dask is optional."""

import contextlib
import time
import uuid
import warnings
from collections.abc import Iterable
from itertools import islice
from typing import Any

from distributed import KilledWorker, WorkerPlugin, as_completed, get_worker

from ._native import Control


class _Sealed:
    """Keeps Dask from searching through a value for futures, and from hashing it."""

    def __init__(self, value: Any) -> None:
        self.value = value


class _Kept(WorkerPlugin):  # type: ignore[misc]
    """What tasks share. Dask gives a plugin once to every worker, also to one that joins later.

    Scattered data would be lost with its worker, and the copies of a future are dropped whenever no task waits for it.
    """

    def __init__(self, value: object) -> None:
        self.value = value


def _work(call: _Sealed, kept: str | None) -> _Sealed:
    return _Sealed(call.value(Control(), kept and get_worker().plugins[kept].value))


class _Batch:
    def __init__(self, client: Any) -> None:
        self._client = client
        self._kept: dict[int, tuple[object, str]] = {}  # the object too, or another could get its id
        self._finished = as_completed(loop=client.loop)
        self._room, self._counted_at = 0, -float("inf")
        self.running: dict[Any, tuple[int, Any]] = {}

    def room(self) -> int:
        """How many more tasks to submit. The scheduler holds the data of each, so most wait here."""
        if time.monotonic() > self._counted_at + 1:  # workers come and go
            self._room, self._counted_at = 3 * sum(self._client.nthreads().values()) + 2, time.monotonic()
        return max(0, self._room - len(self.running))

    def submit(self, index: int, task: Any) -> None:
        kept = None if task.shared is None else self._name_of(task.shared)
        # Data goes within the task: only then can the scheduler run it again when its worker dies.
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Sending large graph")
            future = self._client.submit(_work, _Sealed(task.call), kept, key=f"lecam-{uuid.uuid4().hex}")
        self.running[future] = index, task
        self._finished.add(future)

    def next_outcome(self) -> tuple[int, Any, Any]:
        """The position, the task, and its result or what it raised."""
        future = next(self._finished)
        try:
            outcome = future.result().value
        except Exception as error:
            outcome = error
        future.release()
        return *self.running.pop(future), outcome

    def close(self) -> None:
        for future in self.running:
            future.release()
        for _, name in self._kept.values():
            with contextlib.suppress(Exception):  # the answers matter more, if a worker or the scheduler has gone
                self._client.unregister_worker_plugin(name)

    def _name_of(self, shared: object) -> str:
        if id(shared) not in self._kept:
            name = f"lecam-{uuid.uuid4().hex}"
            self._kept[id(shared)] = shared, name
            try:
                self._client.register_plugin(_Kept(shared), name=name)
            except OSError:  # a worker died meanwhile, and the others may not have it yet
                self._client.register_plugin(_Kept(shared), name=name)
        return self._kept[id(shared)][1]


def run_on_cluster(tasks: Iterable[Any], client: Any, outcomes: dict[int, Any]) -> None:
    """Fills `outcomes` by position, with each task's result or what it raised."""
    if client.asynchronous:
        raise TypeError("lecam waits for its results, so it needs a Client that is not asynchronous")
    waiting, suspects = enumerate(tasks), []
    with contextlib.closing(_Batch(client)) as batch:
        while True:
            for index, task in islice(waiting, batch.room()):
                batch.submit(index, task)
            if not batch.running:
                break
            index, task, outcomes[index] = batch.next_outcome()
            if isinstance(outcomes[index], KilledWorker):
                suspects.append((index, task))
        # Dask blames a death on all tasks that were assigned to the worker. Alone, only a guilty one fails again.
        for index, task in suspects:
            batch.submit(index, task)
            *_, outcomes[index] = batch.next_outcome()
