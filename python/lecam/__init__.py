"""Decisions with random sizes. Every answer comes with its true value and a proved bound.

>>> import lecam
>>> result = lecam.pack({"web": [2, 3, 9], "db": [4, 4, 5], "cache": 1}, capacity=10, risk=0.05)
>>> result.value, result.bound
(2, 2)
"""

from ._many import solve_many
from ._native import InputError
from ._native import version as __version__
from ._network import Network
from ._policy import Advice, Policy, PolicyRun
from ._result import Result, load, to_frame
from ._shards import pack_sharded
from ._solvers import chance_knapsack, cover, cut, evaluate, knapsack, match, pack, route, select, solve, tree
from ._tasks import Interrupted, Progress

__all__ = [
    "Advice",
    "InputError",
    "Interrupted",
    "Network",
    "Policy",
    "PolicyRun",
    "Progress",
    "Result",
    "__version__",
    "chance_knapsack",
    "cover",
    "cut",
    "evaluate",
    "knapsack",
    "load",
    "match",
    "pack",
    "pack_sharded",
    "route",
    "select",
    "solve",
    "solve_many",
    "to_frame",
    "tree",
]
