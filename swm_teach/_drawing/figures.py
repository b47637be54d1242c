"""The matplotlib figures behind `swm.plots`."""

from collections.abc import Iterable
from typing import Any, Literal

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullFormatter

from .._method.analysis import Analysis
from .._method.comparison import compare
from .._method.errors import SWMError, one_of, quote, whole_number
from .._method.numbers import counted, named, to_fraction, written
from .._method.result import Result
from .._method.samples import Floats, frozen_floats
from .._method.series import Clock, Series, unit_of
from .._method.signs import sign_matrix
from .._method.transform import inverse_transform
from . import palette
from .axes import label, prepared
from .thinning import extremes

_STRIPS = 2_000  # More than the pixels across a figure.
_FEW = 64  # Up to here, every sample gets its own dot.
MAX_TRAINS = 32
MAX_TABLE = 1_024


def series(values: Any, *, ax: Axes | None = None) -> Axes:
    """Draw the samples against time, as in the paper's figures 1 and 5.

    `values` may be numbers, a Series or an analysis.

    Examples
    --------
    >>> import swm_teach as swm
    >>> swm.plots.series(swm.datasets.paper_example()).get_xlabel()
    'time (s)'
    """
    if isinstance(values, Result):
        samples, clock, unit = frozen_floats(values.values), values._clock, values.unit
    else:
        samples, unit = frozen_floats(values), unit_of(values, None)
        clock = Clock.of(values if isinstance(values, Series) else samples)
    ax = prepared(ax, f"{len(samples):,} samples against time.")
    _draw_samples(ax, samples, clock)
    _label_time(ax, clock, getattr(values, "name", None) or "value", unit)
    return ax


def sign_table(
    n: int, *, rows: Literal["trains", "equations"] = "trains", ax: Axes | None = None
) -> Axes:
    """Draw the signs: with trains as rows it is the paper's figure 2, otherwise the matrix.

    Examples
    --------
    >>> import swm_teach as swm
    >>> swm.plots.sign_table(8, rows="equations").get_ylabel()
    'equation i'
    """
    one_of(rows, "rows", "trains", "equations")
    n = whole_number(n, "n", 1, MAX_TABLE, "A larger table has more cells than pixels.")
    by_train = rows == "trains"
    signs = sign_matrix(n).T if by_train else sign_matrix(n)
    side = min(6.0, 1.2 + 0.45 * n)
    ax = prepared(ax, f"The {n} by {n} table of signs, with {rows} as rows.", (side, side))
    # Light against dark, so that a table too large for labels still reads without colour.
    colours = ListedColormap([palette.MINUS + ("40" if n <= 16 else "FF"), palette.PLUS + "40"])
    ax.imshow(signs, cmap=colours, vmin=-1, vmax=1, extent=(0.5, n + 0.5, n + 0.5, 0.5))
    if n <= 16:
        for (row, column), value in np.ndenumerate(signs):
            name = named("C", (row if by_train else column) + 1) if n <= 12 else ""
            text = ("+" if value > 0 else "−") + name
            ax.text(column + 1, row + 1, text, ha="center", va="center", color=palette.SAMPLE)
    else:
        ax.set_title("light is +, dark is −", fontsize="medium")
    for axis in (ax.xaxis, ax.yaxis):
        axis.set_major_locator(MaxNLocator(17 if n <= 16 else 8, integer=True, min_n_ticks=1))
    ax.set_xlabel("subinterval i" if by_train else "train j")
    ax.set_ylabel("train j" if by_train else "equation i")
    return ax


