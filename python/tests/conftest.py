import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture(scope="session")
def examples():
    return ROOT / "examples"


@pytest.fixture(scope="session")
def build():
    return ROOT / "build"


@pytest.fixture(scope="session")
def command(build):
    def run(*words):
        return subprocess.run([build / "lecam", *map(str, words)], capture_output=True, text=True, check=False)

    return run
