"""One exact judge for every contestant's answer."""

import json
import tempfile
from dataclasses import dataclass
from pathlib import Path

from harness import lecam
from policy_worth import worth_of
from rivals.problem import Problem, Solution

INFEASIBLE = 3


@dataclass(frozen=True)
class Score:
    value: float
    broken_risk: float | None = None
    """The worst bin's overflow probability, if that is above the risk."""


def score(problem: Path, solution: Solution) -> Score:
    if "policy" in solution:
        return Score(worth_of(Problem(json.loads(problem.read_text())), solution["policy"]))
    statuses = (0, INFEASIBLE) if "bins" in solution else (0,)
    with tempfile.NamedTemporaryFile("w", suffix=".json") as file:
        json.dump(solution, file)
        file.flush()
        done = lecam("evaluate", problem, file.name, "--json", "--threads", 1, "--time-limit", 60, statuses=statuses)
    if done.status == INFEASIBLE:
        return Score(len(solution["bins"]), max(one["overflow"] for one in done.result["solution"]["bins"]))
    return Score(done.result["value"])


def at_least(value: float, target: float) -> bool:
    """Up to the floating-point error that lecam's promise allows."""
    return value >= target - 1e-9 * abs(target)
