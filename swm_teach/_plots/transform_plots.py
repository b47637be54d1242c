"""Figures of coefficients: the bar chart, the Fourier spectrum, and how well a few of them do."""

from collections.abc import Iterable
from typing import Any, Literal

import numpy as np
from matplotlib.axes import Axes

from .._common import palette
from .._common.errors import SWMError, one_of
from .._common.memory import require_memory
from .._method.analysis import Analysis
from .._method.clock import Clock
from .._method.comparison import USUAL, compare
from .._method.result import Result
from .._method.samples import read_only_floats
from .._method.series import unit_of
from .axes import described_axes, label, legend_above, require_result, whole_ticks
from .bars import Bars, Marks, bars_within, draw_bars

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

    In a figure of its own, up to 8 bars are labelled with their numbers, if there is room.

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
    heights = read_only_floats(result.coefficients) if len(result.coefficients) else np.zeros(0)
    # An analysis is in order already, and may be too long to sort.
    order = None if isinstance(result, Analysis) else np.argsort(-result.half_wavelengths)

    def lengths(bars: Any) -> Any:
        return result._lengths(bars if order is None else order[bars])

    def frequencies(bars: Any) -> Any:
        return result._clock.frequencies(lengths(bars))

    bars = Bars(
        heights if order is None else heights[order],
        lengths if axis == "half-wavelength" else frequencies,
        np.zeros(0) if result.exact else result.values,
        "A bar chart",
        "coefficient",
        palette.of_sign,
    )
    in_view = bars_within(frequency_range, len(heights), frequencies, "dyad")
    ax = draw_bars(ax, bars, in_view, axis, mark)
    if axis == "half-wavelength":
        whole_ticks(ax.xaxis)
        label(ax.xaxis, "half-wavelength", "samples")
    else:
        label(ax.xaxis, "frequency", result.frequency_unit)
    label(ax.yaxis, "coefficient", result.unit)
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
    samples = read_only_floats(values)
    n = len(samples)
    if n < 2:
        raise SWMError("One sample has no spectrum. Give at least two.")
    clock = Clock.of(n, source=values)
    require_memory(40 * n, f"The spectrum of {n:,} samples", "Take a slice of the series.")
    heights = np.abs(np.fft.rfft(samples)[1:]) * (2 / n)
    if n % 2 == 0:
        heights[-1] /= 2  # The fastest wave has no twin at the negative frequency.
    step = float(1 / clock.duration)
    bars = Bars(
        heights,
        lambda indices: (indices + 1) * step,
        samples,
        "A Fourier spectrum",
        "sine wave",
        lambda _: palette.OTHER,
    )
    in_view = bars_within(frequency_range, len(heights), bars.places, bars.noun)
    ax = draw_bars(ax, bars, in_view, axis, mark)
    label(ax.xaxis, "frequency", clock.frequency_unit)
    label(ax.yaxis, "amplitude", unit_of(values, None))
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
    ax = described_axes(ax, f"Relative error against the number of terms.\nWith {k} terms: {ends}.")
    terms = np.arange(1, k + 1)
    for name, error in errors.items():
        colour, style = _LINES[name]
        ax.plot(terms, error, style, color=colour, label=name, ms=4, markevery=1 + k // 40)
    ax.set_ylim(bottom=-0.03 * ax.get_ylim()[1])
    whole_ticks(ax.xaxis)
    ax.set(xlabel="terms kept (one coefficient and its position each)", ylabel="relative error")
    legend_above(ax)
    return ax
