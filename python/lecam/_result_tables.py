"""The rows of a result's tables."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any

from ._labels import Labels

Rows = Iterator[dict[str, Any]]


def _items(document: Mapping[str, Any], labels: Labels) -> Rows:
    solution = document["solution"]
    for position, bin_ in enumerate(solution.get("bins", ())):
        figures = {"bin_mean_load": bin_["mean_load"], "bin_overflow": bin_["overflow"]}
        for text in bin_["items"]:
            yield {"id": labels.items.label(text), "bin": bin_.get("name", position + 1), **figures}
    if "items" not in solution:
        return
    problem = document.get("excerpt") or document["instance"]
    stated = {item["id"]: item for item in problem["items"]}
    here = problem.get("source")
    for text in solution["items"]:
        item, row = stated[text], {"id": labels.items.label(text)}
        if "from" in item:
            turned = item["to"] == here and not problem["directed"]
            ends = (item["to"], item["from"]) if turned else (item["from"], item["to"])
            here = ends[1] if here is not None else None
            row |= {"from": labels.nodes.label(ends[0]), "to": labels.nodes.label(ends[1])}
        yield row | ({"profit": item["profit"]} if "profit" in item else {})


def _bins(document: Mapping[str, Any], _: Labels) -> Rows:
    backtest = document.get("backtest")
    for position, bin_ in enumerate(document["solution"]["bins"]):
        row = {"bin": bin_.get("name", position + 1)} | ({"type": bin_["type"]} if "type" in bin_ else {})
        row |= {"items": len(bin_["items"]), "mean_load": bin_["mean_load"], "overflow": bin_["overflow"]}
        if len(loads := bin_.get("loads", ())) > 1:
            row |= {f"{load['resource']}_{key}": load[key] for load in loads for key in ("mean_load", "overflow")}
        yield row | ({"backtest_overflow": backtest["overflows"][position]} if backtest else {})


def _moves(document: Mapping[str, Any], labels: Labels) -> Rows:
    for move in document["solution"]["moves"]:
        yield {"id": labels.items.label(move["item"]), "from": move["from"], "to": move["to"]}


def _trade_off(document: Mapping[str, Any], _: Labels) -> Rows:
    for level in document["trade_off"]:
        row = {key: value for key, value in level.items() if key not in ("solution", "backtest")}
        yield row | ({"backtest_overflow": level["backtest"]["mean_overflow"]} if "backtest" in level else {})


def _calibration(document: Mapping[str, Any], _: Labels) -> Rows:
    yield from sorted(document["calibration"], key=lambda trial: trial["headroom"])


def _rules(document: Mapping[str, Any], labels: Labels) -> Rows:
    policy, items = document["solution"]["policy"], document["instance"]["items"]

    def length(cells: int | None) -> float | None:
        return None if cells is None else float(f"{cells * policy['step']:.15g}")

    for state, node in enumerate(policy["nodes"]):
        cancels = node.get("cancel", [None] * len(node["rooms"]))
        for room, item, cancel, then in zip(node["rooms"], node["item"], cancels, node["next"], strict=True):
            label = None if item is None else labels.items.label(items[item]["id"])
            yield {
                "state": state,
                "from_capacity": length(room),
                "id": label,
                "cancel_at": length(cancel),
                "next": then,
            }


TABLES: dict[str, tuple[Callable[[Mapping[str, Any], Labels], Rows], list[str]]] = {
    "items": (_items, ["id"]),
    "bins": (_bins, ["bin", "items", "mean_load", "overflow"]),
    "moves": (_moves, ["id", "from", "to"]),
    "trade_off": (_trade_off, ["risk", "value", "bound"]),
    "calibration": (_calibration, ["headroom", "overflow", "held"]),
    "rules": (_rules, ["state", "from_capacity", "id", "cancel_at", "next"]),
}
"""By name: the rows, and the columns of a table that has none."""


def table_names(document: Mapping[str, Any]) -> list[str]:
    """The first is the main one."""
    solution = document.get("solution") or {}
    names = ["rules" if "policy" in solution else "items"] if solution else []
    return names + [name for name in TABLES if name != "items" and (name in solution or name in document)]
