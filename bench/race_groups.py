"""The two groups of races: on the suites, and on ladders of growing size."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path

import cases
import instances
from race import Heat, race
from standings import print_growth, print_standings


@dataclass(frozen=True)
class Races:
    limit: float
    lanes: int
    pattern: str

    def suites(self, shared: Path, scratch: Path) -> None:
        self.hold([*cases.suite_cases(shared), *cases.small_networks(scratch)], scratch, print_standings)

    def growth(self, shared: Path, scratch: Path) -> None:
        self.hold(cases.ladders(shared, scratch), scratch, print_growth)

    def hold(self, offered: Iterable[cases.Case], scratch: Path, show: Callable[[list[Heat], float], None]) -> None:
        chosen = [case for case in offered if re.search(self.pattern, case.name)]
        if any(case.job == "Knapsacks" for case in chosen):
            warm_up = cases.written("a warm-up", "Knapsacks", instances.knapsack(3, 10, 5), scratch)
            race([warm_up], scratch, 60, 1)  # fills Numba's cache
        heats, faults = race(chosen, scratch, self.limit, self.lanes)
        if heats:
            show(heats, self.limit)
        if faults:
            raise ExceptionGroup("these cases are missing from the tables", faults)
