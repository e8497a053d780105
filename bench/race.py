"""Runs lecam and the alternatives on the same cases, each in its own process, on one thread, under one limit."""

import json
import os
import sys
import time
from concurrent.futures import Future, ProcessPoolExecutor
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from cases import RIVALS, Case
from harness import ROOT, lecam, measure
from scoring import Score, at_least, score

NO_SOLUTION = 4
TIMED_OUT = 124
SPRINTS = (0.002, 0.008, 0.03, 0.1, 0.25)
"""Shares of the time limit. The second leaves a fifth of the mark's 1/100 for starting and for writing the result."""


@dataclass(frozen=True)
class Entry:
    seconds: float
    megabytes: float
    value: float | None = None
    answered: float | None = None
    """When an alternative gave its last answer."""
    draft: Score | None = None
    """A first packing that broke the risk."""
    bound: float | None = None
    gap: float | None = None


@dataclass
class Heat:
    case: Case
    ours: Entry
    rivals: dict[str, Entry]
    reached: float | None = None
    """The seconds of lecam's shortest run that was as good as the best alternative."""

    @property
    def leader(self) -> str | None:
        """The alternative with the best answer, and among equals the first to have it."""
        values = {name: self.case.sign * entry.value for name, entry in self.rivals.items() if entry.value is not None}
        best = [name for name, value in values.items() if at_least(value, max(values.values()))]
        return min(best, key=lambda name: self.rivals[name].answered or 0) if best else None

    @property
    def target(self) -> float | None:
        return self.rivals[self.leader].value if self.leader else None

    def is_best(self, entry: Entry) -> bool:
        """Whether no contestant did better."""
        return self.matches(entry.value, self.target) and self.matches(entry.value, self.ours.value)

    def matches(self, value: float | None, other: float | None) -> bool:
        return value is not None and (other is None or at_least(self.case.sign * value, self.case.sign * other))


def problem_file(case: Case, scratch: Path) -> Path:
    """The alternatives and the judge read JSON, where lecam may read a table."""
    if case.words[0] == "solve":
        return case.folder / case.words[1]
    path, quickly = scratch / f"{case.name}.json", () if "--gap" in case.words else ("--gap", 1)
    lecam(*case.words, *quickly, "--save-problem", path, folder=case.folder)
    return path


def run_lecam(case: Case, problem: Path, limit: float) -> Entry:
    words = (*case.words, "--time-limit", limit, "--threads", 1, "--json")
    done = lecam(*words, folder=case.folder, statuses=(0, NO_SOLUTION))
    if done.status == NO_SOLUTION:
        return Entry(done.seconds, done.megabytes)
    result = done.result
    judged = score(problem, result["solution"])
    if judged.broken_risk or not at_least(case.sign * judged.value, case.sign * result["value"]):
        raise RuntimeError(f"{case.name}: lecam claims {result['value']}, but the judge finds {judged}")
    return Entry(done.seconds, done.megabytes, judged.value, bound=result["bound"], gap=result["gap"])


def run_rival(function: str, problem: Path, limit: float) -> Entry:
    """Its last answer counts. Like lecam in the referee's suites, it may run over by a tenth and half a second."""
    start = time.monotonic()
    command = (sys.executable, "-m", "rivals", function, problem, start + limit)
    done = measure("timeout", "--foreground", 1.1 * limit + 0.5, *command, folder=ROOT / "bench")
    if done.status not in (0, TIMED_OUT):
        raise RuntimeError(f"{function} failed on {problem}")
    lines = done.output.split(b"\n")[:-1]
    if not lines:
        return Entry(done.seconds, done.megabytes)
    last = json.loads(lines[-1])
    final = score(problem, last["solution"])
    first = score(problem, json.loads(lines[0])["solution"]) if "bins" in last["solution"] else final
    value, draft = None if final.broken_risk else final.value, first if first.broken_risk else None
    return Entry(done.seconds, done.megabytes, value, last["at"] - start, draft)


def time_to_reach(heat: Heat, problem: Path, limit: float) -> float | None:
    """Whole runs under rising limits, so that loading and writing count."""
    whole = heat.ours.seconds if heat.matches(heat.ours.value, heat.target) else None
    for share in SPRINTS:
        if share > 0.01 and (whole is None or whole < share * limit):
            break
        sprint = run_lecam(heat.case, problem, share * limit)
        if heat.matches(sprint.value, heat.target):
            return sprint.seconds
    return whole


def check(heat: Heat) -> None:
    """Holds lecam's bound against every answer, and the judge against the optima that the suite knows."""
    for name, entry in {"lecam": heat.ours, **heat.rivals}.items():
        optimum = heat.case.marks.get("optimum")
        ceiling = None if optimum is None else optimum + heat.case.sign * 1e-8 * max(1, optimum)
        for what, bound in (("lecam's bound", heat.ours.bound), ("the known optimum", ceiling)):
            if bound is not None and not heat.matches(bound, entry.value):
                raise RuntimeError(f"{heat.case.name}: {name} scores {entry.value}, beyond {what} of {bound}")


def race(cases: list[Case], scratch: Path, limit: float, lanes: int) -> tuple[list[Heat], list[Exception]]:
    """`lanes` contestants run at a time. lecam's short runs come afterwards, alone.

    A case with a fault is left out, so that it does not cost the others their results.
    """
    os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")
    entered: list[tuple[Case, Path, Future[Entry], dict[str, Future[Entry]]]] = []
    problems = [problem_file(case, scratch) for case in cases]
    with ProcessPoolExecutor(lanes) as pool:
        for case, problem in zip(cases, problems, strict=True):
            ours = pool.submit(run_lecam, case, problem, limit)
            ours.add_done_callback(partial(announce, case))
            rivals = {name: pool.submit(run_rival, code, problem, limit) for name, code in RIVALS[case.job].items()}
            entered.append((case, problem, ours, rivals))
    heats, faults = [], []
    for case, problem, ours, rivals in entered:
        try:
            heat = Heat(case, ours.result(), {name: entry.result() for name, entry in rivals.items()})
            check(heat)
            heat.reached = time_to_reach(heat, problem, limit)
            heats.append(heat)
        except Exception as fault:
            fault.add_note(f"in the case {case.name}")
            faults.append(fault)
    return heats, faults


def announce(case: Case, _: object) -> None:
    print(f"Racing on {case.name}", file=sys.stderr)
