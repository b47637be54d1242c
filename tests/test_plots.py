"""The data behind each figure."""

import io

import numpy as np
import pytest
import sympy
from matplotlib import pyplot
from matplotlib.figure import Figure

import swm_teach as swm

PAPER = swm.analyze(swm.datasets.paper_example(), exact=True)
MIDPOINTS = np.arange(0.125, 2, 0.25).tolist()


@pytest.fixture
def ax():
    figures = pyplot.get_fignums()
    yield Figure().add_subplot()
    assert pyplot.get_fignums() == figures


def bars(ax):
    return np.array([segment[1] for segment in ax.collections[0].get_segments()])


def test_series(ax):
    assert swm.plots.series(swm.datasets.paper_example(), ax=ax) is ax
    assert ax.lines[-1].get_xydata().T.tolist() == [MIDPOINTS, list(map(float, PAPER.values))]
    assert (ax.get_xlabel(), ax.get_ylabel()) == ("time (s)", "voltage (mV)")


@pytest.mark.parametrize(("rows", "last"), [("trains", "+-+-+-+-"), ("equations", "+----+--")])
def test_sign_table(ax, rows, last):
    swm.plots.sign_table(8, rows=rows, ax=ax)
    assert "".join("+" if s > 0 else "-" for s in ax.images[0].get_array()[-1]) == last
    assert "".join(text.get_text()[0] for text in ax.texts[-8:]) == last.replace("-", "−")


def test_one_train(ax):
    *_, steps, dots = swm.plots.trains(PAPER, 6, ax=ax).lines
    assert steps.get_xydata().tolist() == [[0, -135.5], [0.75, 135.5], [1.5, -135.5], [2, -135.5]]
    assert dots.get_xydata().T.tolist() == [MIDPOINTS, list(map(float, PAPER.train(6)))]


def test_stacked_trains_share_a_scale(ax):
    swm.plots.trains(PAPER, ax=ax)
    starts = [dots.get_ydata()[0] for dots in ax.lines[2::3]] - ax.get_yticks()
    assert starts.tolist() == list(map(float, PAPER.coefficients))


def test_partial_reconstruction(ax):
    steps = swm.plots.reconstruction(PAPER, [1, 5], ax=ax).lines[-1]
    assert steps.get_xydata().tolist() == [[0, 365.5], [1, -24.5], [2, -24.5]]


def test_bars(ax):
    assert np.array_equal(bars(PAPER.plot(ax)), PAPER.dyads.astype(float))
    assert (ax.get_xlabel(), ax.get_ylabel()) == ("frequency (Hz)", "coefficient (mV)")


def test_bars_in_a_range_by_half_wavelength(ax):
    PAPER.plot(ax, frequency_range=(0.5, 1), axis="half-wavelength")
    assert bars(ax).tolist() == [[4, 195], [3, -135.5], [2, 10.5]]


@pytest.mark.parametrize("axis", ["frequency", "log", "half-wavelength"])
def test_thinning_keeps_lone_bars(ax, axis):
    coefficients = np.zeros(300_000)
    coefficients[[17, 200_003, 299_000]] = [5, -3, 2]
    heights = bars(swm.analyze(swm.inverse_transform(coefficients)).plot(ax, axis=axis))[:, 1]
    assert len(heights) < 5000
    assert heights[heights != 0].tolist() == [5, -3, 2]


def test_thinning_keeps_lone_samples(ax):
    values = np.random.default_rng(0).uniform(-1, 1, 300_000)
    values[[1, 123_457, 299_998]] = [4, -5, 6]
    drawn = swm.plots.series(values, ax=ax).lines[-1].get_ydata()
    assert len(drawn) < 5000
    assert drawn[np.abs(drawn) > 1].tolist() == [4, -5, 6]


def test_comparison_and_image(ax):
    lines = swm.plots.comparison(PAPER.values, 4, ax=ax).lines
    assert np.array_equal(
        [x.get_ydata() for x in lines], list(swm.compare(PAPER.values, 4).values())
    )
    assert swm.plots.image([[1, -2]], ax=ax).images[0].get_array().tolist() == [[1, -2]]


def test_units_are_not_read_as_formulas(ax):
    swm.analyze([1, 2], unit=r"$\nonsense{$").plot(ax).figure.savefig(io.BytesIO())
    assert ax.get_ylabel() == r"coefficient ($\nonsense{$)"


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: PAPER.plot(frequency_range=(5, 6)), "0.25 to 2"),
        (lambda: PAPER.plot(frequency_range=5), "pair"),
        (lambda: PAPER.plot(axis="period"), "'log'"),
        (lambda: swm.plots.swt_bars([1, 2]), "result of analyze"),
        (lambda: swm.plots.trains(swm.analyze(range(99))), "Choose some"),
        (lambda: swm.plots.reconstruction(PAPER, [9]), "from 1 to 8"),
        (lambda: swm.plots.image([1, 2]), "2-D"),
    ],
)
def test_bad_calls(call, words):
    with pytest.raises(swm.SWMError, match=words):
        call()


def test_what_cannot_be_drawn():
    with pytest.raises(swm.SWMError, match="ax is 'log'"):
        swm.analyze([1, 2]).plot("log")
    symbolic = swm.analyze(sympy.symbols("x y"), exact=True)
    for draw in (swm.plots.series, swm.plots.trains, swm.plots.reconstruction, swm.plots.swt_bars):
        with pytest.raises(swm.SWMError, match="Put numbers in their place"):
            draw(symbolic)


def test_a_frequency_range_may_be_open(ax):
    swm.analyze([5, 1, 3, -1]).plot(ax, frequency_range=(None, 0.2))
    assert [bar[0, 0] for bar in ax.collections[0].get_segments()] == pytest.approx([1 / 8, 1 / 6])
