"""Programs in HiGHS."""

from functools import partial

import highspy
import numpy as np

from . import scenario_packing, scenario_sets
from .problem import Floats
from .program import Program


def solve(program: Program, seconds: float) -> list[Floats]:
    model = highspy.Highs()
    options = {"output_flag": False, "threads": 1, "time_limit": seconds, "mip_improving_solution_save": True}
    for option, value in options.items():
        model.setOptionValue(option, value)
    count, rows = len(program.costs), program.rows
    everything = np.arange(count, dtype=np.int32)
    model.addVars(count, np.zeros(count), np.array(program.uppers, dtype=float))
    model.changeColsCost(count, everything, np.array(program.costs, dtype=float))
    model.changeColsIntegrality(count, everything, np.array(program.binary, dtype=np.uint8))
    starts = np.cumsum([0] + [len(row.columns) for row in rows], dtype=np.int32)
    lows, highs = np.array([(row.low, row.high) for row in rows], dtype=float).T
    columns = np.concatenate([row.columns for row in rows], dtype=np.int32)
    model.addRows(len(rows), lows, highs, starts[-1], starts[:-1], columns, np.concatenate([r.weights for r in rows]))
    model.setSolution(count, everything, np.array(program.start))
    model.run()
    found = [np.array(saved.col_value) for saved in model.getSavedMipSolutions()]
    if model.getInfo().primal_solution_status == highspy.kSolutionStatusFeasible:
        found.append(np.array(model.getSolution().col_value))
    return found


pack = partial(scenario_packing.pack, solve)
choose = partial(scenario_sets.choose, solve)
