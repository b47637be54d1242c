"""The data behind each figure."""

import io

import numpy as np
import pytest
import sympy
from matplotlib import pyplot
from matplotlib.colors import to_hex
from matplotlib.figure import Figure

import swm_teach as swm
from swm_teach._common import palette
from swm_teach._plots.axes import panels
from swm_teach._plots.thinning import extremes
from swm_teach._plots.transform_plots import spectrum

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


def test_a_few_bars_with_room_are_numbered():
    ax = PAPER.plot(axis="log")
    heights = ["170.5", "−38.5", "−100.5", "−135.5", "195", "−135.5", "10.5", "118"]
    assert [text.get_text() for text in ax.texts] == heights
    assert [text.xy for text in ax.texts] == list(map(tuple, PAPER.dyads.astype(float)))
    places = ["0.25", "0.29", "0.33", "0.4", "0.5", "0.67", "1", "2"]
    assert [label.get_text() for label in ax.get_xticklabels()] == places
    crowded = PAPER.plot()
    assert len(crowded.texts) == 0
    pyplot.close("all")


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
        (lambda: PAPER.plot(mark=["tall"]), "A place to mark"),
        (lambda: spectrum([1]), "at least two"),
        (lambda: spectrum(range(8), frequency_range=(1, 2)), "0.125 to 0.5"),
        (lambda: swm.plots.reconstruction(PAPER, clean=[1, 2]), "Give it 8"),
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


def colours(collection):
    return [to_hex(colour).upper() for colour in collection.get_colors()]


def test_bars_are_coloured_by_sign_and_stand_on_zero(ax):
    swm.analyze([-1, 3, 1, 5]).plot(ax, axis="log")
    assert bars(ax).tolist() == [[1 / 8, 2], [1 / 6, 0], [1 / 4, -1], [1 / 2, -2]]
    assert colours(ax.collections[0]) == [palette.PLUS, palette.GUIDE, palette.MINUS, palette.MINUS]
    assert {bar[0, 1] for bar in ax.collections[0].get_segments()} == {0}
    assert ax.get_xscale() == "log"


