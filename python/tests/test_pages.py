"""Pages in headless Chromium. It starts once, for all of them."""

import html
import json
import math
import re
import subprocess
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import lecam

HERE = Path(__file__).parent
MARKUP = "</text></title><img src=x onerror=top.ran=1><script>top.ran=1</script>\"' onclick=x &amp; {}"
OURS = "html head meta title body style article header footer section h1 h2 p div span b i small bdi br code dl dt dd"
OURS += " details summary table thead tbody tr th td svg path polyline rect circle text"
RELEASED = {
    "packing": "3 items in 2 bins",
    "route": "meet the deadline of 36",
    "tree": "90% sure to be done within",
    "knapsack": "An expected profit of 14.0833",
    "selection": "An expected profit of 457.2",
}


def town():
    """The detour is 1.25 times as long on the map as the bridge, and is certain."""
    graph = nx.DiGraph()
    for node, place in {MARKUP: (0, 0), "corner": (400, 300), "work": (800, 0)}.items():
        graph.add_node(node, pos=place)
    graph.add_edge(MARKUP, "work", id="bridge" + MARKUP, size=[20, 20, 20, 50])
    graph.add_edge(MARKUP, "corner", size=14)
    graph.add_edge("corner", "work", size=15)
    return graph


def fleets():
    """The two loads of `drifting` share a bin of 10 until the last quarter of the rows."""
    drifting = pd.DataFrame({MARKUP: [4] * 6 + [6] * 2, "b": [4] * 6 + [6] * 2})
    steady = pd.DataFrame({MARKUP: [3] * 4, "b": [3] * 4, "c": [3] * 4})
    types = [
        {"name": MARKUP, "capacity": {"cpu": 3, "memory": "4Gi"}, "cost": 2},
        {"name": "large", "capacity": {"cpu": 6, "memory": "12Gi"}, "cost": 3, "count": 1},
    ]
    rules = {"apart": [[MARKUP, "b"]], "together": [["b", "c"]], "pins": {"c": MARKUP}}
    rising = pd.DataFrame(np.outer(np.linspace(4, 5, 50), np.ones(20))).rename(columns={1: MARKUP}).rename_axis("step")
    return {
        "types": lecam.pack({"cpu": steady, "memory": steady.astype(str) + "Gi"}, risk=0, bin_types=types),
        "resources": lecam.pack([{"id": MARKUP, "sizes": {MARKUP: 1, "b": 2}}], {MARKUP: 4, "b": 4}, 0),
        "rules": lecam.pack({MARKUP: 3, "b": 3, "c": 3}, 9, 0, **rules),
        "moves": lecam.pack(steady, 9, 0, current={MARKUP: ["b"], "x": ["c", "left"], "y": []}, max_moves=1),
        "holdout": lecam.pack(drifting, 10, 0.1, holdout=0.5),
        "replay": lecam.evaluate(drifting.assign(new=1), lecam.pack(drifting[:4], 10, 0)),
        "calibrated": lecam.pack(rising, 18, 0.05, calibrate=True),
        "trade-off": lecam.pack(drifting, 10, [0.5, 0.1]),
        "converse": lecam.pack(drifting, 10, model="aligned", bins=1),
    }


