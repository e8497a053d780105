import ast
import json
import pickle
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest

import lecam
from lecam import _native

JOBS = {1: [2, 3, 9], 2: [1, 8], 3: [4, 5], 4: [1, 2, 12]}
PROFITS = {1: 5, 2: 4, 3: 3, 4: 6}


def earned_by(policy, history, room):
    """The exact expectation, over every way that the jobs can turn out."""
    advice = policy(history)
    if advice is None:
        return 0
    total = 0
    for size in JOBS[advice.item]:
        used = size if advice.cancel_at is None else min(size, advice.cancel_at)
        if used <= room:
            total += PROFITS[advice.item] * (used == size) + earned_by(
                policy, [*history, (advice.item, used)], room - used
            )
    return total / len(JOBS[advice.item])


def accepted_by(policy, history):
    advice = policy(history)
    if advice is None:
        return 0
    item, total = advice.item, 0
    for size in JOBS[item]:
        accepted = policy.accepts(item, size, PROFITS[item], history)
        total += PROFITS[item] * accepted + accepted_by(
            policy, [*history, {"item": item, "size": size, "accepted": accepted}]
        )
    return total / len(JOBS[item])


@pytest.mark.parametrize("cancel", [False, True])
def test_a_called_policy_earns_its_value_even_after_pickling(cancel):
    result = lecam.knapsack(JOBS, 10, profits=PROFITS, cancel=cancel)
    assert earned_by(pickle.loads(pickle.dumps(result.policy)), [], 10) == pytest.approx(result.value)
    first = result.to_frame().query("state == 0").iloc[-1]
    assert first["id"] == result.policy().item


@pytest.mark.parametrize("order", ["fixed", "free"])
def test_a_selection_policy_earns_its_value(order):
    result = lecam.select(JOBS, 7, profits=PROFITS, order=order)
    assert accepted_by(result.policy, []) == pytest.approx(result.value)


def test_runs_of_one_policy_keep_their_own_history():
    policy = lecam.knapsack([4], 10, unlimited=True).policy
    run = policy.start()
    for _ in range(2):
        assert run.next() == lecam.Advice(0, None)
        run.record(0, 4)
    assert run.next() is None
    assert policy() == (0, None)
    with pytest.raises(lecam.InputError, match="no item"):
        run.record("other", 1)
    with pytest.raises(lecam.InputError, match="acepted"):
        policy([{"item": 0, "size": 1, "acepted": False}])


def test_a_result_survives_pickling_and_saving(tmp_path, command):
    result = lecam.pack({("rack", 1): 6, 2: 5, "c": 4}, 10, 0)
    copy = pickle.loads(pickle.dumps(result))
    assert (copy.value, copy.bound, copy.gap, copy.status) == (2, 2, 0, "optimal")
    assert (copy.bins, copy.solution, str(copy)) == (result.bins, result.solution, str(result))
    assert set(copy.to_frame()["id"]) == {("rack", 1), 2, "c"}
    assert copy.to_frame("bins")["mean_load"].sum() == 15
    assert "2 bins of capacity 10" in str(copy)

    result.save(tmp_path / "plan.json")
    result.save(tmp_path / "plan.html")
    assert command("report", tmp_path / "plan.json", "-o", "-").stdout == (tmp_path / "plan.html").read_text()
    (tmp_path / "sorted.json").write_text(json.dumps(result.to_dict(), sort_keys=True))
    for name in ("plan.json", "sorted.json"):
        assert lecam.load(tmp_path / name).solution == result.solution
    with pytest.raises(FileNotFoundError):
        result.save(tmp_path / "no" / "plan.json")


def test_a_notebook_gets_the_page_without_its_frame(examples):
    shown = lecam.route(examples / "commute.csv", "home", "work", deadline=30)._repr_html_()
    assert "80% likely to meet the deadline of 30" in shown
    assert "<body" not in shown


def test_simulation_brackets_the_value():
    result = lecam.knapsack(JOBS, 10, profits=PROFITS)
    assert result.simulate(20_000, seed=1)["mean"] == pytest.approx(result.value, rel=0.03)


def test_no_solution_is_a_result_and_not_an_error():
    result = lecam.pack({"whale": 11}, 10, 0)
    assert (result.status, result.value, result.solution) == ("infeasible", None, None)
    assert "whale" in result.reason
    with pytest.raises(AttributeError, match="no solution"):
        _ = result.bins
    assert lecam.to_frame([result])["status"].tolist() == ["infeasible"]


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: lecam.pack({"a": -1}, 1, 0), lecam.InputError, r"items\[0\]\.size"),
        (lambda: lecam.pack(pd.DataFrame({"a": [1, -1]}), 1, 0), lecam.InputError, "line 3"),
        (lambda: lecam.pack({1: 1, "1": 2}, 1, 0), lecam.InputError, "both written as 1"),
        (lambda: lecam.pack({"a": object()}, 1, 0), lecam.InputError, "cannot hold"),
        (lambda: lecam.pack({"a": 1}, 1, 5), ValueError, "risk"),
        (lambda: lecam.pack({"a": 1}, 1, 0, time_limit=-1), ValueError, "negative"),
        (lambda: lecam.pack(pd.DataFrame({"a": [1]}), 1, 0, time_limt=1), TypeError, "did you mean 'time_limit'"),
        (lambda: lecam.pack({"a": 1}, 1, 0, time_limt=1), TypeError, "did you mean 'time_limit'"),
        (lambda: lecam.pack("no such file.csv", 1, 0), FileNotFoundError, "no such file"),
        (lambda: lecam.solve({"problem": "paths"}), lecam.InputError, "not one of"),
        (lambda: lecam.solve({"format": 2, "problem": "path"}), lecam.InputError, "format 2"),
        (lambda: lecam.solve(3), TypeError, "dict or the path"),
        (lambda: lecam.knapsack([1, 2], 3, profits=[1]), lecam.InputError, "2 items, but 1 profits"),
    ],
)
def test_mistakes_raise_ordinary_exceptions_and_print_nothing(call, error, message, capfd):
    with pytest.raises(error, match=message) as caught:
        call()
    assert type(pickle.loads(pickle.dumps(caught.value))) is type(caught.value)
    assert capfd.readouterr() == ("", "")


def test_what_the_reader_assumed_is_a_warning():
    with pytest.warns(UserWarning, match="each item earns 1") as caught:
        result = lecam.knapsack(pd.DataFrame({"id": ["a"], "size": [1]}), 1)
    assert result.notes == [str(caught[0].message)]
    assert caught[0].filename == __file__


def test_only_numpy_is_needed(build):
    script = "import sys, lecam; lecam.pack([1], 1, 0); print(*sys.modules)"
    done = subprocess.run(
        [sys.executable, "-c", script], cwd=build / "python", capture_output=True, text=True, check=True
    )
    assert {"lecam", "pandas", "scipy", "networkx", "dask", "distributed"} & set(done.stdout.split()) == {"lecam"}


def test_the_stub_names_what_the_module_has():
    def public(names):
        return {name for name in names if not name.startswith("_")}

    stub = ast.parse((Path(__file__).parents[1] / "lecam/_native.pyi").read_text()).body
    assert {node.name for node in stub if hasattr(node, "name")} | {"version"} == public(vars(_native))
    for node in stub:
        if isinstance(node, ast.ClassDef) and not node.bases:
            methods = (method.name for method in node.body if hasattr(method, "name"))
            assert public(methods) == public(vars(getattr(_native, node.name)))
