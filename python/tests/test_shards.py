import itertools

import numpy as np
import pandas as pd
import pytest
from oracles import fewest_bins, overflow
from scipy import stats

import lecam


@pytest.mark.parametrize("model", ["independent", "aligned", "both"])
@pytest.mark.parametrize("seed", range(12))
def test_the_optimum_lies_between_the_bound_and_a_true_packing(seed, model):
    rng = np.random.default_rng(seed)
    loads = rng.integers(0, rng.integers(2, 11, size=7), size=(3, 7))
    risk = [0, 0.1, 0.34, 0.7][seed % 4]
    result = lecam.pack_sharded(loads, 9, risk, model, shard_size=1 + seed % 3)
    assert result.bound <= fewest_bins(loads, 9, risk, model) <= result.value == len(result.bins)
    assert sorted(itertools.chain(*result.bins)) == list(range(7))
    for items, stated in zip(result.bins, result.solution["bins"], strict=True):
        assert overflow(loads[:, items], 9, model) - 1e-12 <= stated["overflow"] <= risk + 1e-12


def test_the_bounds_of_shards_are_not_added_up():
    """Each shard is busy at another moment and needs five bins, yet all fit in five."""
    loads = np.repeat(np.eye(4), 5, axis=1) * (1 - np.repeat(np.arange(4), 5) / 100)
    result = lecam.pack_sharded(loads, 1, 0, "aligned", shard_size=5)
    assert result.bound == 5


def test_the_bound_is_for_the_whole_fleet_and_loose_bins_are_merged():
    result = lecam.pack_sharded(np.ones(110), 10, 0, shard_size=11)
    assert (result["shards"], result.value, result.bound, result.status) == (10, 11, 11, "optimal")
    assert lecam.pack_sharded([0.6] * 40, 1, 0, shard_size=4).bound == 40


def test_a_frame_a_path_and_an_array_are_one_fleet(tmp_path):
    loads = np.random.default_rng(1).integers(0, 7, size=(5, 120))
    frame = pd.DataFrame(loads)
    timed = pd.concat([pd.Series(range(5), name="time"), frame], axis=1)
    timed.to_csv(tmp_path / "loads.csv", index=False)
    expected = lecam.pack_sharded(loads, 9, 0.2, shard_size=6, gap=0.3).to_dict()
    for items in (frame, timed, tmp_path / "loads.csv"):
        assert lecam.pack_sharded(items, 9, 0.2, shard_size=6, gap=0.3).to_dict() == expected


def test_laws_are_sharded_too():
    result = lecam.pack_sharded({f"vm{k}": stats.poisson(1 + k % 3) for k in range(12)}, 10, 0.05, shard_size=4)
    for items in result.bins:
        assert stats.poisson(sum(1 + int(item[2:]) % 3 for item in items)).sf(10) <= 0.05
    assert "Packed in 3 shards" in result.to_html()


def test_hopeless_empty_and_bad_fleets():
    hopeless = lecam.pack_sharded({"a": 1, "b": 1, "whale": 11}, 10, 0, shard_size=1)
    assert hopeless.status == "infeasible"
    assert "whale" in hopeless.reason
    assert lecam.pack_sharded([], 10, 0).value == 0
    with pytest.raises(lecam.InputError, match='two items have the id "a"'):
        lecam.pack_sharded([{"id": "a", "size": 1}, {"id": "a", "size": 2}], 10, 0, shard_size=1)
    with pytest.raises(lecam.InputError, match="same moments"):
        lecam.pack_sharded([[1, 2], [1, 2, 3]], 10, 0, "aligned", shard_size=1)
    with pytest.raises(lecam.InputError, match='item "1"'):
        lecam.pack_sharded(np.array([[1, -1]]), 10, 0, shard_size=1)


@pytest.mark.parametrize(
    "stated",
    [{"method": "poisson"}, {"start": [[0]]}, {"holdout": 0.5}, {"risk": [0.1, 0.2]}, {"capacity": {"cpu": 9}}],
)
@pytest.mark.parametrize("form", [np.array, pd.DataFrame])
def test_what_shards_cannot_do_is_refused_and_not_ignored(form, stated):
    with pytest.raises((TypeError, lecam.InputError)):
        lecam.pack_sharded(form(np.ones((4, 3))), **{"capacity": 9, "risk": 0.1} | stated)


def test_a_sharded_packing_is_replayed_on_its_own_terms():
    result = lecam.pack_sharded(np.ones((4, 8)), 2, 0.25, shard_size=4)
    later = lecam.evaluate(np.outer([1, 1, 2, 2], np.ones(8)), result)
    assert (later.status, later["risk"], later["backtest"]["mean_overflow"]) == ("infeasible", 0.25, 0.5)
    with pytest.raises(lecam.InputError, match="evaluate"):
        result.simulate()
