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
    places: Callable[[Any], Any]  # From bars' indices to their places on the horizontal axis.
    samples: Any  # Their size tells how tall a bar rounding alone could make.
    chart: str  # For the alt text, such as "A bar chart".
    noun: str  # What one bar stands for, such as "sine wave".
    colour: Callable[[float], str]


def bars_within(limits: Any, count: int, frequency: Callable[[Any], Any], noun: str) -> slice:
    """Find which of `count` bars lie between two frequencies, such as (240, 500) or (240, None).

    `frequency` gives a bar's frequency from its index.
    """
    if limits is not None and np.shape(limits) != (2,):
        raise SWMError(f"frequency_range is {quote(limits)}. Give a pair (low, high).")
    start, end = (None, None) if limits is None else limits
    low = _limit(start, -np.inf)
    high = _limit(end, np.inf)
    first = bisect_left(range(count), low * (1 - 1e-12), key=frequency)
    stop = bisect_right(range(count), high * (1 + 1e-12), key=frequency)
    if count and first >= stop:
        raise SWMError(
            f"No {noun} lies from {low:g} to {high:g}. Choose a frequency_range that meets "
            f"{frequency(0):g} to {frequency(count - 1):g}."
        )
    return slice(first, stop)


def draw_bars(ax: Axes | None, bars: Bars, in_view: slice, axis: str, mark: Marks) -> Axes:
    """Draw the bars that are in view. Where they outnumber the pixels, only the extremes."""
    marks = _read_marks(mark)
    heights = bars.heights[in_view]

    def across(indices: Indices) -> Any:
        places = bars.places(in_view.start + indices)
        return np.log(places) if axis == "log" else places

    kept = extremes(across, heights, STRIPS)
    x = bars.places(in_view.start + kept)
    y = heights[kept]
    description = _describe(bars, heights, axis, x, y)
    if marks:
        description += f"\nMarked: {', '.join(_mark_text(*mark) for mark in marks.items())}."
    own_figure = ax is None
    ax = described_axes(ax, description)
    ax.axhline(0, color=palette.GUIDE, linewidth=0.6)
    ax.vlines(x, 0, y, colors=list(map(bars.colour, y)), linewidth=_bar_width(y))
    if axis == "log":
        _use_log_scale(ax)
    if own_figure and _has_room_for_numbers(across(kept)):
        _number_bars(ax, x, y)
    if marks:
        _draw_marks(ax, marks)
    return ax


def _describe(bars: Bars, heights: Floats, axis: str, x: Floats, y: Floats) -> str:
    """Say how many of the `heights` are not zero, and which of the bars (x, y) is the longest."""
    rounding = len(bars.samples) * np.finfo(float).eps * largest_size(bars.samples)
    count = 0
    for block in blocks("Counting", len(heights)):
        count += int(np.sum(np.abs(heights[block]) > rounding))
    text = f"{bars.chart} of {count_text(count, bars.noun)}"
    if count < len(heights):
        text += " other than zero"
    text += f", on a {axis} axis."
    if count:
        longest = np.abs(y).argmax()
        text += f"\nThe longest bar is {y[longest]:.4g}, at {x[longest]:.4g}."
    return text


def _bar_width(heights: Floats) -> float:
    """Give the bars' width in points. The more of them can be seen, the thinner they are."""
    visible = np.count_nonzero(np.abs(heights) > 1e-9 * largest_size(heights))
    if visible <= 16:
        return 3
    return 1.8 if visible <= 256 else 0.9


def _use_log_scale(ax: Axes) -> None:
    ax.set_xscale("log")
    ax.xaxis.set_major_locator(_RoundTicks())
    ax.xaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
    ax.xaxis.set_minor_locator(NullLocator())


def _has_room_for_numbers(places: Floats) -> bool:
    """Tell whether there are 2 to 8 bars, with no two closer than a sixteenth of the chart."""
    if not 2 <= len(places) <= 8:
        return False
    return bool(np.abs(np.diff(places)).min() >= np.ptp(places) / 16)


def _number_bars(ax: Axes, x: Floats, y: Floats) -> None:
    """Write each bar's height at its tip, and its place on the axis under it."""
    for place, height in zip(x, y, strict=True):
        text = f"{height + 0:.4g}".replace("-", "−")  # Adding 0 turns −0 into 0.
        offset = (0, -8 if height < 0 else 7)
        ax.annotate(
            text, (place, height), offset, textcoords="offset points", ha="center", va="center"
        )
    ax.set_xticks(x, [f"{place:.4g}" if place >= 1 else f"{place:.2g}" for place in x])
    ax.margins(y=0.14)


def _limit(end: Any, open_end: float) -> float:
    """Read one end of a range. None gives `open_end`, which is an infinity."""
    if end in (None, open_end):
        return open_end
    return float(to_fraction(end, "An end of frequency_range"))


def _read_marks(mark: Any) -> dict[float, str]:
    """Give the label of each marked place: [2] gives {2.0: "2"}, and a dict keeps its own words."""
    if mark is None:
        return {}
    given = list(mark) if isinstance(mark, Iterable) and not isinstance(mark, str) else [mark]
    places = [float(to_fraction(place, "A place to mark")) for place in given]
    if isinstance(mark, Mapping):
        return dict(zip(places, map(str, mark.values()), strict=True))
    return {place: f"{place:.10g}" if place.is_integer() else f"{place:.4g}" for place in places}


def _mark_text(place: float, words: str) -> str:
    """Describe a mark for the alt text, as "2" or "heart rate at 2"."""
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
        half_width = 2.8 * len(words) + 1
        row = _claim_row(ends, centre - half_width, centre + half_width)
        text = ax.annotate(words, (place, 1), (0, 3 + 11 * row), _TOP_EDGE, "offset points")
        text.set(ha="center", fontsize=9, parse_math=False)
    if ends:
        set_title(ax, ax.get_title("left"), pad=8 + 11 * len(ends))  # Clear of the labels.


def _claim_row(ends: list[float], left: float, right: float) -> int:
    """Find the lowest row that is free from `left` on, or add one, and fill it up to `right`."""
    for row, end in enumerate(ends):
        if end < left:
            ends[row] = right
            return row
    ends.append(right)
    return len(ends) - 1


class _RoundTicks(Locator):
    """Round numbers on a logarithmic axis, however little of it is in view."""

    def __call__(self) -> Sequence[float]:
        assert self.axis is not None
        low, high = sorted(self.axis.get_view_interval())
        if high < 10 * low:
            return MaxNLocator(6, steps=[1, 2, 5, 10], min_n_ticks=4).tick_values(low, high)
        subs = (1, 2, 5) if high < 1000 * low else (1,)
        return LogLocator(subs=subs, numticks=12).tick_values(low, high)
