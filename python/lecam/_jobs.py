"""One call of a solver, ready to run here or on a worker."""

import functools
import json
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from ._command import Command, Output, is_path, near_option, takes, unknown_option
from ._labels import Labels
from ._native import Control, Wanted
from ._network import Network, Roads
from ._pack_arguments import as_keys, as_options, items_to_pack, on_tables, tables_in
from ._problems import plain_problem
from ._result import Result, warn_of
from ._tasks import Progress, Task, run_one


def _perform(command: Command, wanted: Wanted, control: Control, roads: Roads | None) -> Output:
    return command.run(wanted, control, roads.get(control) if roads else None)


def _perform_alone(command: Command, roads: Roads | None, control: Control, _shared: None) -> Output:
    return _perform(command, Wanted.RESULT, control, roads)


@dataclass(frozen=True)
class Job:
    command: Command
    labels: Labels
    roads: Roads | None
    on_progress: Callable[[Progress], object] | None

    def problem(self) -> dict[str, Any]:
        """That of a table, unsolved."""
        output = run_one(functools.partial(self.command.run, Wanted.PROBLEM))
        warn_of(output.notes)
        problem: dict[str, Any] = json.loads(output.json)
        if "items" not in problem:
            raise TimeoutError("the time limit ended while the table was read")
        return problem

    def task(self, shares_roads: bool) -> Task[Output]:
        if shares_roads:
            return Task(functools.partial(_perform, self.command, Wanted.RESULT), self.roads)
        return Task(functools.partial(_perform_alone, self.command, self.roads))

    def run(self) -> Result:
        result = run_one(
            lambda control: Result(_perform(self.command, Wanted.SUMMARY, control, self.roads), self.labels),
            self.on_progress,
        )
        warn_of(result.notes)
        return result


def _as_text(solution: Any, labels: Labels) -> Any:
    """A list of items, or of each bin's, as the solution in a file."""
    if not isinstance(solution, list):
        return solution
    texts = labels.items.texts()
    if solution and all(isinstance(entry, list) for entry in solution):
        return {"bins": [[texts.get(item, str(item)) for item in bin_] for bin_ in solution]}
    return {"items": [texts.get(item, str(item)) for item in solution], "bins": []}


def with_options(command: Command, labels: Labels, options: Mapping[str, Any], roads: Roads | None = None) -> Job:
    options = dict(options)
    on_progress = options.pop("on_progress", None)
    if "start" in options:
        options["start"] = _as_text(options["start"], labels)
    return Job(command.add_options(options), labels, roads, on_progress)


def table_job(command: str, table: Any, options: Mapping[str, Any]) -> Job:
    labels = Labels()
    return with_options(Command(command).add_input("table", table, labels, options.get("column")), labels, options)


def query_job(query: Mapping[str, Any], options: Mapping[str, Any]) -> Job:
    network: Network = query["network"]
    rest = {key: value for key, value in query.items() if key not in ("format", "problem", "network")}
    ends = {"from": rest.pop("source", None), "to": rest.pop("target", None)}
    return with_options(Command("route", ["<network>"]), network._labels, {**ends, **rest, **options}, network._roads)


def plain_job(problem: Mapping[str, Any], labels: Labels, options: Mapping[str, Any]) -> Job:
    """For a problem whose labels are text already. Keywords that are no option of `solve` are keys of the problem."""
    running = {key: value for key, value in options.items() if takes("solve", key) or key == "on_progress"}
    stated = {key: value for key, value in options.items() if key not in running and value is not None}
    if misspelt := [key for key in stated if near_option("solve", key)]:
        raise unknown_option("solve", misspelt[0])
    if isinstance(stated.get("utility"), list | tuple):
        stated["utility"] = {"points": stated["utility"]}
    command = Command("solve").add_input("problem", {**problem, **stated})
    return with_options(command, labels, running)


def problem_job(problem: Any, options: Mapping[str, Any]) -> Job:
    labels = Labels()
    if is_path(problem) or isinstance(problem, Result):
        return with_options(Command("solve").add_input("problem", problem), labels, options)
    if not isinstance(problem, Mapping):
        raise TypeError(f"a problem is a dict or the path of a problem file, not a {type(problem).__name__}")
    if isinstance(problem.get("network"), Network):
        return query_job(problem, options)
    return plain_job(plain_problem(problem, labels), labels, options)


def evaluation_job(problem: Any, solution: Any, options: Mapping[str, Any]) -> Job:
    labels = Labels()
    if tables := tables_in(problem):
        if isinstance(solution, Result) and solution._is_sharded and solution.solution:
            terms = {key: solution["excerpt"].get(key) for key in ("capacity", "risk", "model")}
            solution, options = solution.solution, {**terms, **options}
        command = on_tables("evaluate", tables, labels, options)
    else:
        stated = plain_problem(problem, labels) if isinstance(problem, Mapping) else problem
        command = Command("evaluate").add_input("problem", stated)
    return with_options(command.add_input("solution", _as_text(solution, labels)), labels, as_options(options))


def packing_job(loads: Any, options: Mapping[str, Any]) -> Job:
    if tables := tables_in(loads):
        labels = Labels()
        return with_options(on_tables("pack", tables, labels, options), labels, as_options(options))
    return problem_job(
        {"problem": "bin_packing", "items": items_to_pack(loads, options.get("capacity"))}, as_keys(options)
    )
