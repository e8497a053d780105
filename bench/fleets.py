"""Fleets: whether a calibrated risk holds on later days, and what each feature reaches on real traces."""

from collections.abc import Iterator
from pathlib import Path

from harness import lecam, print_table

DAYS = 5


def calibration(shared: Path) -> Iterator[tuple[object, ...]]:
    for capacity in (120, 200):
        for days in range(2, DAYS + 1):
            pack = ("pack", shared / "data/google/cpu.csv", "--capacity", capacity, "--risk", 0.01, "--json")
            stop = ("--holdout", (DAYS - days) / DAYS, "--time-limit", 1.5)
            calibrated = lecam(*pack, *stop, "--calibrate").result
            row = (capacity, days, f"{calibrated['headroom']:.0%}")
            if days == DAYS:
                yield *row, calibrated["value"], "", "", ""
                continue
            plain = lecam(*pack, *stop).result
            plans = [{"bins": result["value"], **result["backtest"]} for result in (calibrated, plain)]
            plans += plain["backtest"]["percentile_rules"]
            yield *row, *(f"{plan['bins']} ({plan['mean_overflow']:.2%})" for plan in plans)


def features(shared: Path, scratch: Path) -> Iterator[tuple[object, ...]]:
    google, planetlab = shared / "data/google", shared / "data/planetlab"
    both = (google / "cpu.csv", google / "memory.csv")
    types, today = scratch / "types.csv", scratch / "today.csv"
    types.write_text("name,cpu,memory,cost,count\nsmall,120,120,1,\nmedium,200,200,1.7,6\nlarge,400,300,3.2,2\n")
    terms = ("--capacity", 400, "--risk", 0.01)
    lecam("pack", planetlab / "20110411.csv", *terms, "--gap", 1, "-o", today)
    cases: dict[str, tuple[object, ...]] = {
        "Google, CPU and memory of 200": (*both, "--capacity", "200,200", "--risk", 0.01),
        "Google, three bin types": (*both, "--bin-types", types, "--risk", 0.01),
        "Google, CPU in 12 bins of 200": (both[0], "--capacity", 200, "--bins", 12),
        "PlanetLab, the next day in 30 moves": (
            planetlab / "20110412.csv",
            *(*terms, "--current", today, "--max-moves", 30),
        ),
    }
    for name, words in cases.items():
        result = lecam("pack", *words, "--time-limit", 5, "--json").result
        yield name, result["objective"], result["value"], result["bound"], f"{result['gap']:.1%}"


def run(shared: Path, scratch: Path) -> None:
    headers = ["capacity", "days packed on", "headroom", "calibrated", "no headroom", "p95 rule", "p99 rule"]
    print_table("Calibration", headers, calibration(shared))
    print_table("Fleets", ["case", "minimises", "value", "bound", "gap"], features(shared, scratch))
