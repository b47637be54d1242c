"""Time the solvers, the approximation and the plots against their targets.

python benchmarks/solvers.py
python benchmarks/solvers.py --against FOLDER    # First calls only, beside another checkout's.

Ratios are medians of 21 runs taken in turns. Other times are the best of several.
"""

import argparse
import gc
import importlib.util
import io
import platform
import sys
import time
import timeit
import tracemalloc
from functools import partial
from itertools import count
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

import swm_teach as swm


def seconds(work, repeat=7):
    """Give the best time of `repeat` calls."""
    # timeit would switch off the garbage collector, whose time a user does wait for.
    return min(timeit.repeat(work, gc.enable, number=1, repeat=repeat))


def peak_bytes(work):
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def report(name, measured, target="", met=True):
    """Print one row of the table, and flag a target that is not `met`."""
    print(f"{name:44} {measured:42} {target}{'' if met else '  MISSED'}", flush=True)


def against_the_matrix():
    values = swm.datasets.paper_recipe().values
    matrix = swm.sign_matrix(len(values)).astype(float)
    dense = seconds(lambda: np.linalg.solve(matrix, values), repeat=2)
    report("numpy.linalg.solve, n = 10,000", f"{dense:.2f} s")
    for name, work, repeat, target in (
        ("floats, with dyads", lambda: swm.analyze(values).dyads, 50, 5000),
        ("exact", lambda: swm.analyze(values, exact=True).coefficients, 15, 400),
        ("exact, with dyads", lambda: swm.analyze(values, exact=True).dyads, 15, 400),
    ):
        took = seconds(work, repeat)
        measured = f"{took * 1e3:.2f} ms, {dense / took:,.0f} times as fast"
        report(f"analyze, {name}", measured, f"≥ {target:,}", dense / took >= target)
    report("max_error, exact", str(swm.analyze(values, exact=True).max_error), "0")
    million = swm.datasets.paper_recipe(10**6)
    took = seconds(lambda: swm.analyze(million, exact=True).coefficients, repeat=3)
    report("analyze, exact, n = 10^6", f"{took:.2f} s", "≤ 3 s", took <= 3)


def in_turns(name, work, rival, rivals_name, target=None):
    """Report the ratio of two times. Taking turns gives both the same share of any disturbance."""
    times, rival_times = np.array([(cpu_seconds(work), cpu_seconds(rival)) for _ in range(21)]).T
    ratio = np.median(times / rival_times)
    measured = f"{np.median(times) * 1e3:.2f} ms, {ratio:.2f} times {rivals_name}"
    report(name, measured, f"≤ {target}" if target else "", not target or ratio <= target)


def cpu_seconds(work):
    return timeit.timeit(work, gc.enable, timer=time.thread_time, number=1)


def at_new_lengths(function, values):
    """Give work that calls the function on fewer values each time, so that no cache helps."""
    shorter = (values[cut:] for cut in count())
    return lambda: function(next(shorter))


def first_calls(rng, other=None):
    for n, size in ((10**4, "10^4"), (2**20, "2^20"), (10**7, "10^7")):
        values = rng.normal(size=n)
        for function in ("transform", "inverse_transform"):
            name = f"{function}, first call, n = {size}"
            work = at_new_lengths(getattr(swm, function), values)
            if other:
                rival = at_new_lengths(getattr(other, function), values)
                in_turns(name, work, rival, "the other's time", 1)
            else:
                in_turns(name, work, lambda values=values: np.fft.rfft(values), "the FFT's time")


def package_in(folder):
    """Import the package of another checkout, under the name "other"."""
    spec = importlib.util.spec_from_file_location("other", folder / "swm_teach" / "__init__.py")
    package = sys.modules["other"] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(package)
    return package


def memory_and_images(rng):
    values = rng.normal(size=10**7)
    ratio = 1 + peak_bytes(lambda: swm.transform(values)) / values.nbytes
    report(
        "peak memory, n = 10^7, input included", f"{ratio:.2f} times the input", "≤ 3", ratio <= 3
    )
    image = rng.normal(size=(1024, 1024))
    in_turns(
        "1024 × 1024 image, rows then columns",
        lambda: swm.transform(swm.transform(image, axis=1), axis=0),
        lambda: np.fft.rfft2(image),
        "the FFT's time",
        2,
    )


def approximation(rng):
    values = rng.normal(size=100_000)
    took = seconds(lambda: swm.approximate(values, 50), repeat=3)
    megabytes = peak_bytes(lambda: swm.approximate(values, 50)) / 1e6
    measured = f"{took:.2f} s, {megabytes:.0f} MB"
    met = took <= 3 and megabytes <= 300
    report("approximate, k = 50, n = 100,000", measured, "≤ 3 s, 300 MB", met)


def save_as_png(draw):
    figure = Figure()
    draw(figure.add_subplot())
    figure.savefig(io.BytesIO())


def plots(rng):
    analysis = swm.analyze(rng.normal(size=10**6))
    for name, draw in {
        "series": lambda ax: swm.plots.series(analysis, ax=ax),
        "trains": lambda ax: swm.plots.trains(analysis, 10**6, ax=ax),
        "reconstruction": lambda ax: swm.plots.reconstruction(analysis, ax=ax),
        "swt_bars": lambda ax: swm.plots.swt_bars(analysis, axis="log", ax=ax),
    }.items():
        took = seconds(partial(save_as_png, draw), repeat=3)
        report(f"plots.{name}, 10^6 points, to PNG", f"{took:.2f} s", "about 1 s", took < 1.5)


if __name__ == "__main__":
    parser = argparse.ArgumentParser()
    parser.add_argument("--against", type=Path, metavar="FOLDER")
    folder = parser.parse_args().against
    print(f"Python {platform.python_version()}, NumPy {np.__version__}, {platform.machine()}")
    first_calls(np.random.default_rng(0), package_in(folder) if folder else None)
    if not folder:
        for benchmark in (memory_and_images, approximation, plots):
            benchmark(np.random.default_rng(0))
        against_the_matrix()
