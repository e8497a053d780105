"""The races' tables."""

from collections.abc import Iterator
from statistics import median

from cases import RIVALS
from harness import cell_text, print_table
from race import Entry, Heat

Rows = Iterator[tuple[object, ...]]


def value_text(entry: Entry) -> str:
    text = "none" if entry.value is None else f"{entry.value:.7g}"
    return f"{text} ({entry.draft.value:g} at {entry.draft.broken_risk:.2%})" if entry.draft else text


def gap_text(entry: Entry) -> str:
    return "" if entry.gap is None else f"{entry.gap:.2g}" if entry.gap > 1e-9 else "0"


def contestants(heat: Heat) -> dict[str, Entry]:
    return {"lecam": heat.ours, **heat.rivals}


def by_job(heats: list[Heat]) -> dict[str, list[Heat]]:
    return {job: own for job in RIVALS if (own := [heat for heat in heats if heat.case.job == job])}


def case_rows(heats: list[Heat]) -> Rows:
    for heat in heats:
        ours = value_text(heat.ours), gap_text(heat.ours), heat.ours.seconds, round(heat.ours.megabytes)
        yield heat.case.name, *ours, heat.reached or "never", *map(value_text, heat.rivals.values())


def shortfall(heat: Heat, entry: Entry) -> float:
    """From the best answer, as a share of it."""
    best = heat.ours.value if heat.is_best(heat.ours) else heat.target
    return 1 if entry.value is None or not best else abs(best - entry.value) / best


def contestant_rows(heats: list[Heat]) -> Rows:
    for job, own in by_job(heats).items():
        for name in contestants(own[0]):
            entries = [contestants(heat)[name] for heat in own]
            best, short = sum(map(Heat.is_best, own, entries)), sum(map(shortfall, own, entries)) / len(own)
            costs = median(entry.seconds for entry in entries), round(max(entry.megabytes for entry in entries))
            yield job if name == "lecam" else "", name, f"{best} of {len(own)}", f"{short:.2%}", *costs


def is_quick(heat: Heat, limit: float) -> bool:
    return heat.reached is not None and heat.reached <= limit / 100


def mark_rows(heats: list[Heat], limit: float) -> Rows:
    for job, own in (by_job(heats) | {"All": heats}).items():
        quick, worse = sum(is_quick(heat, limit) for heat in own), sum(not heat.is_best(heat.ours) for heat in own)
        better = sum(not heat.matches(heat.target, heat.ours.value) for heat in own)
        yield job, len(own), f"{quick} ({quick / len(own):.0%})", better, len(own) - better - worse, worse


def loss_rows(heats: list[Heat], limit: float) -> Rows:
    for heat in heats:
        if heat.leader and not (is_quick(heat, limit) and heat.is_best(heat.ours)):
            rival = heat.rivals[heat.leader]
            ending = "no" if heat.is_best(heat.ours) else f"by {shortfall(heat, heat.ours):.1e}"
            yield heat.case.name, heat.leader, f"{rival.value:.9g}", rival.answered, heat.reached or "never", ending


def print_losses(title: str, heats: list[Heat], limit: float) -> None:
    headers = ["case", "best alternative", "its value", "found in, s", "lecam reaches it in, s", "lecam ends worse"]
    print_table(title, headers, loss_rows(heats, limit))


def print_standings(heats: list[Heat], limit: float) -> None:
    for job, own in by_job(heats).items():
        headers = ["case", "lecam", "gap", "s", "MB", "reached in, s", *RIVALS[job]]
        print_table(f"{job}, case by case", headers, case_rows(own))
    headers = ["job", "contestant", "best or equal", "mean shortfall", "median s", "most MB"]
    print_table("Contestants", headers, contestant_rows(heats))
    headers = ["job", "cases", f"reached in {limit / 100:g} s", "ends better", "equal", "worse"]
    print_table("Against the best alternative", headers, mark_rows(heats, limit))
    print_losses("Where lecam loses", heats, limit)


def growth_rows(heats: list[Heat]) -> Rows:
    def cell(entry: Entry) -> str:
        gap = "" if entry.gap is None else f", gap {gap_text(entry)}"
        return f"{value_text(entry)}{gap}; {cell_text(entry.seconds)} s, {entry.megabytes:.0f} MB"

    families: dict[str, list[Heat]] = {}
    for heat in heats:
        families.setdefault(heat.case.name.split("-")[0], []).append(heat)
    for ladder in families.values():
        for name in contestants(ladder[0]):
            cells = [cell(contestants(heat)[name]) if name in contestants(heat) else "" for heat in ladder]
            yield ladder[0].case.name if name == "lecam" else "", name, *cells


def print_growth(heats: list[Heat], limit: float) -> None:
    print_table("Growth", ["smallest", "contestant", "size 1", "size 10", "size 100"], growth_rows(heats))
    print_losses("Where lecam loses as sizes grow", heats, limit)
