"""Figures of the shapes that a transform adds up."""

from collections.abc import Mapping
from typing import Any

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
    curves = None
    if isinstance(which, Mapping):
        labels, rows = [str(name) for name in which], _own_rows(which)
        listing = (", ".join(f"{value:.3g}" for value in row) for row in rows)
        description = " ".join(f"{name}: {x}." for name, x in zip(labels, listing, strict=True))
        rows /= largest_size(rows) or 1
    else:
        one_of(which, "which", SQUARE_WAVES, *BASES)
        n = whole_number(n, "n", 1, MAX_SHAPES)
        labels, rows = [str(number + 1) for number in range(n)], _method_rows(which, n, n)
        description = f"The {n} shapes of {which}, slowest first."
        if which == "Fourier":  # Centred, so that each curve meets its dots at the midpoints.
            curves = np.roll(_method_rows(which, n, n * _FINE), _FINE // 2, axis=1)
            rows = curves[:, _FINE // 2 :: _FINE]
    ax = described_axes(ax, description, (5, 0.9 + 0.45 * len(rows)))
    n, bases = rows.shape[1], -2.8 * np.arange(len(rows))
    if curves is None:
        x, heights = np.repeat(np.arange(n + 1), 2)[1:-1] + 0.5, np.repeat(rows, 2, axis=1)
    else:
        x, heights = np.arange(n * _FINE) / _FINE + 0.5, curves
    for base, row, height in zip(bases, rows, heights, strict=True):
        ax.axhline(base, color=palette.GUIDE, linewidth=0.6)
        for colour, side in ((palette.PLUS, np.maximum), (palette.MINUS, np.minimum)):
            ax.fill_between(x, base, base + side(height, 0), color=colour, alpha=0.35, lw=0)
        ax.plot(x, base + height, color=palette.GUIDE, linewidth=1)
        ax.plot(np.arange(n) + 1, base + row, "o", color=palette.SAMPLE, markersize=2.5)
    ax.set_yticks(bases, labels, parse_math=False)
    whole_ticks(ax.xaxis, 9)
    ax.set(xlim=(0.5, n + 0.5), ylim=(bases[-1] - 1.5, 1.5), xlabel="sample")
    return ax


def _method_rows(method: str, count: int, n: int) -> Floats:
    """Give the slowest `count` shapes of n samples."""
    if method == SQUARE_WAVES:
        return sign_matrix(n).T[:count].astype(np.float64)
    rows = np.array([BASES[method].samples(weights) for weights in np.eye(count, n)])
    return np.asarray(rows / np.abs(rows).max(axis=1, keepdims=True))


def _own_rows(given: Mapping[str, Any]) -> Floats:
    rows = [read_only_floats(samples) for samples in given.values()]
    lengths = [len(row) for row in rows]
    if not 1 <= len(rows) <= MAX_SHAPES or len(set(lengths)) > 1 or lengths[0] > MAX_SAMPLES:
        raise SWMError(
            f"The shapes have {quote(lengths)} samples. Give 1 to {MAX_SHAPES} shapes, "
            f"all of one length up to {MAX_SAMPLES}."
        )
    return np.array(rows)
