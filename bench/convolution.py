"""The convolution kernel against NumPy, SciPy and the processor's peak of fused multiply-adds."""

import json
import subprocess
import timeit
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
from scipy.signal import fftconvolve

from harness import BUILD, print_table

LENGTHS = (256, 512, 1024, 2048, 4096)
TURNS = 15


def seconds(convolve: Callable[..., object], length: int) -> float:
    law = np.full(length, 1 / length)
    calls = 2**16 // length
    return timeit.timeit(lambda: convolve(law, law), number=calls) / calls


def kernels() -> dict[str, Any]:
    flags = ["--benchmark_format=json", "--benchmark_filter=^(convolution/|fma_peak)", "--benchmark_min_time=0.02"]
    output = subprocess.check_output([str(BUILD / "bench/lecam_kernel_bench"), *flags])
    return {entry["name"]: entry for entry in json.loads(output)["benchmarks"]}


def run(_shared: Path, _scratch: Path) -> None:
    """The contestants take turns, and each counts its best."""
    peak, best = 0.0, np.full((len(LENGTHS), 3), np.inf)
    for _ in range(TURNS):
        measured = kernels()
        peak = max(peak, measured["fma_peak"]["items_per_second"])
        for row, length in zip(best, LENGTHS, strict=True):
            ours = measured[f"convolution/{length}"]["real_time"] / 1e9
            np.minimum(row, (ours, seconds(np.convolve, length), seconds(fftconvolve, length)), out=row)
    rows = [(n, *(1e6 * row), f"{n * n / row[0] / peak:.0%}") for n, row in zip(LENGTHS, best, strict=True)]
    headers = ["length", "lecam, µs", "numpy.convolve, µs", "fftconvolve, µs"]
    print_table("Convolution", [*headers, f"lecam's share of the peak, {peak / 1e9:.1f} billion FMA a second"], rows)
