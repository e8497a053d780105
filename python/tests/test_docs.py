"""The README and docs/: every command in them is run, and what they show of its output must be there.

A page's `sh` and `python` blocks run in order, in an empty folder that has the examples. A `text` block right after one
is its output, in which `...` stands for anything. Commands that build or install are too slow for that, or change the
machine: .ci/run and packaging/check run those, and here it is checked that all that they name exists.
"""

import itertools
import json
import os
import re
import subprocess
import tomllib
from pathlib import Path
from typing import NamedTuple

import pytest

import lecam
from lecam import _native

ROOT = Path(__file__).resolve().parents[2]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
FENCED = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
BUILDS = re.compile(r"(sudo )?(make|pip|apt|cmake|ctest) |\.ci/|\.venv/|fuzz/|packaging/|\.\./shared/|PYTHONPATH=")
OUR_PATH = re.compile(
    r"(?<![\w/.-])(?:\.ci|bench|docs|examples|fuzz|include|packaging|python|schemas|src|tests|tools)/[\w./*-]*"
)
OPTIONS = {name: {*options, "help"} for name, options in _native.options().items()}

each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


class Block(NamedTuple):
    language: str
    text: str
    output: str


def blocks_of(page):
    text = page.read_text()
    for block, after in itertools.pairwise([*FENCED.finditer(text), None]):
        shows_output = after and after[1] == "text" and not text[block.end() : after.start()].strip()
        yield Block(block[1], block[2], after[2] if shows_output else "")


def lines_of(script):
    return re.split(r"(?<!\\)\n", script)


def prose_of(page):
    return FENCED.sub("", page.read_text())


def spans_of(page):
    return [" ".join(span.split()) for span in re.findall("`([^`]+)`", prose_of(page)) if span.strip()]


def first_missing(shown, real):
    """The first of these lines that is not among the real ones after the line before it."""
    left = iter(" ".join(line.split()) for line in real.splitlines())
    for line in shown.splitlines():
        pattern = ".*".join(re.escape(" ".join(part.split())) for part in line.split("..."))
        if pattern not in ("", ".*") and not any(re.fullmatch(pattern, candidate) for candidate in left):
            return line
    return None


def test_shown_output_must_be_there_and_in_order():
    real = "4 bins  of 16\nfirst\nsecond\n"
    assert first_missing("4 bins of ...\n...\n\nsecond", real) is None
    assert first_missing("5 bins of ...", real) == "5 bins of ..."
    assert first_missing("second\nfirst", real) == "first"


@pytest.fixture
def empty_folder(tmp_path, build, monkeypatch):
    (tmp_path / "build").mkdir()
    (tmp_path / "build/lecam").symlink_to(build / "lecam")
    for name in ("examples", "schemas"):
        (tmp_path / name).symlink_to(ROOT / name)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", str(tmp_path / "build"), prepend=os.pathsep)


def run_shell(text):
    script = "\n".join(line for line in lines_of(text) if not BUILDS.match(line))
    words = ["bash", "-e", "-o", "pipefail", "-c", script]
    done = subprocess.run(
        words, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, timeout=120
    )
    assert done.returncode == 0, f"{text}\n{done.stdout}"
    return done.stdout


def check_json(text):
    try:
        values = [json.loads(text)]
    except ValueError:
        values = [json.loads(line) for line in text.splitlines()]
    for value in values:
        if isinstance(value, dict) and {"problem", "items"} <= value.keys():
            assert lecam.solve(value).solution, text


@each_page
@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.usefixtures("empty_folder")
def test_commands_run_and_print_what_is_shown(page, capsys):
    variables = {}
    for language, text, shown in blocks_of(page):
        assert language in (
            "sh",
            "python",
            "json",
            "text",
            "csv",
            "cpp",
            "cmake",
        ), f"nothing checks this block:\n{text}"
        if language == "json":
            check_json(text)
        elif language in ("sh", "python"):
            real = run_shell(text) if language == "sh" else exec(text, variables) or capsys.readouterr().out
            assert first_missing(shown, real) is None, f"{text}\n{real}"


@each_page
def test_code_is_taken_from_files_that_are_built(page):
    sources = {"cpp": ["examples/*.cpp", "include/*/*.hpp", "src/*/*.?pp"], "cmake": ["packaging/consumer/*.txt"]}
    for language, text, _ in blocks_of(page):
        if language in sources:
            files = (file for pattern in sources[language] for file in ROOT.glob(pattern))
            assert any(first_missing(text, file.read_text()) is None for file in files), text


@each_page
def test_all_that_commands_for_building_name_exists(page):
    targets = re.findall(r"^([\w-]+):", (ROOT / "Makefile").read_text(), re.MULTILINE)
    presets = [preset["name"] for preset in json.loads((ROOT / "CMakePresets.json").read_text())["configurePresets"]]
    extras = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["optional-dependencies"]
    cmake = "".join(file.read_text() for file in [ROOT / "CMakeLists.txt", *ROOT.glob("packaging/*.cmake")])
    lines = [line for block in blocks_of(page) if block.language == "sh" for line in lines_of(block.text)]
    for line in [*spans_of(page), *lines]:
        assert set(re.findall(r"^make ([a-z][\w-]*)", line)) <= set(targets), line
        assert set(re.findall(r"--preset (\w+)", line)) <= set(presets), line
        assert set(re.findall(r"lecam\[(\w+)\]", line)) <= set(extras), line
        assert all(f"option({name} " in cmake for name in re.findall(r"(?:^|-D)(LECAM_\w+)", line)), line
        assert all(any(ROOT.glob(path.rstrip("./"))) for path in OUR_PATH.findall(line)), line


@each_page
def test_commands_and_options_in_the_text_exist(page):
    of_benchmarks = re.findall(r'"--([a-z-]+)"', (ROOT / "bench/run.py").read_text())
    for span in spans_of(page):
        first, *rest = re.sub("^(build/)?lecam ", "", span).split()
        if span.startswith("lecam ") and first.islower() and first[0] != "-":
            assert first in OPTIONS, span
        if first in OPTIONS or first.startswith("--"):
            known = OPTIONS.get(first) or set().union(*OPTIONS.values(), {"version"}, of_benchmarks)
            assert set(re.findall(r"(?:^| )--([a-z-]+)", " ".join([first, *rest]))) <= known, span


@each_page
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", re.sub("`[^`]*`", "", prose_of(page))):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall("^#+ (.*)", prose_of(target), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]


def test_the_readme_lists_every_page():
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in PAGES[0].read_text()] == []
