"""Policies as objects that answer: what now?"""

import functools
from collections.abc import Hashable, Iterable, Mapping
from typing import Any, NamedTuple

from . import _native
from ._labels import Names, text_of

Event = Mapping[str, Any] | tuple[Hashable, float] | tuple[Hashable, float, bool]


class Advice(NamedTuple):
    item: Hashable
    """To start, or to look at."""
    cancel_at: float | None
    """Give up on it if it is not done after this time."""


class PolicyRun:
    """One run of a policy, step by step. Events may differ from its advice, and sizes from those that were listed."""

    def __init__(self, run: _native.PolicyRun, names: Names) -> None:
        self._run, self._names = run, names

    def next(self) -> Advice | None:
        """What to do now; None to stop."""
        step = self._run.next()
        return step and Advice(self._names.label(step[0]), step[1])

    def accepts(self, item: Hashable, size: float, profit: float) -> bool:
        """In online selection: whether to take this offer."""
        return self._run.accepts(text_of(item), float(size), float(profit))

    def record(self, item: Hashable, size: float, accepted: bool = True) -> None:
        """`size` is the time spent on a job that was cancelled. A rejected offer uses no capacity."""
        self._run.record(text_of(item), float(size), bool(accepted))


class Policy:
    """Call it with all that has happened, and it gives the next Advice, or None to stop.

    An event is `(item, size)`, `(item, size, accepted)`, or a dict as `lecam next` takes it.
    """

    def __init__(self, result: bytes, names: Names) -> None:
        self._result, self._names = result, names

    def __call__(self, history: Iterable[Event] = ()) -> Advice | None:
        return self.start(history).next()

    def accepts(self, item: Hashable, size: float, profit: float, history: Iterable[Event] = ()) -> bool:
        """In online selection: whether to take this offer."""
        return self.start(history).accepts(item, size, profit)

    def start(self, history: Iterable[Event] = ()) -> PolicyRun:
        """A run that keeps its own history."""
        run = PolicyRun(self._fresh.copy(), self._names)
        for event in history:
            if not isinstance(event, Mapping):
                run.record(*event)
            elif unknown := event.keys() - {"item", "size", "profit", "accepted", "cancelled"}:
                raise _native.InputError(f"an event has no key {unknown.pop()!r}")
            elif event.get("accepted", True):
                run.record(event["item"], event["size"])
            else:
                run.record(event["item"], 0, False)
        return run

    @functools.cached_property
    def _fresh(self) -> _native.PolicyRun:
        return _native.start_policy(self._result)

    def __reduce__(self) -> tuple[type["Policy"], tuple[bytes, Names]]:
        return Policy, (self._result, self._names)

    def __repr__(self) -> str:
        first = self()
        return f"<lecam.Policy that {f'begins with {first.item!r}' if first else 'does nothing'}>"
