import math
import os
import signal
import threading

import pytest
from oracles import hard_loads

import lecam

ENDLESS = {"time_limit": 120, "gap": 0, "threads": 1}


def press_ctrl_c_once_solved():
    pressed = []

    def on_progress(progress):
        if progress.value is not None and not pressed:
            pressed.append(progress)
            os.kill(os.getpid(), signal.SIGINT)

    return on_progress


def test_ctrl_c_raises_with_the_best_answer_so_far():
    """Progress is reported by Python code on this thread, so the search cannot be holding the GIL either."""
    handler, threads = signal.getsignal(signal.SIGINT), threading.active_count()
    with pytest.raises(KeyboardInterrupt) as caught:
        lecam.pack(hard_loads(), 300, 0.01, on_progress=press_ctrl_c_once_solved(), **ENDLESS)
    best = caught.value.result
    assert best.status == "interrupted"
    assert best.bound <= best.value == len(best.bins)
    assert (signal.getsignal(signal.SIGINT), threading.active_count()) == (handler, threads)
    assert lecam.pack([1, 1], 2, 0).status == "optimal"


def test_an_error_in_the_callback_ends_the_search():
    with pytest.raises(ZeroDivisionError):
        lecam.pack(hard_loads(), 300, 0.01, on_progress=lambda _: 1 / 0, **ENDLESS)


def test_ctrl_c_keeps_what_many_problems_have_finished():
    class CtrlC(dict):
        def keys(self):
            raise KeyboardInterrupt

    def packing(sizes):
        return {
            "problem": "bin_packing",
            "capacity": 300,
            "risk": 0.01,
            "items": [{"id": k, "size": size} for k, size in enumerate(sizes)],
        }

    # One thread takes two problems at a time, so the third is looked at when the first is done.
    with pytest.raises(lecam.Interrupted) as caught:
        lecam.solve_many([packing([200, 200]), packing(hard_loads().T), CtrlC()], workers=1, time_limit=math.inf)
    first, second, third = caught.value.result
    assert (first.value, third) == (2, None)
    assert second is None or second.status == "interrupted"
