"""Runs searches on threads or on a Dask cluster. The calling thread only waits, so that Ctrl-C reaches it."""

import os
from collections.abc import Callable, Iterable
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from dataclasses import dataclass
from itertools import islice
from typing import Any, Generic, NamedTuple, TypeVar

from ._native import Control, InputError

T = TypeVar("T")


class Progress(NamedTuple):
    seconds: float
    value: float | None
    bound: float


class Interrupted(KeyboardInterrupt):
    """Ctrl-C ended a search. `result` is its best answer so far; from `solve_many`, a list with None for the rest."""

    def __init__(self, result: Any = None) -> None:
        super().__init__()
        self.result = result


@dataclass(frozen=True)
class Task(Generic[T]):
    call: Callable[[Control, Any], T]
    shared: object = None  # is passed to `call`, and sent to each worker once however many tasks name it


def _outcome(future: Any) -> Any:
    try:
        return future.result()
    except Exception as error:
        return error


def _on_threads(
    tasks: Iterable[Task[T]], threads: int, outcomes: dict[int, Any], on_progress: Callable[[Progress], object] | None
) -> None:
    control, waiting = Control(), enumerate(tasks)
    running: dict[Future[T], int] = {}
    pool = ThreadPoolExecutor(threads, "lecam")
    try:
        while True:
            for index, task in islice(waiting, 2 * threads - len(running)):
                running[pool.submit(task.call, control, task.shared)] = index
            if not running:
                return
            for future in wait(running, 0.05, FIRST_COMPLETED).done:
                outcomes[running[future]] = _outcome(future)
                del running[future]
            if on_progress and (progress := control.take_progress()):
                on_progress(Progress(*progress))
    finally:
        control.stop()
        pool.shutdown(cancel_futures=True)
        outcomes |= {index: _outcome(future) for future, index in running.items() if not future.cancelled()}


def run_all(
    tasks: Iterable[Task[T]],
    *,
    client: Any = None,
    threads: int | None = None,
    on_progress: Callable[[Progress], object] | None = None,
) -> list[T | Exception]:
    """In order, each task's result or what it raised. Tasks are taken only as they are needed.

    Raises Interrupted with the outcomes so far, by position.
    """
    if threads is not None and threads < 1:
        raise InputError(f"workers must be 1 or more, not {threads}")
    outcomes: dict[int, T | Exception] = {}
    try:
        if client is None:
            _on_threads(tasks, threads or _cores(), outcomes, on_progress)
        else:
            from ._cluster import run_on_cluster

            run_on_cluster(tasks, client, outcomes)
    except KeyboardInterrupt:
        raise Interrupted(outcomes) from None
    return [outcomes[index] for index in range(len(outcomes))]


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def run_each(tasks: Iterable[Task[T]], **where: Any) -> list[T]:
    """The same for tasks that are of no use without each other: raises the first failure."""
    results = []
    for outcome in run_all(tasks, **where):
        if isinstance(outcome, InputError):
            raise outcome.with_traceback(None)  # the fault is in the input, and not in the threads that met it
        if isinstance(outcome, Exception):
            raise outcome
        results.append(outcome)
    return results


def run_one(call: Callable[[Control], T], on_progress: Callable[[Progress], object] | None = None) -> T:
    """Raises Interrupted with what `call` returned when it was stopped, if anything."""
    try:
        return run_each([Task(lambda control, _: call(control))], threads=1, on_progress=on_progress)[0]
    except Interrupted as stopped:
        outcome = stopped.result.get(0)
        raise Interrupted(None if isinstance(outcome, Exception) else outcome) from None
