import os
import time
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from distributed import Client, LocalCluster
from on_workers import DieMidway, count_network_reads

import lecam
from lecam import _network
from lecam._jobs import problem_job
from lecam._tasks import run_each


def packing(count):
    return {"problem": "bin_packing", "capacity": 1, "risk": 0, "items": [{"id": k, "size": 1} for k in range(count)]}


def chain(length):
    """The chance of `steps` edges within `steps` is 2 ** -steps."""
    return nx.DiGraph([(k, k + 1, {"size": [1, 2]}) for k in range(length)])


@pytest.fixture(scope="module")
def cluster(build):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PYTHONPATH", os.pathsep.join([str(build / "python"), str(Path(__file__).parent)]))
        with (
            LocalCluster(
                n_workers=2,
                threads_per_worker=1,
                host="127.0.0.1",
                dashboard_address="127.0.0.1:0",
                scheduler_kwargs={"dashboard": False},
            ) as local,
            Client(local) as client,
        ):
            yield client


@pytest.fixture(params=["threads", "cluster"])
def client(request):
    return request.getfixturevalue("cluster") if request.param == "cluster" else None


def test_results_come_in_order_and_bad_problems_lose_no_others(client, tmp_path):
    (tmp_path / "three.json").write_text(lecam.solve(packing(3)).to_json())
    bad = [packing(2) | {"risk": 7}, tmp_path / "missing.json", None, {"problem": "path", "items": [{}]}]
    results = lecam.solve_many([packing(30), *bad, tmp_path / "three.json", *map(packing, range(20))], client)
    assert [result.value for result in results] == [30, None, None, None, None, 3, *range(20)]
    assert [type(result.error) for result in results[1:5]] == [
        lecam.InputError,
        FileNotFoundError,
        TypeError,
        lecam.InputError,
    ]
    assert (results[1].status, results[0].error) == ("error", None)
    assert "risk" in results[1].reason
    assert lecam.solve_many([], client) == []


@pytest.mark.parametrize("form", ["queries", "problems that share their items"])
def test_a_network_is_sent_to_each_worker_once(cluster, form, monkeypatch):
    sent = []
    pack_up = _network.Roads.__reduce__
    monkeypatch.setattr(_network.Roads, "__reduce__", lambda roads: sent.append(roads) or pack_up(roads))
    steps = [1 + k % 8 for k in range(60)]
    if form == "queries":
        network = lecam.Network(chain(8))
        problems = [network.query(0, k, deadline=k) for k in steps]
    else:
        items = [{"id": k, "from": k, "to": k + 1, "size": [1, 2]} for k in range(8)]
        problems = [{"problem": "path", "items": items, "source": 0, "target": k, "deadline": k} for k in steps]
    cluster.run(count_network_reads)
    results = lecam.solve_many(problems, cluster)
    assert [result.value for result in results] == pytest.approx([2.0**-k for k in steps])
    assert results[2].nodes == [0, 1, 2, 3]
    assert len(sent) == 1
    assert max(cluster.run(count_network_reads).values()) == 1
    assert [name for name in cluster.cluster.scheduler.worker_plugins if "lecam" in name] == []


def test_a_network_stays_on_the_workers_through_a_lull(cluster):
    """Dask drops the copies of data that no task is waiting for."""
    network = lecam.Network(chain(3))

    def tasks():
        for count in range(24):
            if count % 8 == 7:
                time.sleep(0.1)
                cluster.amm.run_once()
            yield problem_job(network.query(0, 3, deadline=3), {}).task(shares_roads=True)

    cluster.run(count_network_reads)
    assert len({output.json for output in run_each(tasks(), client=cluster)}) == 1
    assert max(cluster.run(count_network_reads).values()) == 1


def test_networks_with_one_query_each(client):
    items = [{"id": 0, "from": 0, "to": 1, "size": [1, 2]}]
    problems = [lecam.Network(chain(k)).query(0, k, deadline=k) for k in (2, 3)]
    problems.append({"problem": "path", "items": items, "source": 0, "target": 1, "deadline": 1})
    assert [result.value for result in lecam.solve_many(problems, client)] == pytest.approx([0.25, 0.125, 0.5])


@pytest.fixture
def doomed(cluster, tmp_path):
    cluster.wait_for_workers(2, timeout=60)
    before = set(cluster.run(os.getpid).values())
    cluster.register_plugin(DieMidway(tmp_path / "died"), name="die")
    yield cluster
    cluster.unregister_worker_plugin("die")
    cluster.wait_for_workers(2, timeout=60)
    assert len(before - set(cluster.run(os.getpid).values())) == 1


def test_queries_survive_a_killed_worker_even_if_dask_blames_them(doomed, monkeypatch):
    monkeypatch.setattr(doomed.cluster.scheduler, "allowed_failures", 0)
    network, steps = lecam.Network(chain(8)), [1 + k % 8 for k in range(60)]
    results = lecam.solve_many([network.query(0, k, deadline=k) for k in steps], doomed)
    assert [result.value for result in results] == pytest.approx([2.0**-k for k in steps])


def test_shards_survive_a_killed_worker(doomed):
    loads = np.random.default_rng(0).integers(0, 7, size=(4, 90))
    result = lecam.pack_sharded(loads, 9, 0.25, shard_size=6, client=doomed)
    assert result["shards"] == 15
    assert result.to_dict() == lecam.pack_sharded(loads, 9, 0.25, shard_size=6).to_dict()
