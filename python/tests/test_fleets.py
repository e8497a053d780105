"""That each way to state a fleet arrives. The solver's answers are tested in tests/fleet."""

import numpy as np
import pandas as pd
import pytest

import lecam

SIZES = {1: 3, 2: 3, 3: 3, 4: 3}


@pytest.fixture(params=["table", "sizes"])
def loads(request):
    return pd.DataFrame([SIZES] * 4) if request.param == "table" else SIZES


def test_rules(loads):
    result = lecam.pack(loads, 9, 0, apart=[[1, 2, 3]], together=[(3, 4)], pins={1: "edge"})
    assert sorted(result.bins) == [[1], [2], [3, 4]]
    assert result.to_frame().set_index("id")["bin"][1] == "edge"


@pytest.mark.parametrize("form", [list, pd.DataFrame])
def test_bin_types(loads, form):
    types = [{"name": "small", "capacity": 3, "cost": 2}, {"name": "large", "capacity": 9, "cost": 3, "count": 1}]
    result = lecam.pack(loads, risk=0, bin_types=form(types))
    assert result.value == 5
    assert sorted(result.to_frame("bins")["type"]) == ["large", "small"]


def test_moves_from_today(loads):
    alone = lecam.pack(loads, 3, 0)
    for current in (alone, alone.bins, alone.to_frame(), {f"host-{k}": [k] for k in SIZES}):
        result = lecam.pack(loads, 12, 0, current=current, max_moves=2)
        assert result.value == 2
        assert len(result.to_frame("moves")) == 2
        assert set(result.to_frame("moves")["id"]) < set(SIZES)


def test_several_resources():
    cpu, memory = np.full((4, 4), 1), np.full((4, 4), 5)
    items = [{"id": k, "sizes": {"cpu": [1] * 4, "memory": [5] * 4}} for k in range(4)]
    for loads in ({"cpu": cpu, "memory": pd.DataFrame(memory)}, items, {"cpu": [1] * 4, "memory": pd.Series([5] * 4)}):
        result = lecam.pack(loads, {"cpu": 4, "memory": 10}, 0)
        assert result.to_frame("bins")[["cpu_mean_load", "memory_mean_load"]].to_numpy().tolist() == [[2, 10], [2, 10]]
    assert lecam.evaluate({"cpu": cpu, "memory": memory + 1}, result)["backtest"]["mean_overflow"] == 1


def test_backtest_and_trade_off():
    loads = np.array([[4, 4]] * 6 + [[6, 6]] * 2)
    assert lecam.pack(loads, 10, 0, holdout=0.5).to_frame("bins")["backtest_overflow"].tolist() == [0.5]
    assert lecam.pack(loads, 10, np.array([0, 0.3])).to_frame("trade_off")["value"].tolist() == [2, 1]
    assert lecam.evaluate(loads, lecam.pack(loads[:4], 10, 0))["backtest"]["mean_overflow"] == 0.25


def test_calibration_finds_the_headroom_that_a_drift_needs():
    loads = np.outer(np.linspace(4, 5, 50), np.ones(20))
    result = lecam.pack(loads, 18, 0.05, calibrate=True)
    trials = result.to_frame("calibration")
    assert result["headroom"] > 0
    assert trials.set_index("headroom")["held"][result["headroom"]]
    assert trials["headroom"].is_monotonic_increasing


def test_the_converse_minimises_the_worst_risk():
    assert lecam.pack(np.array([[6, 6, 1], [4, 4, 1]]), 10, bins=1, model="aligned").value == 0.5


@pytest.mark.filterwarnings("ignore:.*named by pod")
def test_a_prometheus_reply_as_its_client_parsed_it():
    series = [{"metric": {"pod": pod}, "values": [[60 * k, "3"] for k in range(4)]} for pod in "abc"]
    reply = {"status": "success", "data": {"resultType": "matrix", "result": series}}
    assert lecam.pack(reply, 6, 0).value == lecam.pack_sharded(reply, 6, 0).value == 2
    assert lecam.pack({"cpu": reply, "memory": reply}, {"cpu": 9, "memory": 3}, 0).value == 3


@pytest.mark.parametrize("pack", [lecam.pack, lecam.pack_sharded])
def test_too_few_samples_give_one_warning(pack):
    with pytest.warns(UserWarning, match="^Too few samples") as caught:
        result = pack(np.array([[1, 2], [3, 4]]), 10, 0.01)
    assert result.notes == [str(warning.message) for warning in caught] == result["warnings"]
    assert caught[0].filename == __file__


def test_rules_about_ids_with_commas():
    a, b, c = ("rack", 1), ("rack", 2), "c,d"
    for loads in (pd.DataFrame([[1, 1, 1]], columns=[a, b, c]), {a: 1, b: 1, c: 1}):
        result = lecam.pack(loads, 9, 0, apart=[[a, b]], together=[[b, c]], pins={c: "edge"})
        assert sorted(result.bins, key=len) == [[a], [b, c]]
        assert result.to_frame("bins").set_index("bin")["items"]["edge"] == 2
        with pytest.raises(lecam.InputError, match="list of groups"):
            lecam.pack(loads, 9, 0, apart=["a", "b"])
