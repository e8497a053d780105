"""The man page and the completions, which the build makes from the command's options."""

import re
import subprocess

import pytest


def complete(build, *words):
    script = 'source "$0"; COMP_WORDS=(lecam "$@"); COMP_CWORD=$#; _lecam; echo "${COMPREPLY[@]}"'
    done = subprocess.run(
        ["bash", "-c", script, build / "lecam.bash", *words], capture_output=True, text=True, check=True
    )
    return done.stdout.split()


@pytest.mark.parametrize(
    ("words", "offered"),
    [
        (["ro"], ["route"]),
        (["knapsack", "jobs.csv", "--canc"], ["--cancel"]),
        (["pack", "--model", ""], ["independent", "aligned", "both"]),
        (["pack", "--model", "=", "b"], ["both"]),
        (["pack", "--deadl"], []),
        (["pack", "-o", ""], []),
    ],
)
def test_bash_completes(build, words, offered):
    assert complete(build, *words) == offered


def test_every_option_of_the_help_is_in_all_three(build, command):
    page, zsh = (build / "lecam.1").read_text().replace("\\-", "-"), (build / "_lecam").read_text()
    names = re.findall(r"^  ([a-z]+)  ", command("--help").stdout, re.MULTILINE)
    assert {"pack", "route", "report"} <= set(names)
    for name in names:
        flags = set(re.findall(r"^  (?:-\w,)?(--[a-z-]+)", command(name, "--help").stdout, re.MULTILINE))
        assert set(complete(build, name, "--")) == flags
        assert f"lecam {name}" in page
        assert [flag for flag in flags - {"--help"} if flag not in page or flag not in zsh] == []
