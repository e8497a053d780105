"""`python -m rivals MODULE.FUNCTION PROBLEM.json END` prints a line of JSON for each answer, as soon as it has one.

END is a time of the monotonic clock. Only the module asked for is loaded: OR-Tools and highspy clash in one process.
"""

import importlib
import json
import sys
import time
from pathlib import Path

from .problem import Problem


def main() -> None:
    name, path, end = sys.argv[1:]
    module, function = name.split(".")
    solve = getattr(importlib.import_module(f"rivals.{module}"), function)
    for solution in solve(Problem(json.loads(Path(path).read_text()), float(end))):
        print(json.dumps({"at": time.monotonic(), "solution": solution}), flush=True)


main()
