import itertools
import json
import math
from datetime import timedelta
from functools import partial

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from oracles import fewest_bins, overflow, within
from scipy import stats

import lecam

LOADS = np.random.default_rng(3).integers(0, 7, size=(4, 6))


def long_frame(loads):
    return pd.DataFrame([(t, k, loads[t, k]) for t, k in np.ndindex(loads.shape)], columns=["time", "id", "size"])


PACKABLE = {
    "array": LOADS,
    "columns in Fortran order": np.asfortranarray(LOADS, dtype=np.uint8),
    "frame with numbered columns": pd.DataFrame(LOADS),
    "frame by date": pd.DataFrame(LOADS, index=pd.date_range("2024-01-01", periods=4, name="when")),
    "nullable frame": pd.DataFrame(LOADS, dtype="Int64"),
    "long frame": long_frame(LOADS),
    "long frame by its index": long_frame(LOADS).set_index(["time", "id"]),
    "dict of arrays": dict(enumerate(LOADS.T)),
    "list of lists": LOADS.T.tolist(),
    "series of lists": pd.Series(LOADS.T.tolist()),
    "frame of arrays": pd.DataFrame({"size": list(LOADS.T)}),
}


@pytest.mark.parametrize("model", ["independent", "aligned", "both"])
@pytest.mark.parametrize("form", PACKABLE)
def test_every_form_of_loads_gives_the_optimum_under_its_own_labels(form, model):
    result = lecam.pack(PACKABLE[form], capacity=9, risk=0.25, model=model)
    assert result.value == result.bound == fewest_bins(LOADS, 9, 0.25, model)
    assert sorted(itertools.chain(*result.bins)) == list(range(6))
    assert all(overflow(LOADS[:, bin_], 9, model) <= 0.25 for bin_ in result.bins)


def test_a_frame_a_path_and_the_command_agree(examples, command):
    table = examples / "services.csv"
    expected = json.loads(command("pack", table, "--capacity", 16, "--risk", 0.01, "--json").stdout)
    assert lecam.pack(table, 16, 0.01).to_dict() == expected
    assert lecam.pack(pd.read_csv(table), 16, 0.01).to_dict() == expected
    assert lecam.solve(expected["instance"]).to_dict() == expected


@pytest.mark.parametrize("kind", [np.float32, np.float64])
def test_numbers_stand_for_their_decimals(kind):
    loads = np.array([[0.1, 0.2]], dtype=kind)
    mixed = pd.DataFrame({"a": loads[:, 0], "b": loads[:, 1], "c": [0]})
    for items in (loads, loads[0], pd.DataFrame(loads), mixed):
        assert lecam.pack(items, capacity=kind(0.3), risk=0).value == 1


def test_a_frames_numbers_are_never_taken_for_thousands():
    assert lecam.pack(pd.DataFrame({"id": ["a", "b"], "size": [1.234, 2.766]}), 4, 0).value == 1
    assert lecam.pack(np.array([[1.234]]), 4, 0).value == 1


def test_missing_and_infinite_samples_keep_their_meaning():
    masked = np.ma.masked_equal([[1, 9], [-1, 9]], -1)
    for items in ({"a": [1, math.nan], "b": 9}, {"a": pd.Series([1, None], dtype="Int64"), "b": 9}, masked):
        assert lecam.pack(items, 10, 0).to_frame("bins")["mean_load"].tolist() == [10]
    assert lecam.pack({"a": [1, math.inf]}, 10, 0.4).status == "infeasible"


def test_awkward_text_survives_a_frame():
    ids = ["007", 'say "hi", ok', "line\nbreak", "=1+1", "NA", "é;ü"]
    assert lecam.pack(pd.DataFrame({"id": ids, "size": 1}), 6, 0).bins == [ids]
    assert lecam.pack(pd.DataFrame({"id": [2**60 + 1], "size": 1}), 6, 0).bins == [[2**60 + 1]]


def test_durations_are_read_with_their_unit():
    frame = pd.DataFrame({"id": ["a", "b", "c"], "size": pd.to_timedelta([40, 20, 30], unit="min"), "profit": 1})
    assert lecam.knapsack(frame, timedelta(hours=1)).value == 2
    assert lecam.knapsack(frame, "90min").value == 3
    assert lecam.chance_knapsack(frame, timedelta(hours=1), 0).value == 2
    with pytest.raises(lecam.InputError, match="unit"):
        lecam.chance_knapsack(frame.assign(size=["1h", "20min", "1s"]), 1, 0)


def random_graph(graph, seed):
    rng = np.random.default_rng(seed)
    for *_, attributes in graph.edges(data=True):
        attributes["time"] = rng.integers(1, 9, size=2).tolist()
    return graph


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph])
def test_routes_on_graphs_match_enumeration(kind, seed):
    graph = kind(nx.grid_2d_graph(2, 3))
    graph.add_edge((0, 0), (0, 1))
    random_graph(graph, seed)
    paths = nx.all_simple_edge_paths(graph, (1, 2), (0, 0))
    best = max(within([graph.edges[edge]["time"] for edge in path], 12) for path in paths)
    result = lecam.route(graph, (1, 2), (0, 0), deadline=12, size="time", gap=0)
    assert result.value == pytest.approx(best)
    assert within([graph.edges[edge]["time"] for edge in result.items], 12) == pytest.approx(best)
    assert nx.is_path(graph, result.nodes)
    assert (result.nodes[0], result.nodes[-1]) == ((1, 2), (0, 0))


