"""Run a widget's cell again and again on a three-minute sound, in a real kernel.

python benchmarks/widget_memory.py [RUNS]

It shows the kernel's peak resident memory after each run, and needs Linux.
"""

import sys
import tempfile
from pathlib import Path

from jupyter_client.manager import start_new_kernel
from memory import LIMIT_MB, record

CELLS = [
    "swm.widgets.Explorer('sound.wav')",
    "swm.widgets.Explorer(swm.read_series('sound.wav', 0))",
    "swm.widgets.Explorer(swm.read_series('sound.wav', 0).values * random.random())",
]
PEAK = {"kB": "resource.getrusage(resource.RUSAGE_SELF).ru_maxrss"}


def peaks(cell, runs, folder):
    manager, client = start_new_kernel(cwd=folder)
    try:
        client.execute_interactive("import random, resource, swm_teach as swm")
        for _ in range(runs):
            reply = client.execute_interactive(
                cell, user_expressions=PEAK, output_hook=lambda _: None
            )["content"]
            assert reply["status"] == "ok", reply
            yield int(reply["user_expressions"]["kB"]["data"]["text/plain"]) * 1024 / 1e6
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)


if __name__ == "__main__":
    runs = int(sys.argv[1]) if sys.argv[1:] else 3
    print(f"Peak MB after each run (target {LIMIT_MB:,} after three)")
    with tempfile.TemporaryDirectory() as folder:
        record(Path(folder, "sound.wav"), minutes=3)
        for cell in CELLS:
            print(*(f"{peak:5.0f}" for peak in peaks(cell, runs, folder)), cell, flush=True)