def trains(
    analysis: Analysis, which: int | Iterable[int] | None = None, *, ax: Axes | None = None
) -> Axes:
    """Draw trains with a dot at each midpoint, as in the paper's figure 3.

    `which` is one train's number, or up to 32 of them. Several are stacked to one scale.

    Examples
    --------
    >>> import swm_teach as swm
    >>> swm.plots.trains(swm.analyze(swm.datasets.paper_example()), 2).get_ylabel()
    'S₂ (mV)'
    """
    if not isinstance(analysis, Analysis):
        raise SWMError(f"trains got {quote(analysis)}. Give it the result of analyze.")
    if which is None:
        which = range(1, analysis.n + 1)
    chosen = list(which) if isinstance(which, Iterable) else [which]
    if not 1 <= len(chosen) <= MAX_TRAINS:
        raise SWMError(
            f"One picture holds 1 to {MAX_TRAINS} trains, not {len(chosen):,}. "
            "Choose some, as in trains(analysis, [1, 2, 3])."
        )
    clock = analysis._clock
    waves = [frozen_floats(analysis.train(j)) for j in chosen]
    spacing = 2.5 * (max(abs(wave[0]) for wave in waves) or 1)
    height = max(2.6, 0.8 + 0.55 * len(chosen))
    ax = prepared(ax, f"Square-wave trains {', '.join(map(str, chosen))}.", (7, height))
    for row, wave in enumerate(waves):
        base = -row * spacing
        ax.axhline(base, color=palette.GUIDE, linewidth=0.6)
        times, levels = _draw_steps(ax, wave + base, clock, color=palette.GUIDE, linewidth=1)
        for colour, side in ((palette.PLUS, np.maximum), (palette.MINUS, np.minimum)):
            shaded = side(levels, base)
            ax.fill_between(times, base, shaded, step="post", color=colour, alpha=0.35, lw=0)
        if analysis.n <= _FEW:
            ax.plot(_midpoints(clock), wave + base, "o", color=palette.SAMPLE, markersize=3)
    if len(chosen) == 1:
        _label_time(ax, clock, named("S", chosen[0]), analysis.unit)
    else:
        names = [f"{named('C', j)} = {written(w[0])}" for j, w in zip(chosen, waves, strict=True)]
        ax.set_yticks(-spacing * np.arange(len(chosen)), names)
        _label_time(ax, clock, "train, by its coefficient", analysis.unit)
    return ax


def reconstruction(
    result: Result, which: Iterable[int] | None = None, *, ax: Axes | None = None
) -> Axes:
    """Draw the samples and the sum of the trains: all of them, or those numbered in `which`.

    Examples
    --------
    >>> import swm_teach as swm
    >>> ax = swm.plots.reconstruction(swm.analyze([5, 1, 3, -1]), [1, 4])
    >>> ax.get_legend_handles_labels()[1]
    ['samples', 'sum of 2 trains']
    """
    _require_result(result)
    numbers = result.n + 1 - result.half_wavelengths
    coefficients = np.zeros(result.n)
    if len(numbers):
        coefficients[numbers - 1] = frozen_floats(result.coefficients)
    if which is not None:
        chosen = which if isinstance(which, Iterable) else [which]
        numbers = np.unique([whole_number(j, "j", 1, result.n) for j in chosen])
        coefficients[~np.isin(np.arange(1, result.n + 1), numbers)] = 0
    name = f"sum of {counted(len(numbers), 'train')}"
    ax = prepared(ax, f"The samples against time, and the {name}.")
    _draw_samples(ax, frozen_floats(result.values), result._clock, faint=True)
    total = inverse_transform(coefficients)
    _draw_steps(ax, total, result._clock, color=palette.SUM, linewidth=1.8, label=name)
    _label_time(ax, result._clock, "value", result.unit)
    ax.legend(loc="lower right", bbox_to_anchor=(1, 1), ncols=2, frameon=False, borderpad=0)
    return ax


def swt_bars(
    result: Result,
    *,
    frequency_range: tuple[float, float] | None = None,
    axis: Literal["frequency", "log", "half-wavelength"] = "frequency",
    ax: Axes | None = None,
) -> Axes:
    """Draw the Square Wave Transform, a bar for each dyad, as in figures 4 and 6.

    Parameters
    ----------
    result : Analysis or Approximation
    frequency_range : (low, high), optional
        Show only the dyads between these frequencies.
    axis : {"frequency", "log", "half-wavelength"}
        Frequencies crowd at the low end. The other two axes spread them out.

    Examples
    --------
    >>> import swm_teach as swm
    >>> swm.plots.swt_bars(swm.analyze([5, 1, 3, -1]), axis="log").get_xlabel()
    'frequency (cycles per sample)'
    """
    _require_result(result)
    one_of(axis, "axis", "frequency", "log", "half-wavelength")
    order = np.argsort(-result.half_wavelengths, kind="stable")
    lengths = result.half_wavelengths[order]
    heights = frozen_floats(result.coefficients)[order] if len(order) else np.zeros(0)
    x = result._clock.frequencies(lengths)
    if frequency_range is not None:
        inside = _within(x, frequency_range)
        x, lengths, heights = x[inside], lengths[inside], heights[inside]
    if axis == "half-wavelength":
        x = lengths.astype(np.float64)
    ax = prepared(ax, f"A bar chart of {counted(len(x), 'coefficient')}, on a {axis} axis.")
    kept = extremes(np.log(x) if axis == "log" else x, heights, _STRIPS)
    colours = [palette.of_sign(height) for height in heights[kept]]
    width = 4 if len(x) <= 16 else 1.8 if len(x) <= 128 else 0.9
    ax.axhline(0, color=palette.GUIDE, linewidth=0.6)
    ax.vlines(x[kept], 0, heights[kept], colors=colours, linewidth=width)
    if axis == "log":
        ax.set_xscale("log")
        narrow = len(x) == 0 or x[-1] < 200 * x[0]
        ax.xaxis.set_major_locator(LogLocator(subs=(1, 2, 5) if narrow else (1,)))
        ax.xaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
        ax.xaxis.set_minor_formatter(NullFormatter())
    if axis == "half-wavelength":
        ax.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
        label(ax.xaxis, "half-wavelength", "samples")
    else:
        label(ax.xaxis, "frequency", result.frequency_unit)
    label(ax.yaxis, "coefficient", result.unit)
    return ax


