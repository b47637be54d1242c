"""Figures of coefficients: the bar chart, the Fourier spectrum, and how well a few of them do."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable
from typing import Any, Literal

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from .._common import palette
from .._common.errors import SWMError, one_of, quote
from .._common.memory import require_memory
from .._common.numbers import count_text, to_fraction
from .._method.analysis import Analysis
from .._method.clock import Clock
from .._method.comparison import USUAL, compare
from .._method.result import Result
from .._method.samples import Floats, frozen_floats
from .._method.series import unit_of
from .axes import label, prepared, require_result
from .bars import Marks, describe_bars, draw_bars, draw_marks, read_marks, use_log_axis
from .thinning import STRIPS, Indices, extremes

_LINES = {
    "Square waves": (palette.SUM, "s-"),
    "Fourier": (palette.OTHER, "o--"),
    "Haar": (palette.GUIDE, "^:"),
    "Walsh": (palette.FOCUS, "D-."),
}


def swt_bars(
    result: Result,
    *,
    frequency_range: tuple[float | None, float | None] | None = None,
    axis: Literal["frequency", "log", "half-wavelength"] = "frequency",
    mark: Marks = None,
    ax: Axes | None = None,
) -> Axes:
    """Draw the Square Wave Transform, a bar for each dyad, as in figures 4 and 6.

    Parameters
    ----------
    result : Analysis or Approximation
    frequency_range : (low, high), optional
        Show only the dyads between these frequencies. None leaves an end open.
    axis : {"frequency", "log", "half-wavelength"}
        Frequencies crowd at the low end. The other two axes spread them out.
    mark : list or dict, optional
        Places on the horizontal axis to highlight, or a dict of places and their labels.

    Examples
    --------
    >>> import swm_teach as swm
    >>> swm.plots.swt_bars(swm.analyze([5, 1, 3, -1]), axis="log").get_xlabel()
    'frequency (cycles per sample)'
    """
    require_result(result)
    one_of(axis, "axis", "frequency", "log", "half-wavelength")
    marks = read_marks(mark)
    heights, lengths_at = _bars(result, frequency_range)

    def x_at(bars: Indices) -> Floats:
        lengths = lengths_at(bars)
        by_length = axis == "half-wavelength"
        return lengths.astype(np.float64) if by_length else result._clock.frequencies(lengths)

    kept = extremes((lambda bars: np.log(x_at(bars))) if axis == "log" else x_at, heights, STRIPS)
    description = f"A bar chart of {count_text(len(heights), 'coefficient')}, on a {axis} axis."
    x, heights = x_at(kept), heights[kept]
    ax = prepared(ax, description + describe_bars(x, heights, marks))
    draw_bars(ax, x, heights, [palette.of_sign(height) for height in heights])
    if axis == "log":
        use_log_axis(ax)
    if axis == "half-wavelength":
        ax.xaxis.set_major_locator(MaxNLocator(integer=True, steps=[1, 2, 5, 10], min_n_ticks=1))
        label(ax.xaxis, "half-wavelength", "samples")
    else:
        label(ax.xaxis, "frequency", result.frequency_unit)
    label(ax.yaxis, "coefficient", result.unit)
    draw_marks(ax, marks)
    return ax


def spectrum(
    values: Any,
    *,
    frequency_range: tuple[float | None, float | None] | None = None,
    axis: Literal["frequency", "log"] = "frequency",
    mark: Marks = None,
    ax: Axes | None = None,
) -> Axes:
    """Draw the Fourier spectrum: the amplitude of each sine wave in the samples, less their mean.

    A Series brings its rate and units. The options are those of `swt_bars`.

    Examples
    --------
    >>> import swm_teach as swm
    >>> swm.plots.spectrum(swm.datasets.ecg(), mark={2: "heart rate"}).get_ylabel()
    'amplitude (mV)'
    """
    one_of(axis, "axis", "frequency", "log")
    marks, samples = read_marks(mark), frozen_floats(values)
    n = len(samples)
    if n < 2:
        raise SWMError("One sample has no spectrum. Give at least two.")
    clock = Clock.of(n, source=values)
    require_memory(40 * n, f"The spectrum of {n:,} samples", "Take a slice of the series.")
    heights = np.abs(np.fft.rfft(samples)[1:]) * (2 / n)
    if n % 2 == 0:
        heights[-1] /= 2  # The fastest wave has no twin at the negative frequency.
    step = float(1 / clock.duration)
    shown = _within(frequency_range, len(heights), lambda bar: (bar + 1) * step, "sine wave")
    heights = heights[shown]

    def x_at(bars: Indices) -> Floats:
        return np.asarray((bars + shown.start + 1) * step)

    description = (
        f"A Fourier spectrum of {count_text(len(heights), 'sine wave')}, on a {axis} axis."
    )
    kept = extremes((lambda bars: np.log(x_at(bars))) if axis == "log" else x_at, heights, STRIPS)
    x, heights = x_at(kept), heights[kept]
    ax = prepared(ax, description + describe_bars(x, heights, marks))
    draw_bars(ax, x, heights, [palette.OTHER])
    if axis == "log":
        use_log_axis(ax)
    label(ax.xaxis, "frequency", clock.frequency_unit)
    label(ax.yaxis, "amplitude", unit_of(values, None))
    draw_marks(ax, marks)
    return ax


def comparison(
    values: Any, k: int, *, methods: Iterable[str] = USUAL, ax: Axes | None = None
) -> Axes:
    """Draw the errors of `swm.compare`: each of the `methods` with 1 to k terms.

    Examples
    --------
    >>> import swm_teach as swm
    >>> swm.plots.comparison(swm.datasets.nile(), 10).get_legend_handles_labels()[1]
    ['Square waves', 'Fourier', 'Haar']
    """
    errors = compare(values, k, methods=methods)
    ends = ", ".join(f"{name} {error[-1]:.2f}" for name, error in errors.items())
    ax = prepared(ax, f"Relative error against the number of terms.\nWith {k} terms: {ends}.")
    terms = np.arange(1, k + 1)
    for name, error in errors.items():
        colour, style = _LINES[name]
        ax.plot(terms, error, style, color=colour, label=name, ms=4, markevery=1 + k // 40)
    ax.set_ylim(bottom=-0.03 * ax.get_ylim()[1])
    ax.xaxis.set_major_locator(MaxNLocator(integer=True, steps=[1, 2, 5, 10], min_n_ticks=1))
    ax.set_xlabel("terms kept (one coefficient and its position each)")
    ax.set_ylabel("relative error")
    ax.legend(loc="lower right", bbox_to_anchor=(1, 1), ncols=4, frameon=False, borderpad=0)
    return ax


def _bars(result: Result, limits: Any) -> tuple[Floats, Callable[[Indices], Indices]]:
    """Give the heights within the limits, slowest first, and a way to their half-wavelengths."""
    heights = frozen_floats(result.coefficients) if len(result.coefficients) else np.zeros(0)
    lengths_at: Callable[[Indices], Indices] = result._lengths
    if not isinstance(result, Analysis):  # An analysis is in order, and may be too long to sort.
        order = np.argsort(-result.half_wavelengths)
        heights, lengths_at = heights[order], result.half_wavelengths[order].__getitem__

    def frequency(bar: int) -> float:
        return float(result._clock.frequencies(lengths_at(np.array([bar])))[0])

    shown = _within(limits, len(heights), frequency, "dyad")
    return heights[shown], lambda bars: lengths_at(shown.start + bars)


def _within(limits: Any, count: int, frequency: Callable[[int], float], name: str) -> slice:
    """Find the bars between the limits, given that their frequencies rise."""
    low, high = (-np.inf, np.inf) if limits is None else _limits(limits)
    bars = range(count)
    first = bisect_left(bars, low * (1 - 1e-12), key=frequency)
    stop = bisect_right(bars, high * (1 + 1e-12), key=frequency)
    if bars and first >= stop:
        raise SWMError(
            f"No {name} lies from {low:g} to {high:g}. Choose a frequency_range that meets "
            f"{frequency(0):g} to {frequency(bars[-1]):g}."
        )
    return slice(first, stop)


def _limits(limits: Any) -> tuple[float, float]:
    if np.shape(limits) != (2,):
        raise SWMError(f"frequency_range is {quote(limits)}. Give a pair (low, high).")
    low, high = (
        open_end
        if end in (None, open_end)
        else float(to_fraction(end, "An end of frequency_range"))
        for end, open_end in zip(limits, (-np.inf, np.inf), strict=True)
    )
    return low, high
