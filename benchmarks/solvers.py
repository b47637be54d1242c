"""Time the solvers, the approximation and the plots against their targets.

python benchmarks/solvers.py
"""

import io
import platform
import timeit
import tracemalloc

import numpy as np
from matplotlib.figure import Figure

import swm_teach as swm


def seconds(work, repeat=7):
    return min(timeit.repeat(work, number=1, repeat=repeat))


def peak_bytes(work):
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def report(name, measured, target="", met=True):
    print(f"{name:44} {measured:42} {target}{'' if met else '  MISSED'}", flush=True)


def against_the_matrix():
    values = swm.datasets.paper_recipe().values
    matrix = swm.sign_matrix(len(values)).astype(float)
    dense = seconds(lambda: np.linalg.solve(matrix, values), repeat=2)
    report("numpy.linalg.solve, n = 10,000", f"{dense:.2f} s")
    for name, exact, repeat, target in (("floats", False, 50, 5000), ("exact", True, 5, 50)):
        took = seconds(lambda exact=exact: swm.analyze(values, exact=exact).dyads, repeat)
        measured = f"{took * 1e3:.2f} ms, {dense / took:,.0f} times as fast"
        report(f"analyze with dyads, {name}", measured, f"≥ {target:,}", dense / took >= target)
    report("max_error, exact", str(swm.analyze(values, exact=True).max_error), "0")


def against_fft(name, work, fft, target=None):
    # Taking turns gives both the same share of any disturbance.
    ours, theirs = np.min([(seconds(work, 1), seconds(fft, 1)) for _ in range(15)], axis=0)
    measured = f"{ours * 1e3:.1f} ms, {ours / theirs:.2f} times the FFT's time"
    report(name, measured, f"≤ {target}" if target else "", not target or ours / theirs <= target)


def transforms(rng):
    for n, name, targets in ((2**20, "2^20", (1, 1.5)), (10**7, "10^7", (None, None))):
        values = rng.normal(size=n)
        for function, target in zip((swm.transform, swm.inverse_transform), targets, strict=True):
            against_fft(
                f"{function.__name__}, n = {name}",
                lambda function=function, values=values: function(values),
                lambda values=values: np.fft.rfft(values),
                target,
            )
    ratio = 1 + peak_bytes(lambda: swm.transform(values)) / values.nbytes
    report(
        "peak memory, n = 10^7, input included", f"{ratio:.2f} times the input", "≤ 3", ratio <= 3
    )
    image = rng.normal(size=(1024, 1024))
    against_fft(
        "1024 × 1024 image, rows then columns",
        lambda: swm.transform(swm.transform(image, axis=1), axis=0),
        lambda: np.fft.rfft2(image),
        2,
    )


def approximation(rng):
    values = rng.normal(size=100_000)
    took = seconds(lambda: swm.approximate(values, 50), repeat=3)
    megabytes = peak_bytes(lambda: swm.approximate(values, 50)) / 1e6
    measured, met = f"{took:.2f} s, {megabytes:.0f} MB", took <= 3 and megabytes <= 300
    report("approximate, k = 50, n = 100,000", measured, "≤ 3 s, 300 MB", met)


def plots(rng):
    analysis = swm.analyze(rng.normal(size=10**6))
    for name, draw in {
        "series": lambda ax: swm.plots.series(analysis, ax=ax),
        "trains": lambda ax: swm.plots.trains(analysis, 10**6, ax=ax),
        "reconstruction": lambda ax: swm.plots.reconstruction(analysis, ax=ax),
        "swt_bars": lambda ax: swm.plots.swt_bars(analysis, axis="log", ax=ax),
    }.items():
        took = seconds(lambda d=draw: d(Figure().add_subplot()).figure.savefig(io.BytesIO()), 3)
        report(f"plots.{name}, 10^6 points, to PNG", f"{took:.2f} s", "about 1 s", took < 1.5)


if __name__ == "__main__":
    print(f"Python {platform.python_version()}, NumPy {np.__version__}, {platform.machine()}")
    for benchmark in (transforms, approximation, plots):
        benchmark(np.random.default_rng(0))
    against_the_matrix()