def made_pages(command, folder):
    jobs = {MARKUP: [2, 3, 9], "x" * 300: [1, 8], "stuck": [1, math.inf]}
    packing = lecam.pack(pd.DataFrame({MARKUP: [1, 3, 2, 6], "x" * 300: [8, 8, 8, 8]}), 10, 0)
    rush_hour = nx.DiGraph([(*ends, {"size": [1, 10] * 30}) for ends in ((MARKUP, "a"), ("a", "b"), ("b", "c"))])
    relaxed = {"method": "poisson", "epsilon": 0.5, "relax": True}
    results = fleets() | {
        "packing": packing,
        "overfull": lecam.evaluate(packing, [[MARKUP, "x" * 300]]),
        "infeasible": lecam.pack({MARKUP: 11}, 10, 0),
        "relaxed": lecam.pack(jobs, 10, 0.5, **relaxed),
        "relaxed capacity": lecam.pack(jobs, 10, 0.5, keep_risk=True, **relaxed),
        "relaxed route": lecam.route(town(), MARKUP, "work", deadline=20, **relaxed),
        "relaxed tree": lecam.tree(town(), deadline=20, **relaxed),
        "relaxed policy": lecam.knapsack(jobs, 10, **relaxed),
        "scheme": lecam.route(town(), MARKUP, "work", deadline=30, method="poisson", epsilon=0.25),
        "route": lecam.route(town(), MARKUP, "work", deadline=30),
        "confidence": lecam.route(town(), MARKUP, "work", confidence=0.9),
        "utility": lecam.route(town(), MARKUP, "work", utility=[(29, 1), (40, -1)]),
        "rush hour": lecam.route(rush_hour, MARKUP, "c", deadline=11),
        "standing still": lecam.route(town(), MARKUP, MARKUP, deadline=30),
        "tree": lecam.tree(town(), deadline=30),
        "never": lecam.cover({MARKUP: math.inf}, 1, profits=[1], deadline=1e9),
        "chance": lecam.chance_knapsack(jobs, 10, 0.2, profits=[3, 2, 1]),
        "knapsack": lecam.knapsack(jobs, 10, cancel=True),
        "select": lecam.select(jobs, 10),
    }
    pages = {name: result.to_html() for name, result in results.items()}
    pages["many bins"] = lecam.pack(np.linspace(0.51, 0.9, 200), 1, 0).to_html()
    pages["no items"] = lecam.pack([], 0, 0).to_html()

    pd.DataFrame({"from": [MARKUP], "to": ["b"], "size": [3]}).to_csv(folder / "edges.csv", index=False)
    pd.DataFrame({"from": [MARKUP, "b"], "to": ["b", MARKUP]}).to_csv(folder / "trips.csv", index=False)
    pd.DataFrame({"id": [MARKUP, "b"], "lat": [50, 51], "lon": [8, 9]}).to_csv(folder / "nodes.csv", index=False)
    files = ("--queries", folder / "trips.csv", "--nodes", folder / "nodes.csv", "-o", folder / "trips.html")
    assert command("route", folder / "edges.csv", "--deadline", 5, *files).returncode == 0
    pages["queries"] = (folder / "trips.html").read_text()
    return pages | {
        f"released {name}": command("report", HERE / f"released/{name}.json", "-o", "-").stdout for name in RELEASED
    }


@pytest.fixture(scope="module")
def browser(command, tmp_path_factory):
    folder = tmp_path_factory.mktemp("pages")
    # Without the content policy, so that escaping alone has to keep the markup out.
    pages = {name: re.sub("<meta http-equiv.*", "", page) for name, page in made_pages(command, folder).items()}
    data = json.dumps(pages).replace("<", "\\u003c")
    script = (HERE / "inspect_pages.js").read_text()
    (folder / "all.html").write_text(f"<!DOCTYPE html><body><script>const pages = {data};\n{script}</script>")
    offline = ["--disable-background-networking", "--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND"]
    words = ["chromium", "--headless", "--no-sandbox", *offline, f"--user-data-dir={folder}/profile", "--dump-dom"]
    done = subprocess.run(
        [*words, (folder / "all.html").as_uri()], capture_output=True, text=True, timeout=200, check=True
    )
    return json.loads(html.unescape(re.search("<body>(.*)</body>", done.stdout, re.DOTALL)[1]))


@pytest.fixture(scope="module")
def wide(browser):
    return {name: views[1] for name, views in browser["seen"].items()}


def test_markup_in_ids_stays_text(browser, wide):
    assert not browser["ran"]
    for name, page in wide.items():
        assert set(page["tags"]) <= set(OURS.split()), name
        assert [key for key in page["attributes"] if re.match("on|src|href", key)] == [], name
        if name not in ("many bins", "no items") and not name.startswith("released"):
            assert MARKUP[:30] in page["text"], name
    assert MARKUP in wide["packing"]["text"]


def test_nothing_sticks_out_or_is_cut_off(browser):
    for name, views in browser["seen"].items():
        for page in views:
            assert (page["too_wide"], page["clipped"]) == (False, []), name
            assert not re.search(r"\b(nan|inf)\b", page["text"]), name


def test_every_answer_explains_its_value_and_its_bound(wide):
    for name in wide.keys() - {"infeasible", "overfull", "replay"}:
        assert "What the numbers mean" in wide[name]["headings"], name
        assert re.search("Value.+Bound.+This is proved", wide[name]["text"], re.DOTALL), name
    assert "This cannot be done" in wide["infeasible"]["title"]
    assert "This solution is infeasible" in wide["overfull"]["text"]


