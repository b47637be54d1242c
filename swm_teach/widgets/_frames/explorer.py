"""A series of any length above its Square Wave Transform."""

import numpy as np

from ..._common.html import table_html
from ..._common.numbers import count_text, number_text
from ..._method.analysis import Analysis
from ..._method.samples import Floats
from ..._plots.thinning import Indices, extremes
from .axes import Axes
from .canvas import INK, Canvas, Frame

_LEFT, _WIDTH, _HEIGHT = 68, 624, 110


def explorer(analysis: Analysis, name: str, by_length: bool) -> Frame:
    n, clock = analysis.n, analysis._clock
    unit = f" ({analysis.unit})" if analysis.unit else ""
    pace = (
        ". The rate is not known, so frequencies are in cycles per sample"
        if clock.unit == "sample"
        else f", {number_text(float(clock.rate))} per {clock.unit}"
    )
    canvas = Canvas(366, f"{name}: {count_text(n, 'sample')} against time, and their transform.")

    # Only the points that will show are given a place, so a long series needs no more memory.
    rows = extremes(None, analysis.values, _WIDTH)
    times, values = clock.time(rows + 0.5), analysis.values[rows]
    axes = Axes(canvas, _LEFT, 28, _WIDTH, _HEIGHT, (times[0], times[-1]), _span(values))
    axes.draw(f"The series{unit}", f"time ({clock.axis_unit})")
    points = list(zip(axes.x(times), axes.y(values), strict=True))
    canvas.line(*points, colour=INK)
    for point in points if n <= 64 else ():
        canvas.dot(*point)

    def position(rows: Indices) -> Floats:
        return (n - rows).astype(float) if by_length else clock.frequencies(n - rows)

    along = position if by_length else lambda rows: np.log(position(rows))
    rows = extremes(along, analysis.coefficients, _WIDTH)[:: -1 if by_length else 1]
    xs, heights = position(rows), analysis.coefficients[rows]
    up = _span(np.append(heights, 0))
    axes = Axes(canvas, _LEFT, 212, _WIDTH, _HEIGHT, (xs[0], xs[-1]), up, log=not by_length)
    across = f"frequency ({clock.frequency_unit}), on a logarithmic scale"
    axes.draw(
        f"Its Square Wave Transform{unit}", "half-wavelength (samples)" if by_length else across
    )
    axes.bars(xs, heights, 5 if n <= 16 else 1.3)

    columns = analysis._columns(_largest(analysis.coefficients, 5))
    largest = [list(map(number_text, row)) for row in zip(*columns, strict=True)]
    table = table_html(analysis._headings(), largest, "The largest dyads")
    return Frame(name, f"{count_text(n, 'sample')}{pace}.", canvas, footer_html=table)


def _span(values: Floats) -> tuple[float, float]:
    return values.min(), values.max()


def _largest(values: Floats, count: int, block: int = 2**18) -> Indices:
    """Give the indices of the largest sizes but 0, the first of equals first."""
    found = []
    for start in range(0, len(values), block):
        sizes = np.abs(values[start : start + block])
        for _ in range(count):
            if sizes[index := int(sizes.argmax())]:
                found.append((-sizes[index], start + index))
                sizes[index] = 0
    return np.array([index for _, index in sorted(found)[:count]], np.intp)
