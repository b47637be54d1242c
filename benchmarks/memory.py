"""Take a ten-minute recording from its file to plots and saved dyads, within Binder's 1 GB.

python benchmarks/memory.py [MINUTES]

Each step shows the peak resident memory of the process so far. The last, all the dyads in
one array, should be refused if it cannot fit. It needs Linux, and 2 GB in the temporary folder.
"""

import io
import os
import resource
import sys
import tempfile
import time
import wave
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

import swm_teach as swm

RATE = 44_100
LIMIT_MB = 1_000


def record(path, minutes):
    """Write a noisy stereo tone a second at a time, so that writing sets no peak."""
    rng = np.random.default_rng(0)
    tone = 8_000 * np.sin(2 * np.pi * 440 * np.arange(RATE) / RATE)[:, None]
    with wave.open(str(path), "wb") as file:
        file.setparams((2, 2, RATE, 0, "NONE", ""))
        for _ in range(round(60 * minutes)):
            file.writeframes((tone + rng.normal(0, 500, (RATE, 2))).astype("<i2").tobytes())


def step(name, work):
    """Call `work`, print its time and the peak memory so far, and give its result."""
    began = time.perf_counter()
    try:
        result = work()
    except swm.SWMError as error:
        print(f"{name:32} REFUSED: {error}", flush=True)
        return None
    took = time.perf_counter() - began
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024 / 1e6
    verdict = "" if megabytes <= LIMIT_MB else "  MISSED"
    print(f"{name:32} {took:6.2f} s {megabytes:6.0f} MB   ≤ {LIMIT_MB:,} MB{verdict}", flush=True)
    return result


def drawn(plot, *arguments, **options):
    """Give a function that draws the plot on a new figure, and saves it as PNG."""

    def draw():
        figure = Figure()
        plot(*arguments, ax=figure.add_subplot(), **options)
        figure.savefig(io.BytesIO())

    return draw


def main(folder, minutes):
    record(folder / "recording.wav", minutes)
    series = step("read_series", lambda: swm.read_series(folder / "recording.wav", 0))
    analysis = step("analyze", lambda: swm.analyze(series))
    step("display", analysis._repr_html_)
    step("plots.series", drawn(swm.plots.series, series))
    for axis in ("frequency", "log", "half-wavelength"):
        step(f"plots.swt_bars, {axis}", drawn(swm.plots.swt_bars, analysis, axis=axis))
    step("plots.trains", drawn(swm.plots.trains, analysis, [1, analysis.n]))
    step("to_csv", lambda: analysis.to_csv(folder / "dyads.csv"))
    step("max_error", lambda: analysis.max_error)
    step("plots.reconstruction", drawn(swm.plots.reconstruction, analysis))
    step("dyads", lambda: analysis.dyads)
    print(f"{analysis.n:,} samples; {(folder / 'dyads.csv').stat().st_size / 1e6:,.0f} MB of CSV")


if __name__ == "__main__":
    os.environ["MEM_LIMIT"] = str(LIMIT_MB * 10**6)
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch), float(sys.argv[1]) if len(sys.argv) > 1 else 10)
