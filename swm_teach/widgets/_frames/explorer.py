"""A series of any length above its Square Wave Transform."""

import numpy as np

from ..._common.html import table_html
from ..._common.numbers import count_text, number_text
from ..._method.analysis import Analysis
from ..._method.samples import Floats
from ..._plots.thinning import Indices, extremes
from .axes import Axes
from .canvas import INK, Canvas, Frame

_LEFT = 68
_WIDTH = 624
_HEIGHT = 110


def explorer(analysis: Analysis, name: str, by_length: bool) -> Frame:
    """Draw a series and its bars, against half-wavelength if `by_length` or else frequency."""
    clock = analysis._clock
    samples = count_text(analysis.n, "sample")
    unit = f" ({analysis.unit})" if analysis.unit else ""
    canvas = Canvas(366, f"{name}: {samples} against time, and their transform.")
    _series(canvas, analysis, f"The series{unit}")
    _transform(canvas, analysis, f"Its Square Wave Transform{unit}", by_length)
    if clock.unit == "sample":
        sentence = f"{samples}. The rate is not known, so frequencies are in cycles per sample."
    else:
        sentence = f"{samples}, {number_text(float(clock.rate))} per {clock.unit}."
    columns = analysis._columns(_largest(analysis.coefficients, 5))
    largest = [list(map(number_text, row)) for row in zip(*columns, strict=True)]
    table = table_html(analysis._headings(), largest, "The largest dyads")
    return Frame(name, sentence, canvas, footer_html=table)


def _series(canvas: Canvas, analysis: Analysis, title: str) -> None:
    clock = analysis._clock
    # Only the points that will show are given a place, so a long series needs no more memory.
    rows = extremes(None, analysis.values, _WIDTH)
    times = clock.time(rows + 0.5)
    values = analysis.values[rows]
    axes = Axes(canvas, _LEFT, 28, _WIDTH, _HEIGHT, (times[0], times[-1]), _span(values))
    axes.draw(title, f"time ({clock.axis_unit})")
    points = list(zip(axes.x(times), axes.y(values), strict=True))
    canvas.line(*points, colour=INK)
    if analysis.n <= 64:
        for point in points:
            canvas.dot(*point)


def _transform(canvas: Canvas, analysis: Analysis, title: str, by_length: bool) -> None:
    n = analysis.n
    clock = analysis._clock

    def place(rows: Indices) -> Floats:
        return (n - rows).astype(float) if by_length else clock.frequencies(n - rows)

    if by_length:
        rows = extremes(place, analysis.coefficients, _WIDTH)[::-1]  # The shortest train first.
        label = "half-wavelength (samples)"
    else:
        rows = extremes(lambda rows: np.log(place(rows)), analysis.coefficients, _WIDTH)
        label = f"frequency ({clock.frequency_unit}), on a logarithmic scale"
    xs = place(rows)
    heights = analysis.coefficients[rows]
    up = _span(np.append(heights, 0))
    axes = Axes(canvas, _LEFT, 212, _WIDTH, _HEIGHT, (xs[0], xs[-1]), up, log=not by_length)
    axes.draw(title, label)
    axes.bars(xs, heights, 5 if n <= 16 else 1.3)


def _span(values: Floats) -> tuple[float, float]:
    return values.min(), values.max()


def _largest(values: Floats, count: int, block: int = 2**18) -> Indices:
    """Give the indices of the `count` values that are largest in size, leaving out zeros.

    The values 1, −5, 0, 5 give 1, 3, 0. A long array is searched a block at a time.
    """
    found = []
    for start in range(0, len(values), block):
        sizes = np.abs(values[start : start + block])
        for _ in range(count):
            index = int(sizes.argmax())
            if sizes[index] > 0:
                found.append((-sizes[index], start + index))
                sizes[index] = 0
    return np.array([index for _, index in sorted(found)[:count]], np.intp)
