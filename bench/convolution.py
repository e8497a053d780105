"""The convolution kernel against numpy.convolve."""

import json
import subprocess
import timeit
from pathlib import Path

import numpy as np
from harness import BUILD, print_table


def numpy_microseconds(length: int) -> float:
    law = np.full(length, 1 / length)
    calls = max(3, 2**27 // length**2)
    return min(timeit.repeat(lambda: np.convolve(law, law), number=calls, repeat=5)) / calls * 1e6


def run(shared: Path, scratch: Path) -> None:
    words = [str(BUILD / "bench/lecam_kernel_bench"), "--benchmark_format=json", "--benchmark_filter=convolution"]
    rows = []
    for timing in json.loads(subprocess.check_output(words))["benchmarks"]:
        length, ours = int(timing["name"].split("/")[1]), timing["real_time"] / 1e3
        theirs = numpy_microseconds(length)
        rows.append((length, f"{ours:.1f}", f"{theirs:.1f}", theirs / ours))
    print_table("Convolution", ["length", "lecam, µs", "numpy.convolve, µs", "ratio"], rows)
