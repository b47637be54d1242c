"""What every bar chart has: its bars, its marked places and its logarithmic axis."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import FuncFormatter, Locator, LogLocator, MaxNLocator, NullLocator

from .._common import palette
from .._common.numbers import to_fraction
from .._method.samples import Floats
from .axes import set_title

Marks = float | Iterable[float] | Mapping[Any, str] | None


def read_marks(mark: Marks) -> dict[float, str]:
    """Give each marked place its label, which is its number unless the user has words for it."""
    if mark is None:
        return {}
    if isinstance(mark, Mapping):
        return {_place(place): str(words) for place, words in mark.items()}
    many = isinstance(mark, Iterable) and not isinstance(mark, str)
    places = map(_place, mark if many else [mark])  # type: ignore[arg-type]
    return {place: f"{place:.10g}" if place.is_integer() else f"{place:.4g}" for place in places}


def describe_bars(x: Floats, heights: Floats, marks: dict[float, str]) -> str:
    told = ""
    if len(x):
        longest = np.abs(heights).argmax()
        told += f"\nThe longest bar is {heights[longest]:.4g}, at {x[longest]:.4g}."
    if marks:
        names = (
            f"{place:.4g}" if words in ("", f"{place:.4g}") else f"{words} at {place:.4g}"
            for place, words in marks.items()
        )
        told += f"\nMarked: {', '.join(names)}."
    return told


def draw_bars(ax: Axes, x: Floats, heights: Floats, colours: Sequence[str]) -> None:
    visible = np.count_nonzero(np.abs(heights) > 1e-9 * np.abs(heights).max(initial=0))
    width = 3 if visible <= 16 else 1.8 if visible <= 256 else 0.9
    ax.axhline(0, color=palette.GUIDE, linewidth=0.6)
    ax.vlines(x, 0, heights, colors=colours, linewidth=width)


def draw_marks(ax: Axes, marks: dict[float, str]) -> None:
    """Put a band behind each place and a label above it, higher where neighbours would touch."""
    if not marks:
        return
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
        ax.annotate(
            words,
            (place, 1),
            (0, 3 + 11 * row),
            xycoords=("data", "axes fraction"),
            textcoords="offset points",
            ha="center",
            fontsize=9,
            parse_math=False,
        )
    if ends:
        set_title(ax, ax.get_title("left"), pad=8 + 11 * len(ends))  # Clear of the labels.


def use_log_axis(ax: Axes) -> None:
    ax.set_xscale("log")
    ax.xaxis.set_major_locator(_RoundTicks())
    ax.xaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
    ax.xaxis.set_minor_locator(NullLocator())


class _RoundTicks(Locator):
    """Round numbers on a logarithmic axis, however little of it is in view."""

    def __call__(self) -> Sequence[float]:
        assert self.axis is not None
        low, high = sorted(self.axis.get_view_interval())
        if high < 10 * low:
            return MaxNLocator(6, steps=[1, 2, 5, 10], min_n_ticks=4).tick_values(low, high)
        subs = (1, 2, 5) if high < 1000 * low else (1,)
        return LogLocator(subs=subs, numticks=12).tick_values(low, high)


def _place(place: Any) -> float:
    return float(to_fraction(place, "A place to mark"))
