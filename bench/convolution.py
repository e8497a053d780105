"""The convolution kernel against numpy.convolve."""

import json
import subprocess
import timeit
from pathlib import Path

import numpy as np

from harness import BUILD, print_table

TURNS = 25


def numpy_microseconds(length: int) -> float:
    law = np.full(length, 1 / length)
    calls = 2**27 // length**2
    return timeit.timeit(lambda: np.convolve(law, law), number=calls) / calls * 1e6


def lecam_microseconds(length: int) -> float:
    flags = ["--benchmark_format=json", f"--benchmark_filter=convolution/{length}$", "--benchmark_min_time=0.02"]
    output = subprocess.check_output([str(BUILD / "bench/lecam_kernel_bench"), *flags])
    return float(json.loads(output)["benchmarks"][0]["real_time"]) / 1e3


def run(shared: Path, scratch: Path) -> None:
    rows = []
    for length in (256, 512, 1024, 2048, 4096):
        # The two take turns, and each counts its best.
        ours, theirs = np.min([(lecam_microseconds(length), numpy_microseconds(length)) for _ in range(TURNS)], axis=0)
        rows.append((length, f"{ours:.1f}", f"{theirs:.1f}", theirs / ours))
    print_table("Convolution", ["length", "lecam, µs", "numpy.convolve, µs", "ratio"], rows)
