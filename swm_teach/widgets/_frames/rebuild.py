"""A signal and the sum of a few trains, above those trains' bars and the error so far."""

from collections.abc import Sequence

import numpy as np

from ..._common import palette
from ..._common.numbers import count_text
from ..._method.approximation import Approximation
from ..._method.samples import Floats
from .axes import Axes
from .canvas import INK, Canvas, Frame

EXACT = 1e-9  # A smaller error is rounding.
_FEW = 128  # Samples that can be told apart, as dots on a staircase.


def rebuild(fits: Sequence[tuple[int, Approximation]]) -> Frame:
    """Draw the last of these fits, each given with its number of trains."""
    k, fit = fits[-1]
    title = f"All {k:,} trains" if k == fit.n > 1 else count_text(k, "train")
    if fit.error < EXACT:
        sentence = "The error is 0: the sum passes through every sample."
    else:
        sentence = f"The error is {fit.error:#.2g}: what is missed, as a fraction of the whole."
    canvas = Canvas(400, f"A signal of {count_text(fit.n, 'sample')}, and the sum of these trains.")
    _signal_and_sum(canvas, fit)
    _bars(canvas, fit)
    _errors(canvas, fits)
    return Frame(title, sentence, canvas)


def _signal_and_sum(canvas: Canvas, fit: Approximation) -> None:
    n = fit.n
    clock = fit._clock
    values = fit.values
    up = _padded_range(values)  # The scale is the signal's, so it holds still from step to step.
    axes = Axes(canvas, 68, 28, 636, 170, (clock.time(0), clock.time(n)), up)
    unit = f", in {fit.unit}" if fit.unit else ""
    look = "dots" if n <= _FEW else "grey"
    axes.draw(
        f"The signal ({look}) and the sum of the trains (green){unit}", f"time ({clock.axis_unit})"
    )
    middles = clock.time(np.arange(n) + 0.5)
    total = np.clip(fit.reconstruct(), *up)
    if n <= _FEW:
        edges = clock.time(np.arange(n + 1).repeat(2)[1:-1])
        canvas.line(*axes.points(edges, total.repeat(2)), colour=palette.SUM, width=2.2)
        for point in axes.points(middles, values):
            canvas.dot(*point, radius=3.5 if n <= 32 else 2)
    else:
        canvas.line(*axes.points(middles, values), width=1.6)
        canvas.line(*axes.points(middles, total), colour=palette.SUM, width=1.4)


def _padded_range(values: Floats) -> tuple[float, float]:
    """Give the lowest and highest value, with a tenth of their distance to spare at each end."""
    margin = 0.1 * values.max() - 0.1 * values.min()  # Scaled first, so that it cannot overflow.
    if margin == 0:  # The signal is constant.
        margin = 0.1 * abs(values[0]) or 1
    return values.min() - margin, values.max() + margin


def _bars(canvas: Canvas, fit: Approximation) -> None:
    clock = fit._clock
    order = np.argsort(fit.frequencies)
    heights = fit.coefficients[order]
    across = (float(clock.frequency(fit.n)), float(clock.frequency(1)))
    up = (heights.min(initial=0), heights.max(initial=0))
    axes = Axes(canvas, 68, 272, 290, 80, across, up, log=True)
    axes.draw("Their coefficients", f"frequency ({clock.frequency_unit})")
    axes.bars(fit.frequencies[order], heights, 4 if len(heights) <= 20 else 1.5)


def _errors(canvas: Canvas, fits: Sequence[tuple[int, Approximation]]) -> None:
    """Draw the error of each fit so far against its number of trains, and mark the last."""
    _, last = fits[-1]
    axes = Axes(canvas, 434, 272, 270, 80, (1, last.n), (0, 1), log=True)
    axes.draw("The error so far", "number of trains")
    points = [(axes.x(k), axes.y(fit.error)) for k, fit in fits]
    canvas.line(*points, colour=INK, width=1.4)
    canvas.dot(*points[-1], 5, palette.FOCUS)