def test_a_scheme_shows_its_epsilon_and_what_it_relaxed(wide):
    eased = {"": "capacity of 15, not 10, and a risk of 100%, not 50%"}
    eased |= dict.fromkeys((" policy", " capacity"), "capacity of 15, not 10")
    for kind, limits in (eased | dict.fromkeys((" route", " tree"), "deadline of 30, not 20")).items():
        page = wide["relaxed" + kind]
        assert "with relaxed limits" in page["title"]
        assert f"hold for a {limits}." in page["text"]
        assert re.search(r"\(stated limits\).*Proved ε[\d.]+asked for: 0.5", page["text"], re.DOTALL)
    assert re.search(r"Proved ε[\d.]+asked for: 0.25", wide["scheme"]["text"])
    assert "relaxed" not in wide["scheme"]["text"]


@pytest.mark.parametrize(
    ("name", "rows"),
    [
        (
            "types",
            [
                ["large", "cpu 6, memory 12 Gi", "1", "1", "3", "3"],
                [MARKUP, "cpu 3, memory 4 Gi", "1", "any", "2", "2"],
            ],
        ),
        ("rules", [["In different bins", f"{MARKUP}, b"], ["In one bin", "b, c"], [f"In bin {MARKUP}", "c"]]),
        ("holdout", [["This plan", "1", "50%", "50%"]]),
        ("replay", [["This plan", "1", "25%", "25%"]]),
        ("trade-off", [["10%", "", "2", "2"], ["50%", "", "1", "1"]]),
    ],
)
def test_tables_of_fleets(wide, name, rows):
    assert [row for row in rows if row not in wide[name]["rows"]] == []


def test_fleets_say_what_their_figures_refer_to(wide):
    assert "refer to the rows before the holdout" in wide["holdout"]["text"]
    assert "1 of the 1 bin did so more often than the 10% allowed" in wide["holdout"]["text"]
    assert "New items: new" in wide["replay"]["text"]
    assert "Items that are gone: left" in wide["moves"]["text"]
    assert wide["moves"]["title"] == "Capacity plan: 3 items in 1 bin"
    assert {"b", "c"} & {row[0] for row in wide["moves"]["rows"] if len(row) == 3}
    assert "25%risk in the worst bin" in wide["converse"]["text"]
    kept = float(re.search(r"chosen: (\d+)%", wide["calibrated"]["text"])[1]) / 100
    gauge = wide["calibrated"]["bars"][0]
    assert 1 - gauge["bare"] / gauge["spare"] == pytest.approx(kept, abs=0.01)
    assert gauge["light"] <= gauge["bare"]


def test_bars_are_as_long_as_the_loads(wide):
    shares = sorted((bar["ours"] / bar["end"], bar["light"] / bar["end"]) for bar in wide["packing"]["bars"])
    assert np.ravel(shares) == pytest.approx([0.3, 0.6, 0.8, 0.8], abs=0.01)
    assert [bar["ours"] / bar["end"] for bar in wide["resources"]["bars"]] == pytest.approx([0.25, 0.5], abs=0.01)
    assert wide["overfull"]["bars"][0]["over"] > wide["overfull"]["bars"][0]["end"]


def test_a_route_stands_beside_the_least_mean_one_and_on_a_map(wide):
    page = wide["route"]
    assert page["title"] == "Route: 100% likely to meet the deadline of 30"
    assert re.search("Quickest on average75%27.5205050", page["text"])
    assert page["drawn"]["ours"] / page["drawn"]["usual"] == pytest.approx(1.25, abs=0.01)
    assert re.search("take care.* 50% of them", wide["rush hour"]["text"])
    assert "take care" not in page["text"]
    assert "Map" in wide["tree"]["headings"]
    assert wide["queries"]["drawn"]["ours"] > 0


def test_a_policy_shows_its_advice_and_its_spread(wide):
    page = wide["released knapsack"]
    assert page["headings"][:3] == [
        "The first steps",
        "What to do at each remaining capacity",
        "The spread of the profit",
    ]
    assert "11Start search, and cancel it at 2" in page["text"]


@pytest.mark.parametrize("name", RELEASED)
def test_results_of_the_first_release_still_open(wide, name):
    assert RELEASED[name] in wide[f"released {name}"]["title"]
    assert lecam.load(HERE / f"released/{name}.json").status == "optimal"
