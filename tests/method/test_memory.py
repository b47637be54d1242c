"""Long series need few copies of themselves, and work that cannot fit is refused."""

import itertools
import tracemalloc

import numpy as np
import pytest
from matplotlib.figure import Figure

import swm_teach as swm
from swm_teach._common import memory

N = 2_000_000


@pytest.fixture(scope="module")
def series():
    return swm.Series(np.random.default_rng(0).normal(size=N), rate=44_100)


def peak_bytes(work):
    tracemalloc.start()
    try:
        work()
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize(
    ("work", "copies"),
    [
        (lambda series, a, ax: swm.Series(series)[1000:], 0),
        (lambda series, a, ax: swm.analyze(series), 1),
        (lambda series, a, ax: a._repr_html_(), 0),
        (lambda series, a, ax: a.max_error, 1),
        (lambda series, a, ax: a.dyads, 2),
        (lambda series, a, ax: swm.plots.series(series, ax=ax), 0),
        (lambda series, a, ax: a.plot(ax), 0),
        (lambda series, a, ax: a.plot(ax, axis="log", frequency_range=(0, 9)), 0),
        (lambda series, a, ax: swm.plots.trains(a, [1, N], ax=ax), 0),
        (lambda series, a, ax: swm.plots.reconstruction(a, ax=ax), 1),
    ],
)
def test_copies_of_a_long_series(series, work, copies):
    analysis = swm.analyze(series)
    ax = Figure().add_subplot()
    work(series, swm.analyze(series), Figure().add_subplot())  # Imports are not counted.
    assert peak_bytes(lambda: work(series, analysis, ax)) < (copies + 0.6) * 8 * N


def test_saving_takes_no_more_memory_for_more_dyads(series, tmp_path):
    short, long = swm.analyze(series[:33_000]), swm.analyze(series[:100_000])
    peaks = [peak_bytes(lambda a=a: a.to_csv(tmp_path / "dyads.csv")) for a in (short, long)]
    assert peaks[1] < 1.3 * peaks[0]
    saved = np.loadtxt(tmp_path / "dyads.csv", delimiter=",", skiprows=1)
    columns = [np.arange(1, 100_001), long.half_wavelengths, long.frequencies, long.coefficients]
    assert np.array_equal(saved.T, columns)
    assert (tmp_path / "dyads.csv").read_text() == long.to_csv()


def test_only_what_cannot_change_is_shared(series):
    assert np.shares_memory(series[: N // 2].values, series.values)
    assert not np.shares_memory(series[:100].values, series.values)
    writable = np.ones(4)
    view = writable[:]
    view.setflags(write=False)
    borrowed = np.frombuffer(memoryview(writable).toreadonly())
    made = [swm.Series(values) for values in (writable, view, borrowed)]
    writable[0] = 9
    assert [each[0] for each in made] == [1, 1, 1]


@pytest.mark.parametrize(
    ("work", "remedy"),
    [
        (lambda series, a: swm.analyze(series), "Take a slice"),
        (lambda series, a: swm.Series(np.ones(N)), "Take a slice"),
        (lambda series, a: swm.analyze(itertools.count()), "islice"),
        (lambda series, a: swm.analyze(series[:2000], method="matrix"), 'method="fast"'),
        (lambda series, a: swm.sign_matrix(2000), 'method="fast"'),
        (lambda series, a: swm.approximate(series, 1), "Take a slice"),
        (lambda series, a: swm.approximate(series[:9999], 200), "Lower k"),
        (lambda series, a: swm.approximate(series[:500_000], 1, method="largest"), "slice"),
        (lambda series, a: swm.compare(series[:500_000], 1, methods="Haar"), "Take a slice"),
        (lambda series, a: a.to_csv(), r"to_csv\(path\)"),
        (lambda series, a: a.dyads, r"to_csv\(path\)"),
        (lambda series, a: a.frequencies, r"to_csv\(path\)"),
        (lambda series, a: a.half_wavelengths, r"to_csv\(path\)"),
        (lambda series, a: a.train(1), "Take a slice"),
    ],
)
def test_work_that_cannot_fit_is_refused(monkeypatch, series, work, remedy):
    analysis = swm.analyze(series)
    monkeypatch.setenv("MEM_LIMIT", "100000000")
    monkeypatch.setattr(memory, "bytes_in_use", lambda: 90_000_000)
    monkeypatch.setattr(memory, "_SMALL", 0)
    with pytest.raises(swm.SWMError, match=f"needs about .* 10 MB of 100 MB is left.*{remedy}"):
        work(series, analysis)


@pytest.mark.parametrize(("hub", "container"), [("1G", "50000000\n"), ("50000000", "max\n")])
def test_the_tightest_limit_counts(monkeypatch, tmp_path, hub, container):
    (tmp_path / "memory.max").write_text(container)
    monkeypatch.setattr(memory, "_CONTAINER_LIMITS", [tmp_path / "none", tmp_path / "memory.max"])
    monkeypatch.setenv("MEM_LIMIT", hub)
    with pytest.raises(swm.SWMError, match=r"Work needs about 60 MB .* of 50 MB"):
        memory.require_memory(60_000_000, "Work")
    assert swm.analyze([3, 1]).coefficients.tolist() == [2, 1]
