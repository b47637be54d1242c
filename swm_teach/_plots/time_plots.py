"""Figures against time: samples, trains and their sum."""

from collections.abc import Iterable
from math import ceil
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from .._common import palette
from .._common.errors import SWMError, quote, whole_number
from .._common.numbers import count_text, number_text, subscripted
from .._common.progress import blocks
from .._method.analysis import Analysis
from .._method.clock import Clock
from .._method.result import Result
from .._method.samples import Floats, largest_size, read_only_floats
from .._method.series import unit_of
from .._method.signs import train_signs
from .._method.transform import inverse_transform
from .axes import described_axes, label, legend_above, require_result
from .thinning import STRIPS, Indices, extremes

_FEW = 64  # Up to here, every sample gets its own dot.
MAX_TRAINS = 32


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
        require_result(values)
        samples = read_only_floats(values.values)
        clock = values._clock
        unit = values.unit
    else:
        samples = read_only_floats(values)
        clock = Clock.of(len(samples), source=values)
        unit = unit_of(values, None)
    count = count_text(len(samples), "sample")
    span = f"{samples.min():.4g} to {samples.max():.4g}"
    ax = described_axes(ax, f"{count} against time, with values from {span}.")
    _draw_samples(ax, samples, clock)
    _label_time(ax, clock, getattr(values, "name", None) or "value", unit)
    return ax


def trains(
    analysis: Analysis,
    which: int | Iterable[int] | None = None,
    *,
    total: bool = False,
    ax: Axes | None = None,
) -> Axes:
    """Draw trains with a dot at each midpoint, as in the paper's figure 3.

    `which` is one train's number, or up to 32 of them. Several are stacked to one scale.
    With `total`, a last row has their sum and the samples.

    Examples
    --------
    >>> import swm_teach as swm
    >>> swm.plots.trains(swm.analyze(swm.datasets.paper_example()), 2).get_ylabel()
    'S₂ (mV)'
    """
    if not isinstance(analysis, Analysis):
        raise SWMError(f"trains got {quote(analysis)}. Give it the result of analyze.")
    require_result(analysis)
    n = analysis.n
    chosen = _train_numbers(which, n)
    starts = read_only_floats(analysis.coefficients[np.array(chosen) - 1])
    height = max(2.6, 0.8 + 0.55 * len(chosen)) + (0.8 if total else 0)
    ax = described_axes(ax, _describe_trains(chosen, starts, n, total), (7, height))
    spacing = 2.5 * (largest_size(starts) or 1)
    labels = {}  # For each row, by the height of its zero.
    for row, (j, start) in enumerate(zip(chosen, starts, strict=True)):
        base = -row * spacing
        _draw_train(ax, n - j + 1, start, analysis._clock, base)
        labels[base] = f"{subscripted('S', j)}  ({subscripted('C', j)} = {number_text(start)})"
    if total:
        base = _draw_total(ax, analysis, chosen, top=min(labels) - 0.7 * spacing)
        labels[base] = "sum"
    if len(labels) == 1:
        _label_time(ax, analysis._clock, subscripted("S", chosen[0]), analysis.unit)
    else:
        ax.set_yticks(list(labels), list(labels.values()))
        _label_time(ax, analysis._clock, "train and coefficient", analysis.unit)
    return ax


def _train_numbers(which: int | Iterable[int] | None, n: int) -> list[int]:
    """Turn one train's number, several, or None for all n, into a checked list."""
    if which is None:
        which = range(1, n + 1)
    chosen = list(which) if isinstance(which, Iterable) else [which]
    if not 1 <= len(chosen) <= MAX_TRAINS:
        raise SWMError(
            f"One picture holds 1 to {MAX_TRAINS} trains, not {len(chosen):,}. "
            "Choose some, as in trains(analysis, [1, 2, 3])."
        )
    return [whole_number(j, "j", 1, n, "Trains count from 1.") for j in chosen]


def _describe_trains(chosen: list[int], starts: Floats, n: int, total: bool) -> str:
    sentences = [
        f"{subscripted('S', j)} starts at {start:.4g} and has half-wavelength {n - j + 1}"
        for j, start in zip(chosen, starts, strict=True)
    ]
    if total:
        sentences.append("below them are their sum and the samples")
    return f"Square-wave trains. {'; '.join(sentences)}."


def _draw_train(ax: Axes, half: int, start: float, clock: Clock, base: float) -> None:
    """Draw the train of half-wavelength `half` and coefficient `start`, with its zero at `base`."""
    n = clock.n
    ax.axhline(base, color=palette.GUIDE, linewidth=0.6)
    semi_waves = _semi_waves(ceil(n / half))
    levels = base + start * (-1) ** semi_waves
    times, levels = _draw_steps(ax, semi_waves * half, levels, clock, color=palette.GUIDE, lw=1)
    for colour, side in ((palette.PLUS, np.maximum), (palette.MINUS, np.minimum)):
        ax.fill_between(
            times, base, side(levels, base), step="post", color=colour, alpha=0.35, lw=0
        )
    if n <= _FEW:
        dots = base + start * train_signs(half, n)
        ax.plot(clock.time(np.arange(n) + 0.5), dots, "o", color=palette.SAMPLE, markersize=3)