def comparison(values: Any, k: int, *, ax: Axes | None = None) -> Axes:
    """Draw the errors of `swm.compare`: square waves, Fourier and Haar, with 1 to k terms.

    Examples
    --------
    >>> import swm_teach as swm
    >>> swm.plots.comparison(swm.datasets.nile(), 10).get_legend_handles_labels()[1]
    ['Square waves', 'Fourier', 'Haar']
    """
    errors = compare(values, k)
    ends = ", ".join(f"{name} {error[-1]:.2f}" for name, error in errors.items())
    ax = prepared(ax, f"Relative error against the number of terms. With {k} terms: {ends}.")
    styles = [(palette.SUM, "s-"), (palette.OTHER, "o--"), (palette.GUIDE, "^:")]
    for (name, error), (colour, style) in zip(errors.items(), styles, strict=True):
        terms = np.arange(1, k + 1)
        ax.plot(terms, error, style, color=colour, label=name, ms=4, markevery=1 + k // 40)
    ax.set_ylim(bottom=-0.03 * ax.get_ylim()[1])
    ax.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    ax.set_xlabel("terms kept (one coefficient and its position each)")
    ax.set_ylabel("relative error")
    ax.legend(loc="lower right", bbox_to_anchor=(1, 1), ncols=3, frameon=False, borderpad=0)
    return ax


def _require_result(result: object) -> None:
    if not isinstance(result, Result):
        raise SWMError(f"Cannot draw {quote(result)}. Give the result of analyze or approximate.")


def _within(frequencies: Floats, limits: Any) -> Any:
    if np.shape(limits) != (2,):
        raise SWMError(f"frequency_range is {quote(limits)}. Give a pair (low, high).")
    low, high = (
        end if end == np.inf else float(to_fraction(end, "An end of frequency_range"))
        for end in limits
    )
    inside = (frequencies >= low * (1 - 1e-12)) & (frequencies <= high * (1 + 1e-12))
    if len(frequencies) and not inside.any():
        raise SWMError(
            f"No dyad lies from {low:g} to {high:g}. Choose a frequency_range that meets "
            f"{frequencies[0]:g} to {frequencies[-1]:g}."
        )
    return inside


def _midpoints(clock: Clock) -> Floats:
    return np.asarray(clock.time(np.arange(clock.n) + 0.5))


def _draw_samples(ax: Axes, samples: Floats, clock: Clock, faint: bool = False) -> None:
    times = _midpoints(clock)
    if len(samples) <= _FEW:
        ax.axhline(0, color=palette.GUIDE, linewidth=0.6)
        if not faint:
            ax.vlines(times, 0, samples, color=palette.GUIDE, linewidth=1)
        ax.plot(times, samples, "o", color=palette.SAMPLE, label="samples", ms=5, zorder=3)
    else:
        kept = extremes(times, samples, _STRIPS)
        style: dict[str, Any] = {"linewidth": 0.8, "alpha": 0.5 if faint else 0.8}
        ax.plot(times[kept], samples[kept], color=palette.SAMPLE, label="samples", **style)


def _draw_steps(ax: Axes, levels: Floats, clock: Clock, **style: Any) -> tuple[Floats, Floats]:
    """Hold each level through its subinterval, and return the corners that were drawn."""
    corners = np.flatnonzero(np.diff(levels, prepend=np.nan))
    corners = corners[extremes(corners.astype(np.float64), levels[corners], _STRIPS)]
    times, held = clock.time(np.append(corners, clock.n)), np.append(levels[corners], levels[-1])
    ax.plot(times, held, drawstyle="steps-post", **style)
    return times, held


def _label_time(ax: Axes, clock: Clock, name: object, unit: str | None) -> None:
    ax.set_xlim(clock.time(0), clock.time(clock.n))
    label(ax.xaxis, "time", "samples" if clock.unit == "sample" else clock.unit)
    label(ax.yaxis, str(name), unit)
