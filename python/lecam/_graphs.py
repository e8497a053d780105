"""networkx graphs as the items of a problem, and their nodes' coordinates."""

from collections import Counter
from collections.abc import Hashable
from typing import Any

from ._labels import Labels, text_of
from ._native import InputError
from ._problems import plain_problem


def edges_of(graph: Any, size: str, labels: Labels) -> list[dict[str, Any]]:
    """An edge is labelled by its `id` attribute, or else as networkx names it: (u, v), or (u, v, key)."""
    edges = list(graph.edges(keys=True, data=True) if graph.is_multigraph() else graph.edges(data=True))
    # A problem knows only the nodes of its edges. A loop, which is never chosen, keeps a lone node in it.
    edges += [(node, node, {size: 0}) for node, degree in graph.degree if degree == 0]
    uses = Counter(text_of(edge[-1]["id"]) for edge in edges if "id" in edge[-1])
    items, ids = [], []
    for *ends, attributes in edges:
        if size not in attributes:
            raise InputError(f"the edge {tuple(ends)} has no attribute {size!r}; name the right one with size=")
        items.append({"from": ends[0], "to": ends[1], "size": attributes[size]})
        if "id" in attributes:
            ids.append(labels.items.add(attributes["id"]))
            continue
        stem = text = f"{text_of(ends[0])}-{text_of(ends[1])}"
        while uses[text]:
            uses[stem] += 1
            text = f"{stem}#{uses[stem]}"
        uses[text] += 1
        ids.append(labels.items.add(tuple(ends), text))
    named = [{"id": text, **item} for text, item in zip(ids, items, strict=True)]
    edges_as_text: list[dict[str, Any]] = plain_problem({"items": named}, Labels(nodes=labels.nodes))["items"]
    return edges_as_text


def places_of(graph: Any) -> dict[Hashable, tuple[float, float]] | None:
    """From the attributes `lon` and `lat`, `x` and `y`, or `pos`."""
    places = {}
    for node, attributes in graph.nodes(data=True):
        for across, up in (("lon", "lat"), ("x", "y")):
            if across in attributes and up in attributes:
                places[node] = (attributes[across], attributes[up])
                break
        else:
            if "pos" in attributes:
                places[node] = (attributes["pos"][0], attributes["pos"][1])
    return places or None
