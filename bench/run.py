"""Runs the benchmarks and prints their tables, as docs/performance.md shows them."""

import argparse
import importlib
import sys
import tempfile
import time
import traceback
from pathlib import Path

import harness
from documents import write_tables

RACES = ("suites", "growth")
MODULES = ("threads", "routes", "policies", "packing", "fleets", "schemes", "reading", "reading.run_stopping")
DEFAULT = ("convolution", *RACES, *MODULES)
GROUPS = (*DEFAULT, "cluster")
"""Beside the races, a group is a module and its function, which is `run` unless named."""


def parsed_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--shared", type=Path, default=Path("../shared"), help="the folder with data/ and cases/")
    parser.add_argument("--only", choices=GROUPS, action="append", help="a group to run (default: all but cluster)")
    parser.add_argument("--limit", type=float, default=10, help="each contestant's seconds in a race")
    parser.add_argument("--cases", default="", metavar="REGEX", help="race only the cases with such a name")
    parser.add_argument("--lanes", type=int, default=2, help="how many contestants run at a time")
    parser.add_argument("--write", action="store_true", help="replace the marked tables of the README and docs/")
    arguments = parser.parse_args()
    if arguments.write and (arguments.cases or arguments.limit != parser.get_default("limit")):
        parser.error("the docs show all cases at the default limit, so --write excludes --cases and --limit")
    return arguments


def run_group(name: str, arguments: argparse.Namespace, scratch: Path) -> None:
    """Loads the group only now, so that one group's libraries are not needed for another."""
    if name in RACES:
        races = importlib.import_module("race_groups").Races(arguments.limit, arguments.lanes, arguments.cases)
        run = getattr(races, name)
    else:
        module, _, function = name.partition(".")
        run = getattr(importlib.import_module(module), function or "run")
    run(arguments.shared.resolve(), scratch)


def main() -> None:
    arguments, failed = parsed_arguments(), []
    for name in arguments.only or DEFAULT:
        start = time.perf_counter()
        try:
            with tempfile.TemporaryDirectory() as scratch:
                run_group(name, arguments, Path(scratch))
        except Exception:  # the other groups are still worth their minutes
            traceback.print_exc()
            failed.append(name)
        if arguments.write:
            write_tables(harness.printed)
        print(f"\n{name} took {time.perf_counter() - start:.0f} s", file=sys.stderr)
    if failed:
        sys.exit(f"These groups failed: {', '.join(failed)}")


if __name__ == "__main__":
    main()
