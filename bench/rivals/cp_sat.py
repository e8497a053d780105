"""Programs of binaries with whole weights in OR-Tools CP-SAT."""

from functools import partial

import numpy as np
from ortools.sat.python import cp_model

from . import scenario_packing
from .problem import Floats
from .program import Program


def solve(program: Program, seconds: float) -> list[Floats]:
    model = cp_model.CpModel()
    variables = np.array([model.new_bool_var("") for _ in program.costs], dtype=object)
    for variable, start in zip(variables, program.start, strict=True):
        model.add_hint(variable, bool(start))
    for row in program.rows:
        total = cp_model.LinearExpr.weighted_sum(variables[row.columns].tolist(), row.weights.astype(int).tolist())
        model.add_linear_constraint(total, int(max(row.low, -1e15)), int(min(row.high, 1e15)))
    model.minimize(cp_model.LinearExpr.weighted_sum(variables.tolist(), [round(cost) for cost in program.costs]))
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = seconds
    solver.parameters.num_workers = 1
    if solver.solve(model) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return []
    return [np.array([solver.value(variable) for variable in variables], dtype=float)]


pack = partial(scenario_packing.pack, solve)
