"""Runs the benchmarks and prints their tables, as docs/performance.md shows them."""

import argparse
import tempfile
from pathlib import Path

import convolution
import packing
import policies
import routes
import suites

BENCHMARKS = {
    "convolution": convolution.run,
    "packing": packing.run,
    "routes": routes.run,
    "sets": suites.run_sets,
    "policies": policies.run,
    "policy-suites": suites.run_policies,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--shared", type=Path, default=Path("../shared"), help="the folder with data/ and cases/")
    parser.add_argument("--only", choices=BENCHMARKS, action="append")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        for name in arguments.only or BENCHMARKS:
            BENCHMARKS[name](arguments.shared.resolve(), Path(scratch))


if __name__ == "__main__":
    main()
