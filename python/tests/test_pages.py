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


def made_pages(command, folder):
    jobs = {MARKUP: [2, 3, 9], "x" * 300: [1, 8], "stuck": [1, math.inf]}
    packing = lecam.pack(pd.DataFrame({MARKUP: [1, 3, 2, 6], "x" * 300: [8, 8, 8, 8]}), 10, 0)
    results = {
        "packing": packing,
        "overfull": lecam.evaluate(packing, [[MARKUP, "x" * 300]]),
        "infeasible": lecam.pack({MARKUP: 11}, 10, 0),
        "relaxed": lecam.pack(jobs, 10, 0.5, method="poisson", epsilon=0.5, relax=True),
        "route": lecam.route(town(), MARKUP, "work", deadline=30),
        "confidence": lecam.route(town(), MARKUP, "work", confidence=0.9),
        "utility": lecam.route(town(), MARKUP, "work", utility=[(29, 1), (40, -1)]),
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
    for name in wide.keys() - {"infeasible", "overfull"}:
        assert "What the numbers mean" in wide[name]["headings"], name
        assert re.search("Value.+Bound.+This is proved", wide[name]["text"], re.DOTALL), name
    assert "This cannot be done" in wide["infeasible"]["title"]
    assert "This solution is infeasible" in wide["overfull"]["text"]
    assert "hold for a capacity of 15" in wide["relaxed"]["text"]


def test_bars_are_as_long_as_the_loads(wide):
    shares = sorted((bar["ours"] / bar["end"], bar["light"] / bar["end"]) for bar in wide["packing"]["bars"])
    assert np.ravel(shares) == pytest.approx([0.3, 0.6, 0.8, 0.8], abs=0.01)
    assert wide["overfull"]["bars"][0]["over"] > wide["overfull"]["bars"][0]["end"]


def test_a_route_stands_beside_the_least_mean_one_and_on_a_map(wide):
    page = wide["route"]
    assert page["title"] == "Route: 100% likely to meet the deadline of 30"
    assert re.search("Quickest on average75%27.5205050", page["text"])
    assert page["drawn"]["ours"] / page["drawn"]["usual"] == pytest.approx(1.25, abs=0.01)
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
