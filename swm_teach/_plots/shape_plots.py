"""Figures of the shapes that a transform adds up."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes

from .._common import palette
from .._common.errors import SWMError, one_of, quote, whole_number
from .._method.bases import BASES
from .._method.comparison import SQUARE_WAVES
from .._method.samples import Floats, largest_size, read_only_floats
from .._method.signs import sign_matrix
from .axes import described_axes, whole_ticks

MAX_SHAPES = 32
MAX_SAMPLES = 64  # Every sample gets a dot.
_FINE = 32  # Points to a sample, in a smooth curve.


class _Shapes(NamedTuple):
    labels: list[str]
    samples: Floats  # A row for each shape.
    description: str
    curves: Floats | None = None  # Finer rows, if the shapes are smooth.


def shapes(which: str | Mapping[str, Any], n: int = 8, *, ax: Axes | None = None) -> Axes:
    """Draw shapes one above another, with a dot at each sample.

    Parameters
    ----------
    which : {"Square waves", "Fourier", "Haar", "Walsh"} or dict
        A method's shapes, slowest first and each at height 1. Or your own, as
        ``{label: samples}``, to one scale.
    n : int
        How many samples, and so how many shapes, a method has: up to 32.

    Examples
    --------
    >>> import swm_teach as swm
    >>> len(swm.plots.shapes("Walsh", 4).get_yticks())
    4
    >>> swm.plots.shapes({"a step": [1, 1, -1, -1]}).get_xlabel()
    'sample'
    """
    chosen = _own_shapes(which) if isinstance(which, Mapping) else _method_shapes(which, n)
    count, n = chosen.samples.shape
    ax = described_axes(ax, chosen.description, (5, 0.9 + 0.45 * count))
    bases = -2.8 * np.arange(count)
    if chosen.curves is None:  # Hold each sample from one edge of its subinterval to the other.
        x = np.repeat(np.arange(n + 1), 2)[1:-1] + 0.5
        outlines = np.repeat(chosen.samples, 2, axis=1)
    else:
        x = np.arange(n * _FINE) / _FINE + 0.5
        outlines = chosen.curves
    for base, samples, outline in zip(bases, chosen.samples, outlines, strict=True):
        ax.axhline(base, color=palette.GUIDE, linewidth=0.6)
        for colour, side in ((palette.PLUS, np.maximum), (palette.MINUS, np.minimum)):
            ax.fill_between(x, base, base + side(outline, 0), color=colour, alpha=0.35, lw=0)
        ax.plot(x, base + outline, color=palette.GUIDE, linewidth=1)
        ax.plot(np.arange(n) + 1, base + samples, "o", color=palette.SAMPLE, markersize=2.5)
    ax.set_yticks(bases, chosen.labels, parse_math=False)
    whole_ticks(ax.xaxis, 9)
    ax.set(xlim=(0.5, n + 0.5), ylim=(bases[-1] - 1.5, 1.5), xlabel="sample")
    return ax


def _method_shapes(method: str, n: int) -> _Shapes:
    """Give the n shapes of a transform, such as "Haar", numbered from 1."""
    one_of(method, "which", SQUARE_WAVES, *BASES)
    n = whole_number(n, "n", 1, MAX_SHAPES)
    labels = [str(number) for number in range(1, n + 1)]
    description = f"The {n} shapes of {method}, slowest first."
    if method != "Fourier":
        return _Shapes(labels, _method_rows(method, n, n), description)
    # Moved by half a sample, so that each curve meets its dots at the midpoints.
    curves = np.roll(_method_rows(method, n, n * _FINE), _FINE // 2, axis=1)
    return _Shapes(labels, curves[:, _FINE // 2 :: _FINE], description, curves)


def _own_shapes(given: Mapping[str, Any]) -> _Shapes:
    """Give the user's shapes, such as {"a step": [1, -1]}, scaled so that the tallest is 1."""
    rows = _own_rows(given)
    sentences = []
    for name, row in zip(given, rows, strict=True):
        values = ", ".join(f"{value:.3g}" for value in row)
        sentences.append(f"{name}: {values}.")
    return _Shapes(list(map(str, given)), rows / (largest_size(rows) or 1), " ".join(sentences))


def _method_rows(method: str, count: int, n: int) -> Floats:
    """Give the slowest `count` shapes of n samples."""
    if method == SQUARE_WAVES:
        return sign_matrix(n).T[:count].astype(np.float64)
    rows = np.array([BASES[method].samples(weights) for weights in np.eye(count, n)])
    return np.asarray(rows / np.abs(rows).max(axis=1, keepdims=True))


def _own_rows(given: Mapping[str, Any]) -> Floats:
    """Stack the user's shapes as rows, if they are few, short and all of one length."""
    rows = [read_only_floats(samples) for samples in given.values()]
    lengths = [len(row) for row in rows]
    if not 1 <= len(rows) <= MAX_SHAPES or len(set(lengths)) > 1 or lengths[0] > MAX_SAMPLES:
        raise SWMError(
            f"The shapes have {quote(lengths)} samples. Give 1 to {MAX_SHAPES} shapes, "
            f"all of one length up to {MAX_SAMPLES}."
        )
    return np.array(rows)
