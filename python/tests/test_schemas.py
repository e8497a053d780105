"""The published schemas against the examples, against what the command writes, and against what it refuses."""

import json
import shlex
from pathlib import Path

import pytest
from jsonschema import Draft202012Validator
from referencing import Registry, Resource

ROOT = Path(__file__).resolve().parents[2]
SCHEMAS = {path.name: json.loads(path.read_text()) for path in (ROOT / "schemas").glob("*.json")}
REGISTRY = Registry().with_resources((name, Resource.from_contents(schema)) for name, schema in SCHEMAS.items())
PROBLEM = Draft202012Validator({"$ref": "problem.schema.json"}, registry=REGISTRY)
RESULT = Draft202012Validator({"$ref": "result.schema.json"}, registry=REGISTRY)

# The keys under these are the user's own, or have a schema that is closed.
OPAQUE = {"instance", "excerpt", "units", "errors", "thresholds", "percentiles", "relaxed", "map"}


def load(path):
    return json.loads(path.read_text(), parse_constant=lambda _: None)


def objects_in(value, opaque=()):
    if isinstance(value, dict):
        yield value
        value = [member for key, member in value.items() if key not in opaque]
    for member in value if isinstance(value, list) else ():
        yield from objects_in(member, opaque)


DESCRIBED = {key for part in objects_in(list(SCHEMAS.values())) for key in part.get("properties", ())}
FILES = [*(ROOT / "examples").glob("*.json"), *(ROOT / "fuzz/seeds/document").glob("*.json")]
PROBLEMS = sorted(path for path in FILES if {"problem", "items"} <= set(load(path)))


def check_result(result):
    RESULT.validate(result)
    assert {key for part in objects_in(result, OPAQUE) for key in part} - DESCRIBED == set()


@pytest.fixture
def run(command, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    tables = {
        "cpu.csv": "step,a,b,c\n" + "".join(f"{k},{k % 3 + 1}s,{k % 2 + 1}s,2s\n" for k in range(12)),
        "types.csv": "name,cpu,memory,cost\nsmall,4s,4s,1\nlarge,9s,9s,2\n",
        "today.csv": "id,bin\na,x\nb,y\ngone,y\n",
        "roads.csv": "from,to,size\nu,v,1s\nu,v,3s\nv,w,2s\n",
        "nodes.csv": "id,lat,lon\nu,0,0\nv,1,0\nw,1,1\n",
        "queries.csv": "from,to,deadline,confidence\nu,w,4s,\nw,u,,0.5\n",
        "jobs.csv": "id,size,profit\na,1,2\na,3,2\nb,2,1\n",
    }
    for name, text in tables.items():
        Path(name).write_text(text)

    def result_of(line):
        done = command(*shlex.split(line), "--json", "--threads", 1)
        assert done.returncode in (0, 3, 4), done.stderr
        return json.loads(done.stdout)

    return result_of


def test_the_schemas_are_schemas():
    for schema in SCHEMAS.values():
        Draft202012Validator.check_schema(schema)


@pytest.mark.parametrize("path", PROBLEMS, ids=lambda path: path.name)
def test_problem_files_and_their_results(path, run):
    PROBLEM.validate(load(path))
    check_result(run(f"solve '{path}' --gap 0.2 --time-limit 0.2"))


@pytest.mark.parametrize("path", sorted((ROOT / "python/tests/released").glob("*.json")), ids=lambda path: path.name)
def test_released_files(path):
    file = load(path)
    (RESULT if "status" in file else PROBLEM).validate(file)


@pytest.mark.parametrize(
    ("line", "key"),
    [
        ("pack cpu.csv --capacity 4s --risk 0.1", "units"),
        ("pack cpu.csv --capacity 1s --risk 0.1", "reason"),
        ("pack cpu.csv --capacity 5s --bins 2", "objective"),
        ("pack cpu.csv --capacity 4s --risk 0.01,0.5", "trade_off"),
        ("pack cpu.csv --capacity 5s --risk 0.3 --holdout 0.25 --calibrate", "calibration"),
        ("pack cpu=cpu.csv memory=cpu.csv --bin-types types.csv --risk 0.1 --apart a,b --headroom 0.1", "headroom"),
        ("pack cpu.csv --capacity 5s --risk 0.1 --current today.csv --max-moves 1 --pin a=x", "gone_items"),
        ("pack cpu.csv --capacity 4s --risk 0.1 --model independent --method poisson --relax", "relaxed"),
        ("route roads.csv --from u --to w --deadline 4s --nodes nodes.csv", "map"),
        ("route roads.csv --from u --to w --deadline 4s --method poisson --relax", "relaxed"),
        ("route roads.csv --from w --to u --confidence 0.9", "excerpt"),
        ("tree roads.csv --utility 3s:1,5s:0 --nodes nodes.csv --method poisson", "scheme"),
        ("knapsack jobs.csv --capacity 3 --cancel", "greedy"),
        ("knapsack jobs.csv --capacity 3 --method poisson --relax", "relaxed"),
        ("select jobs.csv --capacity 3", "prophet_bound"),
    ],
)
def test_what_table_commands_write(line, key, run):
    result = run(line + " --save-problem problem.json --time-limit 1")
    assert key in result
    check_result(result)
    PROBLEM.validate(load(Path("problem.json")))


def test_evaluations_simulations_batches_and_stops(run):
    run("pack cpu.csv --capacity 4s --risk 0.1 -o plan.json")
    run("tree roads.csv --deadline 4s -o tree.json")
    for line, key in [
        ("evaluate plan.json plan.json", "verdict"),
        ("evaluate cpu.csv plan.json", "backtest"),
        ("evaluate tree.json tree.json", "verdict"),
        ("simulate tree.json --runs 9", "interval"),
        ("route roads.csv --queries queries.csv", "results"),
    ]:
        result = run(line)
        assert key in result
        check_result(result)
    with Path("huge.csv").open("w") as file:
        file.truncate(2**30)
    check_result(run("pack huge.csv --capacity 1 --risk 0 --memory-limit 500Mi"))


@pytest.mark.parametrize("path", [path for path in PROBLEMS if "seeds" in path.parts], ids=lambda path: path.name)
def test_schema_and_reader_agree_on_missing_and_unknown_keys(path, command, tmp_path):
    problem = load(path)
    changes = [{key: value for key, value in problem.items() if key != left_out} for left_out in problem]
    changes += [problem | {"colour": 1}, problem | {"format": 2}]
    changes += [
        problem | {"items": [problem["items"][0] | more, *problem["items"][1:]]} for more in ({"x": 1}, {"size": -1})
    ]
    for changed in changes:
        (tmp_path / "changed.json").write_text(json.dumps(changed))
        done = command("solve", tmp_path / "changed.json", "--time-limit", 0, "--threads", 1)
        depends_on_other_keys = "resources" in problem and "resources" not in changed
        assert PROBLEM.is_valid(changed) == (done.returncode != 2) or depends_on_other_keys, (changed, done.stderr)
