"""Reading: time and memory for each form of file, at its own size and at ten times that. And how soon a run stops."""

import csv
import gzip
import json
import shlex
import signal
import subprocess
import time
import zipfile
from collections.abc import Callable, Iterator
from pathlib import Path

from harness import BUILD, lecam, print_table

Rows = list[list[str]]
INFEASIBLE = 3
PATIENT = ("--time-limit", "inf")

# Questions that are settled at once, so that reading is all that is measured.
NOTHING_FITS = ("--capacity", 0, "--risk", 0)
STAY_PUT = ("--from", "200346", "--to", "200346", "--deadline", 1)


def read_csv(path: Path) -> Rows:
    with path.open(newline="") as file:
        return list(csv.reader(file))


def write_csv(path: Path, rows: Rows) -> None:
    text = "".join(",".join(row) + "\n" for row in rows).encode()
    path.write_bytes(gzip.compress(text, 1) if path.suffix == ".gz" else text)


def write_long(path: Path, wide: Rows) -> None:
    with path.open("w") as file:
        file.write("time,id,size\n")
        for step, *sizes in wide[1:]:
            file.writelines(f"{step},{name},{size}\n" for name, size in zip(wide[0][1:], sizes, strict=True))


def write_workbook(path: Path, rows: Rows) -> None:
    header = "".join(f'<c t="inlineStr"><is><t>{name}</t></is></c>' for name in rows[0])
    body = "".join(f"<row><c><v>{'</v></c><c><v>'.join(row)}</v></c></row>" for row in rows[1:])
    link = '<Relationship Id="1" Type="/worksheet" Target="1.xml"/>'
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as book:
        book.writestr("xl/workbook.xml", '<workbook><sheets><sheet name="loads" id="1"/></sheets></workbook>')
        book.writestr("xl/_rels/workbook.xml.rels", f"<Relationships>{link}</Relationships>")
        book.writestr("xl/1.xml", f"<worksheet><sheetData><row>{header}</row>{body}</sheetData></worksheet>")


def more_machines(day: Rows, copies: int) -> Rows:
    names = [f"{name}-{copy}" for copy in range(copies) for name in day[0][1:]]
    return [[day[0][0], *names], *([row[0], *row[1:] * copies] for row in day[1:])]


def more_cities(city: Rows, copies: int) -> Rows:
    tags = ["", *(f"_{copy}" for copy in range(1, copies))]
    return [city[0], *([start + tag, end + tag, *size] for tag in tags for start, end, *size in city[1:])]


def cost_of(command: str, path: Path, *words: object) -> tuple[float, float, int]:
    """The file's MB, and the milliseconds and peak MB of the quickest of three runs."""
    runs = (lecam(command, path, *words, "--threads", 1, *PATIENT, statuses=(0, INFEASIBLE)) for _ in range(3))
    best = min(runs, key=lambda done: done.seconds)
    return path.stat().st_size / 2**20, 1000 * best.seconds, round(best.megabytes)


def costs(shared: Path, scratch: Path, copies: int) -> Iterator[tuple[str, tuple[float, float, int]]]:
    day = more_machines(read_csv(shared / "data/planetlab/20110303.csv"), copies)
    writers: dict[str, Callable[[Path, Rows], None]] = {
        "wide.csv": write_csv,
        "wide.csv.gz": write_csv,
        "wide.xlsx": write_workbook,
        "long.csv": write_long,
    }
    for name, write in writers.items():
        write(scratch / name, day)
        yield f"PlanetLab day, {name}", cost_of("pack", scratch / name, *NOTHING_FITS)
    problem = scratch / "problem.json"
    lecam("pack", scratch / "wide.csv", *NOTHING_FITS, "--save-problem", problem, statuses=(INFEASIBLE,))
    yield "PlanetLab day, problem.json", cost_of("solve", problem)

    write_csv(scratch / "edges.csv", more_cities(read_csv(shared / "data/roads/aalborg.csv"), copies))
    yield "Aalborg, edges.csv", cost_of("route", scratch / "edges.csv", *STAY_PUT)
    lecam("route", scratch / "edges.csv", *STAY_PUT, "--save-problem", problem)
    yield "Aalborg, problem.json", cost_of("solve", problem)


def run(shared: Path, scratch: Path) -> None:
    once, tenfold = (dict(costs(shared, scratch, copies)) for copies in (1, 10))
    headers = ["input", "file, MB", "ms", "peak MB", "ten times: ms", "peak MB", "time ratio"]
    rows = ((name, *once[name], *tenfold[name][1:], tenfold[name][1] / once[name][1]) for name in once)
    print_table("Reading, on one thread", headers, rows)


def overrun(words: list[str], folder: Path, *, interrupt: bool) -> float | None:
    """Seconds past a limit of 1 s, or past Ctrl-C after 0.2 s. None if the run ended sooner."""
    allowed = 0.2 if interrupt else 1
    command = [str(BUILD / "lecam"), *words, "--json", "--time-limit", "60" if interrupt else "1"]
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, cwd=folder) as child:
        try:
            output, _ = child.communicate(timeout=allowed if interrupt else None)
        except subprocess.TimeoutExpired:
            child.send_signal(signal.SIGINT)
            output, _ = child.communicate()
    late = time.perf_counter() - start - allowed
    result = json.loads(output)
    if "solution" not in result:
        raise RuntimeError(f"lecam {shlex.join(words)} was stopped without a solution")
    return late if result["status"] in ("time_limit", "interrupted") else None


def stops(shared: Path) -> Iterator[tuple[object, ...]]:
    for suite in sorted((shared / "cases").glob("*.json")):
        cases = [shlex.split(case["command"]) for case in json.loads(suite.read_text())]
        row: list[object] = [suite.stem, len(cases)]
        for interrupt in (False, True):
            ends = [overrun(words, suite.parent, interrupt=interrupt) for words in cases]
            late = [seconds for seconds in ends if seconds is not None]
            row += [len(late), 1000 * max(0.0, *late) if late else ""]
        yield tuple(row)


def run_stopping(shared: Path, _scratch: Path) -> None:
    headers = ["suite", "cases", "stopped by a 1 s limit", "latest end, ms after", "by Ctrl-C", "latest end, ms after"]
    print_table("Stopping", headers, stops(shared))