def _draw_total(ax: Axes, analysis: Analysis, chosen: list[int], top: float) -> float:
    """Draw the sum and the samples below `top`, and return the height of their zero."""
    samples = read_only_floats(analysis.values)
    _, total = _sum_of(analysis, chosen)
    base = float(top - max(samples.max(), total.max(), 0))
    clock = analysis._clock
    _draw_samples(ax, samples, clock, faint=True, base=base)
    _draw_levels(ax, total, clock, base, color=palette.SUM, lw=1.8)
    if len(samples) <= 12:  # The row has no scale of its own.
        for time, sample in zip(clock.time(np.arange(len(samples)) + 0.5), samples, strict=True):
            text = f"{sample:.4g}".replace("-", "−")
            ax.annotate(text, (time, base + sample), (5, 4), textcoords="offset points")
    return base


def reconstruction(
    result: Result, which: Iterable[int] | None = None, *, clean: Any = None, ax: Axes | None = None
) -> Axes:
    """Draw the samples and the sum of the trains: all of them, or those numbered in `which`.

    If the samples are noisy, `clean` may give them without the noise, to draw under the sum.

    Examples
    --------
    >>> import swm_teach as swm
    >>> ax = swm.plots.reconstruction(swm.analyze([5, 1, 3, -1]), [1, 4])
    >>> ax.get_legend_handles_labels()[1]
    ['samples', 'sum of 2 trains']
    """
    require_result(result)
    samples = read_only_floats(result.values)
    count, total = _sum_of(result, which)
    clock = result._clock
    name = f"sum of {count_text(count, 'train')}"
    miss = max(largest_size(total[b] - samples[b]) for b in blocks("Comparing", result.n))
    fit = f"misses by up to {miss:.3g}" if miss > 1e-9 * largest_size(samples) else "hits them all"
    description = f"The samples against time, and the {name}.\nThe sum {fit}."
    if clean is not None:
        clean = read_only_floats(clean)
        if len(clean) != result.n:
            raise SWMError(f"clean has {count_text(len(clean), 'sample')}. Give it {result.n:,}.")
        description += " The clean signal lies under the sum."
    ax = described_axes(ax, description)
    if clean is not None:
        _draw_levels(ax, clean, clock, color=palette.FOCUS, alpha=0.45, lw=5, label="clean signal")
    _draw_samples(ax, samples, clock, faint=True)
    _draw_levels(ax, total, clock, color=palette.SUM, lw=1.8, label=name)
    _label_time(ax, clock, "value", result.unit)
    legend_above(ax)
    return ax


def _sum_of(result: Result, which: Any) -> tuple[int, Floats]:
    """Give how many of the result's trains `which` names (None is all), and their sum."""
    if which is None:
        total = result.reconstruct()
        return len(result.coefficients), read_only_floats(total) if result.exact else total
    chosen = which if isinstance(which, Iterable) else [which]
    numbers = np.unique([whole_number(j, "j", 1, result.n) for j in chosen]).astype(np.intp)
    if isinstance(result, Analysis):
        rows = numbers - 1
    else:  # An approximation holds only some trains, in the order of choosing.
        rows = np.flatnonzero(np.isin(result.n + 1 - result.half_wavelengths, numbers))
    coefficients = np.zeros(result.n)
    coefficients[result.n - result._lengths(rows)] = result.coefficients[rows]
    return len(rows), inverse_transform(coefficients)


def _semi_waves(count: int) -> Indices:
    """Choose which of `count` semi-waves to draw, counting from 0.

    That is all of them unless they outnumber the pixels, and then a pair in each narrow strip.
    """
    if count <= 2 * STRIPS:
        return np.arange(count)
    first = np.arange(STRIPS) * count // STRIPS
    return np.unique([*first, *(first + 1), count - 1])


def _draw_levels(ax: Axes, levels: Floats, clock: Clock, base: float = 0, **style: Any) -> None:
    """Draw a step wherever the level changes, or at the extremes if that is too often."""
    changes = levels[1:] != levels[:-1]
    if np.count_nonzero(changes) > 2 * STRIPS:
        corners = extremes(None, levels, STRIPS)
    else:
        corners = np.append(0, np.flatnonzero(changes) + 1)
    _draw_steps(ax, corners, base + levels[corners], clock, **style)


def _draw_samples(
    ax: Axes, samples: Floats, clock: Clock, faint: bool = False, base: float = 0
) -> None:
    """Draw a few samples as dots, or many as a line, with their zero at `base`."""
    kept = extremes(None, samples, STRIPS)
    times = clock.time(kept + 0.5)
    if len(samples) <= _FEW:
        ax.axhline(base, color=palette.GUIDE, linewidth=0.6)
        if not faint:
            ax.vlines(times, base, base + samples, color=palette.GUIDE, linewidth=1)
        ax.plot(times, base + samples, "o", color=palette.SAMPLE, label="samples", ms=5, zorder=3)
    else:
        alpha = 0.5 if faint else 0.8
        ax.plot(times, base + samples[kept], c=palette.SAMPLE, label="samples", lw=0.8, alpha=alpha)


def _draw_steps(
    ax: Axes, corners: Indices, levels: Floats, clock: Clock, **style: Any
) -> tuple[Floats, Floats]:
    """Hold each level from its corner to the next, and return the points that were drawn."""
    times = clock.time(np.append(corners, clock.n))
    held = np.append(levels, levels[-1])
    ax.plot(times, held, drawstyle="steps-post", **style)
    return times, held


def _label_time(ax: Axes, clock: Clock, name: object, unit: str | None) -> None:
    ax.set_xlim(clock.time(0), clock.time(clock.n))
    label(ax.xaxis, "time", clock.axis_unit)
    label(ax.yaxis, str(name), unit)
