"""Many problems at once."""

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Mapping
from typing import Any

from ._command import Output
from ._jobs import problem_job
from ._labels import Labels
from ._network import Network
from ._result import Result, failed
from ._tasks import Interrupted, Task, run_all

NETWORK_KEYS = ("items", "directed", "no_through")


def _network_key(problem: Any) -> Hashable:
    """Equal for path problems on one network, and None for any other problem."""
    if not isinstance(problem, dict):  # which keeps its values, and so their ids
        return None
    if "network" in problem:
        return id(problem["network"])
    if "items" not in problem or problem.get("problem") != "path" or problem.get("format", 1) != 1:
        return None
    return id(problem["items"]), repr([problem.get("directed", True), problem.get("no_through")])


class _Networks:
    """Turns path problems that share one list of items into queries on one network."""

    def __init__(self, problems: list[Any]) -> None:
        self._uses = Counter(map(_network_key, problems))
        self._made: dict[Hashable, Network] = {}

    def is_shared(self, problem: Any) -> bool:
        key = _network_key(problem)
        return key is not None and self._uses[key] > 1

    def query_for(self, problem: Any) -> Any:
        if not self.is_shared(problem) or not isinstance(problem.get("items"), list | tuple):
            return problem
        network = _network_key(problem)
        if network not in self._made:
            self._made[network] = Network(problem)
        return {"network": self._made[network]} | {key: problem[key] for key in problem if key not in NETWORK_KEYS}


def solve_many(
    problems: Iterable[Any], client: Any = None, *, workers: int | None = None, **options: Any
) -> list[Result]:
    """Solves each problem as `solve` does, and gives the results in the same order.

    They run on a `dask.distributed.Client`, or else on `workers` local threads (default: one for each core). `options`
    hold for each problem, which has one thread unless `threads=` says otherwise. A problem that fails gives a Result
    with the status "error", its `reason` and the `error` itself. Queries from `Network.query`, and path problems that
    share one `items` list, have their network sent to each worker and read there once.
    """
    if isinstance(problems, Mapping | str):
        raise TypeError("solve_many takes a list of problems; for one, use solve")
    if refused := {"output", "save_problem", "on_progress"} & options.keys():
        raise TypeError(f"solve_many has no option {refused.pop()!r}")
    listed = list(problems)
    results: list[Result | None] = [None] * len(listed)
    sent: list[tuple[int, Labels]] = []

    def tasks() -> Iterator[Task[Output]]:
        networks = _Networks(listed)
        for position, problem in enumerate(listed):
            try:
                job = problem_job(networks.query_for(problem), {"threads": 1} | options)
                if client is not None:
                    job.command.take_files_along()
            except Exception as error:
                results[position] = failed(error)
            else:
                sent.append((position, job.labels))
                yield job.task(networks.is_shared(problem))

    def keep(outcomes: Iterable[tuple[int, Output | Exception]]) -> None:
        for index, outcome in outcomes:
            position, labels = sent[index]
            results[position] = failed(outcome) if isinstance(outcome, Exception) else Result(outcome, labels)

    try:
        outcomes = run_all(tasks(), client=client, threads=workers)
    except Interrupted as stopped:
        keep(stopped.result.items())
        raise Interrupted(results) from None
    keep(enumerate(outcomes))
    return [result for result in results if result is not None]
