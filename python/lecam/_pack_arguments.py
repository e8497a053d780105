"""The arguments of a packing, which Python states in one way whether the loads go as tables or as a problem file."""

from collections.abc import Iterable, Mapping
from typing import Any

from ._command import Command, is_path, is_table
from ._labels import Labels, text_of
from ._native import InputError
from ._problems import holds_objects, items_of
from ._result import Result
from ._tables import records_table
from ._values import is_a


def _is_loads(value: Any) -> bool:
    is_prometheus_reply = isinstance(value, Mapping) and str(value.get("status")) in ("success", "error")
    return is_prometheus_reply or is_path(value) or (is_table(value) and not holds_objects(value))


def tables_in(loads: Any) -> dict[str, Any] | None:
    """By resource, which is "" if there is only one. None if the loads are sizes or a problem."""
    if _is_loads(loads):
        return {"": loads}
    if not (isinstance(loads, Mapping) and loads and all(map(_is_loads, loads.values()))):
        return None
    return None if any(isinstance(table, str) and table == "inf" for table in loads.values()) else dict(loads)


def on_tables(name: str, tables: Mapping[str, Any], labels: Labels, options: Mapping[str, Any]) -> Command:
    command = Command(name)
    for resource, table in tables.items():
        file = command.file(resource or "table", table, labels, options.get("column"))
        command.words.append(f"{resource}={file}" if resource else file)
    return command


def items_to_pack(loads: Any, capacity: Any) -> list[dict[str, Any]]:
    """Sizes by id, or such sizes under the name of each resource."""
    if not (isinstance(loads, Mapping) and isinstance(capacity, Mapping) and loads.keys() == capacity.keys()):
        return items_of(loads)
    sizes: dict[Any, dict[str, Any]] = {}
    for resource, of_resource in loads.items():
        for item in items_of(of_resource):
            sizes.setdefault(item["id"], {})[resource] = item.get("size")
    return [{"id": label, "sizes": by_resource} for label, by_resource in sizes.items()]


def _hosts(current: Any) -> Any:
    """Today's placement as a problem file has it."""
    if isinstance(current, Result):
        current = (current.solution or {}).get("bins", [])
    if isinstance(current, Mapping):
        current = [{"name": name, "items": items} for name, items in current.items()]
    if is_a(current, "pandas", "DataFrame"):
        if not {"id", "bin"} <= set(current.columns):
            raise InputError('a placement needs the columns "id" and "bin"')
        current = [
            {"name": name, "items": rows["id"].dropna()} | ({"type": rows["type"].iloc[0]} if "type" in rows else {})
            for name, rows in current.groupby("bin", sort=False)
        ]
    if not isinstance(current, list | tuple):
        return current
    hosts = [host if isinstance(host, Mapping) else {"items": host} for host in current]
    return [
        {key: text_of(value) for key, value in ({"name": position + 1} | dict(host)).items() if key in ("name", "type")}
        | {"items": list(map(text_of, host["items"]))}
        for position, host in enumerate(hosts)
    ]


def _groups(rule: str, groups: Any) -> list[list[str]]:
    """Each is a list of ids, or text with commas between them as on the command line."""
    listed = [groups] if isinstance(groups, str) else list(groups)
    if not all("," in group if isinstance(group, str) else isinstance(group, Iterable) for group in listed):
        raise InputError(f"{rule} takes a list of groups, such as [['a', 'b'], ['c', 'd']]")
    return [group.split(",") if isinstance(group, str) else list(map(text_of, group)) for group in listed]


def _move_rules_to_table(options: dict[str, Any]) -> None:
    """If an id has a comma, at which an option would split it."""
    rows = [
        {"id": text, rule: position}
        for rule in ("apart", "together")
        for position, group in enumerate(options.get(rule, ()))
        for text in group
    ]
    pins = options.get("pin")
    if isinstance(pins, Mapping):
        rows += [{"id": item, "pin": bin_} for item, bin_ in pins.items()]
    if not any("," in text_of(cell) for row in rows for cell in row.values()):
        return
    if "rules" in options:
        raise InputError("with a table as rules=, rules about ids that hold commas belong in it too")
    options |= {"rules": records_table(rows), "apart": None, "together": None}
    options["pin"] = None if isinstance(pins, Mapping) else pins


def _with_groups(stated: Mapping[str, Any]) -> dict[str, Any]:
    given = {key: value for key, value in stated.items() if value is not None}
    return given | {rule: _groups(rule, given[rule]) for rule in ("apart", "together") if rule in given}


def as_options(stated: Mapping[str, Any]) -> dict[str, Any]:
    options = {"pin" if key == "pins" else key: value for key, value in _with_groups(stated).items()}
    _move_rules_to_table(options)
    if isinstance(options.get("current"), Mapping | list | tuple):
        options["current"] = {"bins": _hosts(options["current"])}
    if isinstance(types := options.get("bin_types"), list | tuple):
        options["bin_types"] = records_table(types)
    return options


def as_keys(stated: Mapping[str, Any]) -> dict[str, Any]:
    keys = {"pins" if key == "pin" else key: value for key, value in _with_groups(stated).items()}
    if "current" in keys:
        keys["current"] = _hosts(keys["current"])
    if is_a(keys.get("bin_types"), "pandas", "DataFrame"):
        keys["bin_types"] = [row.dropna().to_dict() for _, row in keys["bin_types"].iterrows()]
    if isinstance(keys.get("capacity"), Mapping):
        keys.setdefault("resources", list(keys["capacity"]))
    return keys
