"""What the tests run on a cluster's workers, apart so that those need import no more."""

import os
import signal

from distributed import WorkerPlugin

from lecam import _native


def count_network_reads():
    """Runs on a worker, and gives the number of reads since it last did."""
    if not hasattr(_native.read_roads, "count"):
        real = _native.read_roads

        def counting(*arguments):
            counting.count += 1
            return real(*arguments)

        counting.count = 0
        _native.read_roads = counting
    count, _native.read_roads.count = _native.read_roads.count, 0
    return count


class DieMidway(WorkerPlugin):
    """Kills the one worker that is first to begin its fourth task, and with it all that it holds."""

    def __init__(self, marker):
        self.marker, self.begun = marker, 0

    def transition(self, key, start, finish, **_):
        self.begun += finish == "executing"
        if self.begun >= 4:
            try:
                self.marker.touch(exist_ok=False)
            except FileExistsError:
                return
            os.kill(os.getpid(), signal.SIGKILL)
