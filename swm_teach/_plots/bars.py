"""The bar chart that the Square Wave Transform and the Fourier spectrum share."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import FuncFormatter, Locator, LogLocator, MaxNLocator, NullLocator

from .._common import palette
from .._common.errors import SWMError, quote
from .._common.numbers import count_text, to_fraction
from .._common.progress import blocks
from .._method.samples import Floats, largest_size
from .axes import described_axes, set_title
from .thinning import STRIPS, Indices, extremes

Marks = float | Iterable[float] | Mapping[Any, str] | None

_TOP_EDGE = ("data", "axes fraction")


class Bars(NamedTuple):
    """Bars in order of rising frequency. There may be millions, so places are made on demand."""

    heights: Floats
    places: Callable[[Any], Any]
    samples: Any  # Their size tells how tall a bar rounding alone could make.
    chart: str
    noun: str
    colour: Callable[[float], str]


def bars_within(limits: Any, count: int, frequency: Callable[[Any], Any], noun: str) -> slice:
    """Find the bars whose frequencies lie between the limits."""
    if limits is not None and np.shape(limits) != (2,):
        raise SWMError(f"frequency_range is {quote(limits)}. Give a pair (low, high).")
    start, end = (None, None) if limits is None else limits
    low, high = _limit(start, -np.inf), _limit(end, np.inf)
    first = bisect_left(range(count), low * (1 - 1e-12), key=frequency)
    stop = bisect_right(range(count), high * (1 + 1e-12), key=frequency)
    if count and first >= stop:
        raise SWMError(
            f"No {noun} lies from {low:g} to {high:g}. Choose a frequency_range that meets "
            f"{frequency(0):g} to {frequency(count - 1):g}."
        )
    return slice(first, stop)


def draw_bars(ax: Axes | None, bars: Bars, in_view: slice, axis: str, mark: Marks) -> Axes:
    marks, heights = _read_marks(mark), bars.heights[in_view]

    def across(indices: Indices) -> Any:
        places = bars.places(in_view.start + indices)
        return np.log(places) if axis == "log" else places

    noise = len(bars.samples) * np.finfo(float).eps * largest_size(bars.samples)
    count = sum(int(np.sum(np.abs(heights[b]) > noise)) for b in blocks("Counting", len(heights)))
    told = f"{bars.chart} of {count_text(count, bars.noun)}"
    if count < len(heights):
        told += " other than zero"
    told += f", on a {axis} axis."
    kept = extremes(across, heights, STRIPS)
    x, heights = bars.places(in_view.start + kept), heights[kept]
    if count:
        longest = np.abs(heights).argmax()
        told += f"\nThe longest bar is {heights[longest]:.4g}, at {x[longest]:.4g}."
    if marks:
        told += f"\nMarked: {', '.join(_mark_text(*mark) for mark in marks.items())}."
    ax = described_axes(ax, told)
    visible = np.count_nonzero(np.abs(heights) > 1e-9 * largest_size(heights))
    width = 3 if visible <= 16 else 1.8 if visible <= 256 else 0.9
    ax.axhline(0, color=palette.GUIDE, linewidth=0.6)
    ax.vlines(x, 0, heights, colors=list(map(bars.colour, heights)), linewidth=width)
    if axis == "log":
        ax.set_xscale("log")
        ax.xaxis.set_major_locator(_RoundTicks())
        ax.xaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
        ax.xaxis.set_minor_locator(NullLocator())
    if marks:
        _draw_marks(ax, marks)
    return ax


def _limit(end: Any, open_end: float) -> float:
    if end in (None, open_end):
        return open_end
    return float(to_fraction(end, "An end of frequency_range"))


def _read_marks(mark: Any) -> dict[float, str]:
    """Give each marked place its label, which is its number unless the user has words for it."""
    if mark is None:
        return {}
    given = list(mark) if isinstance(mark, Iterable) and not isinstance(mark, str) else [mark]
    places = [float(to_fraction(place, "A place to mark")) for place in given]
    if isinstance(mark, Mapping):
        return dict(zip(places, map(str, mark.values()), strict=True))
    return {place: f"{place:.10g}" if place.is_integer() else f"{place:.4g}" for place in places}


def _mark_text(place: float, words: str) -> str:
    return f"{place:.4g}" if words in ("", f"{place:.4g}") else f"{words} at {place:.4g}"


def _draw_marks(ax: Axes, marks: dict[float, str]) -> None:
    """Put a band behind each place and a label above it, higher where neighbours would touch."""
    for place in marks:
        ax.axvline(place, color=palette.FOCUS, alpha=0.3, linewidth=7, zorder=0)
    ax.autoscale_view()
    ends: list[float] = []  # How far each row of labels reaches so far, in points.
    for place, words in sorted(marks.items()):
        if not words:
            continue
        centre = ax.transData.transform((place, 0))[0] * 72 / ax.figure.dpi
        half = 2.8 * len(words) + 1
        row = next((k for k, end in enumerate(ends) if end < centre - half), len(ends))
        ends[row : row + 1] = [centre + half]
        text = ax.annotate(words, (place, 1), (0, 3 + 11 * row), _TOP_EDGE, "offset points")
        text.set(ha="center", fontsize=9, parse_math=False)
    if ends:
        set_title(ax, ax.get_title("left"), pad=8 + 11 * len(ends))  # Clear of the labels.


class _RoundTicks(Locator):
    """Round numbers on a logarithmic axis, however little of it is in view."""

    def __call__(self) -> Sequence[float]:
        assert self.axis is not None
        low, high = sorted(self.axis.get_view_interval())
        if high < 10 * low:
            return MaxNLocator(6, steps=[1, 2, 5, 10], min_n_ticks=4).tick_values(low, high)
        subs = (1, 2, 5) if high < 1000 * low else (1,)
        return LogLocator(subs=subs, numticks=12).tick_values(low, high)