def test_an_approximation_is_drawn_in_order_of_frequency(ax):
    t = np.arange(24)
    fit = swm.approximate(3 * (-1) ** (t // 2) - (-1) ** (t // 4) + 2 * (-1) ** (t // 12), 3)
    fit.plot(ax, frequency_range=(0, 0.2))
    np.testing.assert_allclose(bars(ax), [[1 / 24, 2], [1 / 8, -1]])
    steps = swm.plots.reconstruction(fit, [13, 14], ax=ax).lines[-1]
    np.testing.assert_allclose(steps.get_xydata(), [[0, 2], [12, -2], [24, -2]])
    assert steps.get_label() == "sum of 1 train"


@pytest.mark.parametrize("result", [PAPER, swm.analyze(swm.datasets.paper_example())])
def test_a_full_reconstruction_holds_each_sample_through_its_subinterval(ax, result):
    *_, dots, steps = swm.plots.reconstruction(result, ax=ax).lines
    values = list(map(float, PAPER.values))
    assert dots.get_xydata().T.tolist() == [MIDPOINTS, values]
    assert steps.get_xydata().T.tolist() == [[i / 4 for i in range(9)], [*values, -14]]
    assert (steps.get_drawstyle(), ax.get_xlim()) == ("steps-post", (0, 2))


def test_a_train_is_shaded_by_sign(ax):
    swm.plots.trains(PAPER, 5, ax=ax)
    for shade, colour, corner in zip(
        ax.collections, (palette.PLUS, palette.MINUS), ([0, 195], [2, -195]), strict=True
    ):
        heights = shade.get_paths()[0].vertices[:, 1]
        assert (set(heights), to_hex(shade.get_facecolor()[0]).upper()) == ({0, corner[1]}, colour)
        assert corner in shade.get_paths()[0].vertices.tolist()


def test_a_fast_train_of_a_long_series_keeps_its_levels_and_times(ax):
    n = 100_001
    a = swm.analyze(2 * (-1) ** (np.arange(n) // 3))
    for draw in (swm.plots.trains, swm.plots.reconstruction):
        times, levels = draw(a, n - 2, ax=ax).lines[-1].get_xydata().T
        assert (times[0], times[-1], 3000 < len(times) < 5000) == (0, n, True)
        assert np.array_equal(levels[:-1], a.values[times[:-1].astype(int)])


def test_a_slice_is_drawn_where_it_was(ax):
    nile = swm.datasets.nile()
    whole, part = (swm.plots.series(s, ax=ax).lines[-1].get_xydata() for s in (nile, nile[10::3]))
    assert whole[0].tolist() == [1871.5, 1120]
    np.testing.assert_allclose(part, whole[10::3])
    assert ax.get_xlabel() == "time (year)"


@pytest.mark.parametrize("x", [None, np.arange(1000.0) ** 2, -np.arange(1000.0)])
def test_thinning_keeps_both_extremes_of_every_strip(x):
    y = np.random.default_rng(1).normal(size=1000)
    along = np.arange(1000) / 1000 if x is None else x / x[-1]
    strips = [np.flatnonzero(np.minimum(along * 8 // 1, 7) == strip) for strip in range(8)]
    expected = {0, 999} | {s[pick(y[s])] for s in strips for pick in (np.argmin, np.argmax)}
    assert extremes(x, y, 8).tolist() == sorted(expected)


def test_each_method_keeps_its_line_whatever_the_order(ax):
    methods = ["Walsh", "Square waves"]
    lines = swm.plots.comparison(PAPER.values, 3, methods=methods, ax=ax).lines
    errors = swm.compare(PAPER.values, 3, methods=methods)
    for line, name in zip(lines, methods, strict=True):
        assert line.get_label() == name
        assert line.get_xydata().T.tolist() == [[1, 2, 3], errors[name].tolist()]
    assert lines[1].get_color() == palette.SUM != lines[0].get_color()


def test_an_image_is_white_at_zero_with_row_one_on_top(ax):
    image = swm.plots.image([[1, -4, 0], [4, 0, 0]], ax=ax).images[0]
    assert (image.get_clim(), tuple(image.get_extent())) == ((-4, 4), (0.5, 3.5, 2.5, 0.5))
    assert [to_hex(image.to_rgba(x)).upper() for x in (4, -4)] == [palette.PLUS, palette.MINUS]


@pytest.mark.parametrize(
    ("draw", "words"),
    [
        (
            lambda: PAPER.plot(),
            "8 coefficients, on a frequency axis.\nThe longest bar is 195, at 0.5.",
        ),
        (lambda: swm.plots.series(PAPER), "8 samples against time, with values from -152 to 145."),
        (lambda: swm.plots.trains(PAPER, 6), "S₆ starts at -135.5 and has half-wavelength 3."),
        (lambda: swm.plots.reconstruction(PAPER), "sum of 8 trains.\nThe sum hits them all."),
        (lambda: swm.plots.reconstruction(PAPER, 1), "misses by up to 322."),
    ],
)
def test_text_alternatives_tell_the_data(draw, words):
    figure = draw().figure
    pyplot.close(figure)
    assert figure.description.endswith(words)


@pytest.mark.parametrize("n", [40, 41])
def test_a_spectrum_gives_each_sine_wave_its_amplitude(ax, n):
    turns = 2 * np.pi * np.arange(n) / n
    values = 9 + 3 * np.sin(2 * turns + 1) + 0.5 * np.cos(20 * turns)
    spectrum(swm.Series(values, rate=n / 4, unit="V"), ax=ax)
    frequencies, heights = bars(ax).T
    np.testing.assert_allclose(frequencies, np.arange(1, 21) / 4)
    np.testing.assert_allclose(heights, [0, 3, *[0] * 17, 0.5], atol=1e-12)
    assert (ax.get_xlabel(), ax.get_ylabel()) == ("frequency (Hz)", "amplitude (V)")


def test_a_spectrum_in_a_range(ax):
    spectrum([1, 0, -1, 0] * 2, frequency_range=(0.25, 0.4), ax=ax)
    np.testing.assert_allclose(bars(ax), [[0.25, 1], [0.375, 0]], atol=1e-12)


def test_marks_are_placed_and_their_labels_do_not_touch():
    ax = swm.analyze(range(300)).plot(axis="half-wavelength", mark=[4, 8, 16, 32, 256])
    ax.figure.canvas.draw()
    assert [line.get_xdata()[0] for line in ax.lines[1:]] == [4, 8, 16, 32, 256]
    assert [text.get_text() for text in ax.texts] == ["4", "8", "16", "32", "256"]
    boxes = [text.get_window_extent() for text in ax.texts]
    assert [box.count_overlaps(boxes) for box in boxes] == [1] * 5


@pytest.mark.parametrize("limits", [(1, 1.1), (1, 3), (0.3, 4), (0.1, 60), None])
def test_a_log_axis_has_enough_ticks(ax, limits):
    swm.analyze(swm.datasets.ecg()).plot(ax, axis="log", frequency_range=limits)
    low, high = ax.get_xlim()
    assert 3 <= sum(low <= tick <= high for tick in ax.get_xticks()) <= 10


def test_the_total_lies_below_the_trains_on_their_scale(ax):
    *_, last_train, _, dots, steps = swm.plots.trains(PAPER, [1, 5], total=True, ax=ax).lines
    zero = ax.get_yticks()[-1]
    assert (dots.get_ydata() - zero).tolist() == list(map(float, PAPER.values))
    assert (steps.get_ydata() - zero).tolist() == [365.5, -24.5, -24.5]
    assert steps.get_ydata().max() < last_train.get_ydata().min()


def test_the_clean_signal_is_drawn_first(ax):
    clean = swm.plots.reconstruction(PAPER, clean=[1] * 6 + [2] * 2, ax=ax).lines[0]
    assert clean.get_xydata().tolist() == [[0, 1], [1.5, 2], [2, 2]]


@pytest.mark.parametrize("exact", [False, True])
def test_bars_of_height_zero_are_not_counted(exact):
    t = np.arange(600)
    a = swm.analyze((0.1 * (-1) ** (t // 30) + 0.7 * (-1) ** (t // 24)).round(9), exact=exact)
    assert "of 2 coefficients other than zero" in a.plot().figure.description
    assert "of 1 coefficient other" in a.plot(frequency_range=(0.02, 1)).figure.description
    assert "of 1 sine wave other" in spectrum(np.sin(t * np.pi / 10)).figure.description
    assert "of 3 coefficients, on" in swm.analyze([3, 0, 1]).plot().figure.description
    assert "longest" not in swm.analyze([0, 0]).plot().figure.description


def test_panels_gather_the_descriptions_of_their_plots():
    left, right = panels("Bars", "Sines", share="y")
    PAPER.plot(left, mark={1: "here"})
    spectrum(PAPER.values, ax=right)
    assert "Marked: here at 1.\nSines: A Fourier spectrum of 4" in left.figure.description
    assert left.get_ylim() == right.get_ylim()