@pytest.mark.parametrize(
    ("solver", "feasible"),
    [
        (lecam.tree, lambda graph, edges: len(edges) == 3 and nx.is_tree(nx.Graph(edges))),
        (lecam.match, lambda graph, edges: nx.is_perfect_matching(graph, set(edges))),
        (lecam.cut, lambda graph, edges: not nx.is_connected(nx.restricted_view(graph, [], edges))),
    ],
)
def test_structures_on_graphs_match_enumeration(solver, feasible):
    graph = random_graph(nx.complete_graph(4), 1)
    sets = [edges for count in (2, 3, 4) for edges in itertools.combinations(graph.edges, count)]
    best = max(within([graph.edges[edge]["time"] for edge in edges], 10) for edges in sets if feasible(graph, edges))
    result = solver(graph, size="time", deadline=10, gap=0)
    assert result.value == pytest.approx(best)
    assert feasible(graph, result.items)


def test_a_lone_node_is_not_forgotten():
    graph = nx.Graph([(1, 2, {"size": 1})])
    graph.add_node(3)
    assert lecam.tree(graph, deadline=5).status == "infeasible"
    assert lecam.route(graph, 1, 3, deadline=5).status == "infeasible"


def test_every_goal_reaches_tables_graphs_and_kept_networks(examples):
    frame = pd.DataFrame({"from": [1], "to": [2], "law": "exponential", "mean": [3]})
    graph = nx.DiGraph([(1, 2, {"size": stats.expon(scale=3)})])
    for network in (frame, graph, lecam.Network(frame), lecam.Network(graph)):
        assert lecam.route(network, 1, 2, deadline=3).value == pytest.approx(1 - 1 / math.e, abs=1e-3)
        assert lecam.route(network, 1, 2, confidence=0.5).value == pytest.approx(3 * math.log(2), rel=2e-3)
        assert lecam.route(network, 1, 2, utility=[(0, 1), (3, 0)]).value == pytest.approx(1 / math.e, abs=1e-3)
        assert lecam.route(network, 1, 2, deadline=3).nodes == [1, 2]
        assert lecam.route(network, 2, 1, deadline=3).status == "infeasible"
    assert lecam.route(frame, 2, 1, deadline=3, directed=False).nodes == [2, 1]
    assert lecam.tree(graph, utility=[(0, 1), (3, 0)]).value == pytest.approx(1 / math.e, abs=1e-3)


def test_cover_and_chance_knapsack_match_enumeration():
    sizes, profits = LOADS.T.tolist(), [3, 1, 4, 1, 5, 2]
    sets = [chosen for count in range(7) for chosen in itertools.combinations(range(6), count)]
    facts = [(sum(profits[k] for k in chosen), within([sizes[k] for k in chosen], 9)) for chosen in sets]
    frame = long_frame(LOADS).drop(columns="time").assign(profit=lambda rows: rows["id"].map(profits.__getitem__))
    for items, stated in ((sizes, profits), (LOADS, dict(enumerate(profits))), (frame, None)):
        covering = lecam.cover(items, 10, profits=stated, deadline=9, gap=0)
        assert covering.value == pytest.approx(max(chance for profit, chance in facts if profit >= 10))
        filling = lecam.chance_knapsack(items, 9, 0.2, profits=stated)
        assert filling.value == max(profit for profit, chance in facts if chance >= 0.8)
        assert sum(profits[k] for k in filling.items) == filling.value


def test_evaluate_and_start_take_results_lists_and_frames():
    solved = lecam.pack(LOADS, 9, 0.25)
    for solution in (solved, solved.bins, solved.to_frame(), solved.solution):
        assert (lecam.evaluate(solved, solution).status, lecam.evaluate(solved, solution).value) == (
            "feasible",
            solved.value,
        )
        assert lecam.pack(LOADS, 9, 0.25, start=solution).bins == solved.bins
    assert lecam.evaluate(solved, [list(range(6))]).status == "infeasible"


def test_the_schemes_come_through():
    result = lecam.pack(LOADS, 9, 0.25, "independent", method="poisson", epsilon=0.5, relax=True)
    assert (result["method"], result["scheme"]["epsilon"], result.relaxed["capacity"]) == ("poisson", 0.5, 13.5)
    assert result.bound <= fewest_bins(LOADS, 9, 0.25, "independent")
    assert "relaxed={'capacity': 13.5" in repr(result)


@pytest.mark.parametrize("relax", [False, True])
@pytest.mark.parametrize(
    "solver",
    [
        partial(lecam.route, random_graph(nx.complete_graph(4), 1), 0, 3, size="time", deadline=5),
        partial(lecam.tree, random_graph(nx.complete_graph(4), 1), size="time", deadline=10),
        partial(lecam.cover, LOADS, 3, profits=[1] * 6, deadline=6),
        partial(lecam.knapsack, LOADS, 9),
        partial(lecam.select, LOADS, 9, order="free"),
    ],
    ids=lambda solver: solver.func.__name__,
)
def test_each_solver_reaches_its_scheme(solver, relax):
    best, result = solver(gap=0), solver(method="poisson", epsilon=0.4, relax=relax)
    assert (result["method"], bool(result.relaxed), best.relaxed) == ("poisson", relax, None)
    assert result["scheme"]["proved_epsilon"] <= 0.4
    assert result.bound >= best.value - 1e-9
    assert relax or result.value <= best.value + 1e-9
